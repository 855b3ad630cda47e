//! `concat ?list ...?`
//!
//! Tcl joins its arguments as lists only if each is a list in canonical form or is empty, and no later one begins with
//! a `#`, which that form quotes at the start of a list alone. Otherwise it joins their text.

use super::lists::Call;
use crate::tcl::Obj;

/// Tcl looks for the `#` in the string form, which the element then keeps.
pub fn prepare(words: &[Obj]) {
    if words.iter().all(is_joinable) {
        for head in heads(words) {
            // If there is no room for the text, the host will say so.
            drop(head.text());
        }
    }
}

pub fn edit(Call { list, before, after, .. }: Call) -> Option<()> {
    let words = || before.iter().chain([list.value()]).chain(after);
    let is_plain = |head: Obj| head.has_string() && head.text().is_ok_and(|text| !text.starts_with(b"#"));
    if !words().all(is_joinable) || !heads(words()).all(is_plain) {
        return None;
    }
    match before {
        [] => list.splice_lists(list.len(), after),
        _ => list.splice_lists(0, before),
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
