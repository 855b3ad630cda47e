//! What `concat` does to a list or a text.
//!
//! `Tcl_ConcatObj` joins its arguments as lists if each is a canonical list or is empty, and otherwise joins their
//! text.

use super::Assigned;
use super::{lists, texts};
use crate::bytecode::host::Host;
use crate::tcl::in_place::Representation;
use crate::tcl::{Interp, Obj, Operands};

pub fn concat(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let first = words.first()?;
    if first.representation() == Representation::Utf8 && !first.is_empty_string() {
        return texts::concat(variable, words);
    }
    let checked = variable.checked();
    let is_joinable =
        |word: &Obj| word.is_canonical_list(checked) || (word.is_empty_string() && !word.is_abstract_list());
    if !words.iter().all(is_joinable) {
        return None;
    }
    let mut lists = words.iter().filter(|word| word.is_stored_list());
    // Tcl looks for a leading `#` in each list but the first. Its versions differ in whether an empty list counts as
    // the first, so that case is left to Tcl.
    if lists.next()?.elements(variable.interp)?.is_empty() {
        return None;
    }
    if Host::get()?.concat_looks_for_hash && !lists.all(|list| has_plain_head(variable.interp, list)) {
        return None;
    }
    lists::join(variable, words)
}

/// Whether the list's first element does not begin with a `#`. Such an element is quoted only at the start of a list,
/// so Tcl joins it as text. Tcl makes the element's string form to find out, and so does this. An integer is spared
/// that, since it cannot begin with a `#`.
#[inline]
fn has_plain_head(interp: &mut Interp, list: &Obj) -> bool {
    let Some([head, ..]) = list.elements(interp) else { return true };
    if head.cached_int().is_some() {
        return true;
    }
    let head = head.clone();
    head.make_string(interp).is_ok() && head.first_byte() != Some(b'#')
}
