//! What each inner command does to a list.

use super::form::Assigned;
use crate::index::{Index, range};
use crate::path::{ordinary, positions};
use crate::tcl::Obj;

/// `lreplace list first last ?element ...?`
pub fn lreplace(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, first, last, new @ ..] = words else { return None };
    replace(variable, list, ordinary(first)?, ordinary(last)?, new)
}

pub fn replace(variable: &Assigned, list: &Obj, first: Index, last: Index, new: &[Obj]) -> Option<Obj> {
    let (list, len) = variable.list(list)?;
    list.splice(range(first, last, len), new)
}

/// `linsert list index ?element ...?`, where `end` is the place after the last element.
pub fn linsert(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, index, new @ ..] = words else { return None };
    let (list, len) = variable.list(list)?;
    let place = ordinary(index)?.place(len + 1).nearest(len);
    list.splice(place..place, new)
}

/// `lrange list first last`
pub fn lrange(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, first, last] = words else { return None };
    keep(variable, list, ordinary(first)?, ordinary(last)?)
}

pub fn keep(variable: &Assigned, list: &Obj, first: Index, last: Index) -> Option<Obj> {
    let (list, len) = variable.list(list)?;
    list.keep(range(first, last, len))
}

/// `lassign list`. Names that are written out are compiled, to stores and then a range. Others could be any variable's.
pub fn lassign(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list] = words else { return None };
    keep(variable, list, Index::Start(0), Index::End(0))
}

/// `lremove list ?index ...?`
pub fn lremove(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    match words {
        [list, index] => ordinary(index).and_then(|index| replace(variable, list, index, index, &[])),
        [list, indices @ ..] => {
            let (list, len) = variable.list(list)?;
            list.remove(&positions(indices, len, ordinary).ok()?)
        }
        [] => None,
    }
}
