//! `concat ?arg ...?`
//!
//! `Tcl_ConcatObj` joins its arguments as lists if each is a canonical list or is empty, and otherwise joins their text.

use super::form::Assigned;
use super::{lists, texts};
use crate::compile::host::Host;
use crate::tcl::{Held, Obj};

pub fn concat(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let (first, after) = words.split_first()?;
    if first.held() == Held::Utf8 && !first.is_empty_string() {
        return texts::concat(variable, first, after);
    }
    let is_joinable = |word: &Obj| word.is_canonical_list() || (word.is_empty_string() && !word.is_abstract_list());
    words.iter().all(is_joinable).then_some(())?;
    let mut heads = words.iter().filter(|word| word.is_stored_list()).map(Obj::first_element);
    // The first list's is not looked at. Hosts differ in whether an empty one counts as that.
    heads.next()??;
    (!Host::get()?.concat_looks_for_hash || heads.flatten().all(is_plain)).then(|| lists::join(variable, words))?
}

/// Whether an element has no leading `#`, which a list quotes at its start alone. It gets a string form as in the host,
/// unless it is an integer, whose string form is the same whenever it is made.
#[inline(always)]
fn is_plain(element: Obj) -> bool {
    element.cached_int().is_some() || (element.print() && !element.utf8().starts_with(b"#"))
}
