//! `concat ?list ...?`
//!
//! Tcl joins its arguments as lists only if each is a list in canonical form or is empty, and no later one begins with
//! a `#`, which that form quotes at the start of a list alone. Otherwise it joins their text.

use super::form::Assigned;
use crate::tcl::Obj;

pub fn concat(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    // Tcl looks for the `#` in the string form, which the element then keeps.
    let is_plain = |head: Obj| head.text().is_ok_and(|text| !text.starts_with(b"#"));
    if !words.iter().all(is_joinable) || !heads(words).all(is_plain) {
        return None;
    }
    let ((first, after), (last, before)) = words.split_first().zip(words.split_last())?;
    match variable.list(first) {
        Some(list) => {
            let end = list.len();
            list.insert_lists(end, after)
        }
        None => variable.list(last)?.insert_lists(0, before),
    }
}

fn is_joinable(word: &Obj) -> bool {
    word.is_canonical_list() || (word.is_empty_string() && !word.is_abstract_list())
}

/// The first element of each list that is joined to an earlier one.
fn heads<'a>(words: impl IntoIterator<Item = &'a Obj>) -> impl Iterator<Item = Obj> {
    let is_passed_over = |word: &&Obj| if cfg!(tcl9) { !word.is_canonical_list() } else { word.is_empty_string() };
    words
        .into_iter()
        .skip_while(is_passed_over)
        .skip(1)
        .filter_map(|list| list.read_elements(|all| all.first().cloned()))
}
