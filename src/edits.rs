//! The new values that `lset`, `lpop` and `ledit` store, for the called and the compiled forms alike.
//!
//! Each function edits `list` in place if it is unshared, and only once every index has been checked.

use std::slice;

use smallvec::SmallVec;

use crate::index::Place;
use crate::path::{Destination, exact, follow, place, unpack};
use crate::tcl::{Error, ExclusiveList, ListMut, Obj, Result};

/// What `lset` makes of `list`. `words` are its index arguments.
#[inline(always)]
pub fn store(list: &Obj, words: &[Obj], value: &Obj) -> Result<Obj> {
    if !matches!(words, [word] if word.is_cached_list()) && store_directly(list, words, value).is_some() {
        return Ok(list.clone());
    }
    store_carefully(list, words, value)
}

/// The usual case in a loop, in one pass. If it gives up, nothing has changed.
#[inline(always)]
fn store_directly(list: &Obj, indices: &[Obj], value: &Obj) -> Option<()> {
    let (last, outer) = indices.split_last()?;
    let mut list = ExclusiveList::new(list)?;
    for word in outer {
        let Place::At(position) = exact(word)?.place(list.len()) else { return None };
        list = list.descend(position)?;
    }
    match exact(last)?.place(list.len()) {
        Place::At(position) => list.overwrite(position, value),
        Place::After => list.append(value).ok()?,
        Place::Before => return None,
    }
    Some(())
}

#[inline(never)]
fn store_carefully(list: &Obj, words: &[Obj], value: &Obj) -> Result<Obj> {
    let unpacked = unpack(words, exact)?;
    let indices = unpacked.as_deref().unwrap_or(words);
    if indices.is_empty() {
        return Ok(value.clone());
    }
    // An index list, or a list that is merely shared, need not keep a call from the direct way.
    let copy = list.copy_if_short_and_shared(&[]);
    let list = copy.as_ref().unwrap_or(list);
    if (unpacked.is_some() || copy.is_some()) && store_directly(list, indices, value).is_some() {
        return Ok(list.clone());
    }

    let mut trail = Trail::new();
    let (range, element) = match follow(list, indices, exact, |position| trail.push(position))? {
        Destination::Element(_) => {
            let position = trail.pop().expect("the path is not empty");
            (position..position + 1, value.clone())
        }
        // Each deeper index is out of range too, in a new empty list.
        Destination::Outside { depth, gap } => {
            (gap..gap, indices[depth + 1..].iter().fold(value.clone(), |inner, _| Obj::list(&[inner])))
        }
    };
    edit_sublist(list, &trail, |mut sublist| sublist.splice(range, slice::from_ref(&element)))
}

/// What `lpop` makes of `list`, and the element that it takes out.
#[inline]
pub fn pop(list: &Obj, indices: &[Obj]) -> Result<(Obj, Obj)> {
    let mut trail = Trail::new();
    let element = if indices.is_empty() {
        let last = list.list_len()?.checked_sub(1).ok_or_else(|| out_of_range(&Obj::string("end")))?;
        trail.push(last);
        list.list_element(last)?
    } else {
        match follow(list, indices, exact, |position| trail.push(position))? {
            Destination::Element(element) => element,
            Destination::Outside { depth, .. } => return Err(out_of_range(&indices[depth])),
        }
    };
    let (&position, outer) = trail.split_last().expect("the path is not empty");
    Ok((edit_sublist(list, outer, |mut sublist| sublist.splice(position..position + 1, &[]))?, element))
}

fn out_of_range(index: &Obj) -> Error {
    Error::quoting("index", index, " out of range", &["TCL", "VALUE", "INDEX", "OUTOFRANGE"])
}

/// What `ledit` makes of `list`.
#[inline]
pub fn replace(list: &Obj, first: &Obj, last: &Obj, elements: &[Obj]) -> Result<Obj> {
    let len = list.list_len()?;
    let start = match place(first, len, exact)? {
        Place::Before => 0,
        Place::At(position) => position,
        Place::After => len,
    };
    let end = match place(last, len, exact)? {
        Place::Before => 0,
        Place::At(position) => position + 1,
        Place::After => len,
    };
    list.edit_list(|mut list| list.splice(start..end.max(start), elements))
}

/// The positions that a path passes through.
type Trail = SmallVec<[usize; 8]>;

/// Applies `change` to the sublist that `trail` leads to, copying only the lists on the way that are shared.
#[inline]
fn edit_sublist(list: &Obj, trail: &[usize], change: impl FnOnce(ListMut) -> Result<()>) -> Result<Obj> {
    list.edit_list(|list| change(trail.iter().try_fold(list, |list, &position| list.descend(position))?))
}
