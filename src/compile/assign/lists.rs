//! What each inner command does to a list.

use smallvec::SmallVec;

use super::form::Assigned;
use crate::index::{Index, Place, range};
use crate::path::ordinary;
use crate::tcl::{Obj, UnsharedList};

/// `lreplace list first last ?element ...?`
pub fn lreplace(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, first, last, new @ ..] = words else { return None };
    replace(variable.list(list)?, ordinary(first)?, ordinary(last)?, new)
}

#[inline(always)]
pub fn replace(list: UnsharedList, first: Index, last: Index, new: &[Obj]) -> Option<Obj> {
    let range = range(first, last, list.len());
    list.splice(range, new)
}

/// `linsert list index ?element ...?`, where `end` is the place after the last element.
pub fn linsert(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, index, new @ ..] = words else { return None };
    let list = variable.list(list)?;
    let place = ordinary(index)?.place(list.len() + 1).nearest(list.len());
    list.splice(place..place, new)
}

/// `lrange list first last`
pub fn lrange(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, first, last] = words else { return None };
    keep(variable.list(list)?, ordinary(first)?, ordinary(last)?)
}

#[inline(always)]
pub fn keep(list: UnsharedList, first: Index, last: Index) -> Option<Obj> {
    let range = range(first, last, list.len());
    list.keep(range)
}

/// `lassign list`. Names that are written out are compiled, to stores and then a range. Others could be any variable's.
pub fn lassign(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list] = words else { return None };
    keep(variable.list(list)?, Index::Start(0), Index::End(0))
}

/// `lremove list ?index ...?`
pub fn lremove(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let (list, indices) = words.split_first()?;
    let list = variable.list(list)?;
    match indices {
        [index] => ordinary(index).and_then(|index| replace(list, index, index, &[])),
        _ => remove_several(list, indices),
    }
}

#[inline(never)]
fn remove_several(list: UnsharedList, indices: &[Obj]) -> Option<Obj> {
    let mut positions = SmallVec::<[usize; 16]>::new();
    positions.try_reserve_exact(indices.len()).ok()?;
    for index in indices {
        if let Place::At(position) = ordinary(index)?.place(list.len()) {
            positions.push(position);
        }
    }
    positions.sort_unstable();
    positions.dedup();
    list.remove(&positions)
}
