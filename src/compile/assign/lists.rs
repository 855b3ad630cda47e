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
pub fn replace(mut list: UnsharedList, first: Index, last: Index, new: &[Obj]) -> Option<Obj> {
    list.splice(range(first, last, list.len()), new).map(|()| list.finish())
}

/// `linsert list index ?element ...?`, where `end` is the place after the last element.
pub fn linsert(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, index, new @ ..] = words else { return None };
    let mut list = variable.list(list)?;
    let place = ordinary(index)?.place(list.len() + 1).nearest(list.len());
    list.splice(place..place, new).map(|()| list.finish())
}

/// `lrange list first last`
pub fn lrange(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, first, last] = words else { return None };
    keep(variable.list(list)?, ordinary(first)?, ordinary(last)?)
}

#[inline(always)]
pub fn keep(mut list: UnsharedList, first: Index, last: Index) -> Option<Obj> {
    list.keep(range(first, last, list.len())).map(|()| list.finish())
}

/// `lassign list`. Names that are written out are compiled, to stores and then a range. Others could be any variable's.
pub fn lassign(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list] = words else { return None };
    keep(variable.list(list)?, Index::Start(0), Index::End(0))
}

/// `lremove list ?index ...?`
pub fn lremove(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let (list, indices) = words.split_first()?;
    let mut list = variable.list(list)?;
    match indices {
        [index] => ordinary(index).and_then(|index| replace(list, index, index, &[])),
        _ => remove_several(&mut list, indices).map(|()| list.finish()),
    }
}

#[inline(never)]
fn remove_several(list: &mut UnsharedList, indices: &[Obj]) -> Option<()> {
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
