//! `lset`

use std::slice;

use super::access::reach;
use super::route::{End, Route};
use crate::index::Place;
use crate::path::{at_hand, exact, unpack};
use crate::tcl::{Interp, Obj, Result, Subject};

/// What `lset` makes of a list. `words` are its index arguments.
#[inline(always)]
pub fn store(interp: &mut Interp, list: &mut Subject, words: &[Obj], value: &Obj) -> Result<Obj> {
    if let Some(stored) = store_directly(list, words, value) {
        return Ok(stored);
    }
    let Some(copy) = exact_copy(list, words) else { return store_carefully(interp, list, words, value) };
    let mut copy = Subject::new(&copy, None);
    store_directly(&copy, words, value).map_or_else(|| store_carefully(interp, &mut copy, words, value), Ok)
}

/// The part of `store_directly` that calls nothing, and so needs no registers saved: integers that lead to an element.
#[cfg(private_headers)]
#[inline(always)]
pub fn overwrite(list: &Subject, path: &[Obj], value: &Obj) -> Option<()> {
    let read = |word: &Obj| word.cached_int().map(crate::index::Index::Start);
    let (list, Place::At(position)) = reach(list, path, read)? else { return None };
    list.overwrite(position, value);
    Some(())
}

#[inline(always)]
pub fn store_directly(list: &Subject, words: &[Obj], value: &Obj) -> Option<Obj> {
    let (sublist, place) = match words {
        [word] if word.is_stored_list() => word.read_elements(|path| reach(list, path, at_hand)),
        _ => reach(list, words, at_hand),
    }?;
    match place {
        Place::At(position) => sublist.overwrite(position, value),
        Place::After => sublist.append(value).ok()?,
        Place::Before => return None,
    }
    Some(list.value().clone())
}

/// For a list that is merely shared. One that is about to grow is left to Tcl's own copy, which has the room.
#[inline(always)]
fn exact_copy(list: &Subject, words: &[Obj]) -> Option<Obj> {
    let index = at_hand(words.first().filter(|_| list.needs_copy())?)?;
    list.value().exact_copy(|len| matches!(index.place(len), Place::At(_)))
}

#[inline(never)]
fn store_carefully(interp: &mut Interp, list: &mut Subject, words: &[Obj], value: &Obj) -> Result<Obj> {
    // Without the private structures no list is known to be exclusive, and the usual case ends up here.
    if let [word] = words
        && list.value().is_stored_list()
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
    match unpacked.as_deref().unwrap_or(words) {
        [] => Ok(value.clone()),
        path => store_along_route(interp, list, path, value, unpacked.is_some()),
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
