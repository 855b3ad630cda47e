//! `lset`

use std::slice;

use super::access::reach;
use super::route::{End, Route};
use crate::index::Place;
use crate::path::{at_hand, exact, unpack};
use crate::tcl::{ExclusiveList, Interp, Obj, Result, Subject};

/// What `lset` makes of a list. `words` are its index arguments.
#[inline(always)]
pub fn store(interp: &mut Interp, list: &mut Subject, words: &[Obj], value: &Obj) -> Result<Obj> {
    let stored = match words {
        [word] if word.is_stored_list() => {
            word.cached_ints().and_then(|path| overwrite_at(list, &path, |&index| Some(index), value))
        }
        [word, ..] if word.cached_int().is_some() && list.needs_copy() => {
            return store_in_copy(interp, list, words, value);
        }
        _ => store_directly(list, words, value),
    };
    if stored.is_some() { Ok(list.value().clone()) } else { store_carefully(interp, list, words, value) }
}

/// The commonest `lset` of all: integers that lead to an element of an exclusive list.
#[inline(always)]
pub fn overwrite(list: &Subject, path: &[Obj], value: &Obj) -> Option<()> {
    overwrite_at(list, path, Obj::cached_int, value)
}

#[inline(always)]
fn overwrite_at<T>(list: &Subject, path: &[T], read: impl Fn(&T) -> Option<i64>, value: &Obj) -> Option<()> {
    let inside = |index, list: &ExclusiveList| usize::try_from(read(index)?).ok().filter(|&at| at < list.len());
    let (last, outer) = path.split_last()?;
    let mut list = list.exclusive()?;
    for index in outer {
        let position = inside(index, &list)?;
        list = list.descend(position)?;
    }
    let position = inside(last, &list)?;
    list.overwrite(position, value);
    Some(())
}

#[inline(always)]
fn store_directly(list: &Subject, path: &[Obj], value: &Obj) -> Option<()> {
    match reach(list, path)? {
        (list, Place::At(position)) => list.overwrite(position, value),
        (list, Place::After) => list.append(value).ok()?,
        (_, Place::Before) => return None,
    }
    Some(())
}

#[inline(never)]
fn store_carefully(interp: &mut Interp, list: &mut Subject, words: &[Obj], value: &Obj) -> Result<Obj> {
    // Without the private structures no list is known to be exclusive, and the usual case ends up here.
    if let [word] = words
        && list.value().is_stored_list()
        && !list.needs_copy()
        && let Some(index) = at_hand(word)
        && let Place::At(position) = index.place(list.value().list_len(interp)?)
    {
        return list.splice(interp, position..position + 1, slice::from_ref(value));
    }

    let may_run_scripts = matches!(words, [word] if !word.is_stored_list() && word.may_run_scripts());
    let unpacked = unpack(interp, words, exact)?;
    if may_run_scripts {
        list.reconsider(interp);
    }
    let path = unpacked.as_deref().unwrap_or(words);
    if path.is_empty() {
        return Ok(value.clone());
    }

    // An index list, or a list that is merely shared, need not keep a call from the direct way.
    if list.needs_copy() {
        store_in_copy(interp, list, path, value)
    } else if unpacked.is_some() && store_directly(list, path, value).is_some() {
        Ok(list.value().clone())
    } else {
        store_along_route(interp, list, path, value, unpacked.is_some())
    }
}

#[inline(always)]
fn store_in_copy(interp: &mut Interp, list: &mut Subject, path: &[Obj], value: &Obj) -> Result<Obj> {
    // For a list that is about to grow, Tcl's own copy has the room.
    let keeps_length = |len| at_hand(&path[0]).is_some_and(|index| matches!(index.place(len), Place::At(_)));
    let Some(copy) = list.value().exact_copy(keeps_length)? else {
        return store_along_route(interp, list, path, value, false);
    };
    let mut own = Subject::new(&copy, None);
    if store_directly(&own, path, value).is_some() {
        Ok(copy)
    } else {
        store_along_route(interp, &mut own, path, value, false)
    }
}

#[inline(never)]
fn store_along_route(
    interp: &mut Interp,
    list: &mut Subject,
    path: &[Obj],
    value: &Obj,
    was_list: bool,
) -> Result<Obj> {
    list.settle(interp, path);
    list.parse(interp, false)?;
    let (route, end) = Route::find(interp, list.value(), path)?;
    // Tcl leaves `lset` to a list's own type unless it is given an index list. That type knows nothing of TIP 566.
    let is_for_type = !was_list && list.value().sets_own_elements();
    match end {
        End::Element(_) | End::Outside { is_past_the_end: true, .. } if is_for_type => {
            let mut positions: Vec<usize> = route.positions().collect();
            positions.resize(path.len(), 0);
            list.value().set_by_type(interp, &positions, Some(value))
        }
        End::Element(old) => {
            drop(old);
            route.splice(interp, list, 1, Some(value.clone()))
        }
        End::Outside { depth, .. } => {
            // Each deeper index is out of range too, in a new empty list.
            let element = path[depth + 1..].iter().fold(value.clone(), |inner, _| Obj::list(&[inner]));
            if is_for_type && depth == 0 {
                return list.splice(interp, 0..0, slice::from_ref(&element));
            }
            route.splice(interp, list, 0, Some(element))
        }
    }
}
