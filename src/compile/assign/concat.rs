//! `concat ?arg ...?`
//!
//! `Tcl_ConcatObj` joins its arguments as lists only if each is a canonical list or is empty, and no later one begins
//! with a `#`, which a canonical list quotes at its start alone. Otherwise it joins their text.

use super::form::Assigned;
use super::texts;
use crate::tcl::{Held, Obj};

pub fn concat(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let ((first, after), (last, before)) = words.split_first().zip(words.split_last())?;
    if first.held() == Held::Utf8 && !first.is_empty_string() {
        return texts::concat(variable, first, after);
    }
    let is_joinable = |word: &Obj| word.is_canonical_list() || (word.is_empty_string() && !word.is_abstract_list());
    let has_plain_head = |list: &Obj| list.read_elements(|elements| Some(is_plain(&elements[0]))).unwrap_or(true);
    if !words.iter().all(is_joinable) || !after.iter().all(has_plain_head) {
        return None;
    }
    match variable.list(first) {
        Some((list, len)) => list.insert_lists(len, after),
        None => variable.list(last)?.0.insert_lists(0, before),
    }
}

/// Whether an element has no leading `#`, and it does not matter whether the host looks. 8.6.11 does not; later hosts
/// do, and so give a string form to the element and to all that it holds.
#[inline(always)]
fn is_plain(element: &Obj) -> bool {
    if element.cached_int().is_some() {
        return true;
    }
    if element.has_string() || element.held() == Held::Unicode {
        return element.text().is_ok_and(|text| !text.starts_with(b"#"));
    }
    // No number, list or dictionary can begin with one. A large one is for the host, which may not look into it.
    is_same_when_printed(element, &mut 256)
}

/// Bytes are not: an extension such as SQLite's takes them for text once they have a string form.
fn is_same_when_printed(value: &Obj, budget: &mut usize) -> bool {
    *budget = budget.saturating_sub(1);
    let mut is_same = |member: &Obj| *budget > 0 && is_same_when_printed(member, budget);
    if value.has_string() {
        true
    } else if value.is_stored_list() {
        value.read_elements(|elements| Some(elements.iter().all(is_same))).unwrap_or(true)
    } else if value.is_dict() {
        value.all_pairs(|_, member| is_same(member))
    } else {
        matches!(value.type_name(), b"int" | b"double" | b"wideInt" | b"bignum" | b"string")
    }
}
