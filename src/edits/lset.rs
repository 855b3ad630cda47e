//! `lset`

use std::slice;

use super::Update;
use super::access::reach;
use super::route::{End, Route};
use crate::index::{Index, Place};
use crate::os::memory;
use crate::path::{exact, unpack};
use crate::tcl::{Converter, Error, Obj, Operand, Outcome, Result, Subject};

#[derive(Clone, Copy)]
pub struct Lset;

impl Update for Lset {
    #[inline(always)]
    fn overwrite(interp: &Converter, list: &mut Subject, arguments: &[Obj]) -> bool {
        let [path @ .., value] = arguments else { return false };
        let read = |word: &Obj| word.cached_int().map(Index::Start);
        let Some((mut list, Place::At(position))) = reach(interp, list, path, read) else { return false };
        list.overwrite(position, value);
        true
    }

    #[inline(always)]
    fn directly(interp: &Converter, list: &mut Subject, arguments: &[Obj]) -> Option<Obj> {
        let (value, words) = arguments.split_last()?;
        let path = match words {
            [word] => word.elements(interp).unwrap_or(words),
            _ => words,
        };
        let (mut sublist, place) = reach(interp, list, path, exact)?;
        match place {
            Place::At(position) => sublist.overwrite(position, value),
            Place::After => sublist.append(value).ok()?,
            Place::Before => return None,
        }
        Some(list.value().clone())
    }

    #[inline(always)]
    fn apply(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome> {
        let [words @ .., value] = arguments else { return Err(Error::Usage) };
        if let Some(stored) = Lset::directly(interp, list, arguments) {
            return Ok((stored, None));
        }
        let Some(mut copy) = exact_copy(interp, list, words) else {
            return Ok((store_carefully(interp, &mut list.lend(), words, value)?, None));
        };
        let mut copy = Subject::new(Operand::own(&mut copy));
        match Lset::directly(interp, &mut copy, arguments) {
            Some(stored) => Ok((stored, None)),
            None => Ok((store_carefully(interp, &mut copy.lend(), words, value)?, None)),
        }
    }
}

/// For a shared list in which an element is to be overwritten: a copy with no room to spare. If the list is about to
/// grow, this gives `None`, and Tcl then makes a copy that has the room.
#[inline(always)]
fn exact_copy(interp: &Converter, list: &Subject, words: &[Obj]) -> Option<Obj> {
    let elements = list.shared_elements(interp)?;
    let Place::At(_) = exact(words.first()?)?.place(elements.len()) else { return None };
    if memory::fits_list(elements.len()) { Some(Obj::list(elements)) } else { None }
}

/// How the indices were given. Tcl calls the `setElementProc` of an abstract list for `lset l 1 2 x`, but not for
/// `lset l {1 2} x`.
#[derive(PartialEq)]
enum Given {
    AsWords,
    InList,
}

#[inline(never)]
fn store_carefully(interp: &mut Converter, list: &mut Subject, words: &[Obj], value: &Obj) -> Result<Obj> {
    // Without the private structures no list is known to be exclusive, and the usual case ends up here.
    if let [word] = words
        && let Some(elements) = list.value().elements(interp)
        && let Some(index) = exact(word)
        && let Place::At(position) = index.place(elements.len())
    {
        return list.splice(interp, position..position + 1, slice::from_ref(value));
    }
    match unpack(interp, words, exact)? {
        Some(path) => store_along_route(interp, list, &path, value, Given::InList),
        None => store_along_route(interp, list, words, value, Given::AsWords),
    }
}

#[inline(never)]
fn store_along_route(
    interp: &mut Converter,
    list: &mut Subject,
    path: &[Obj],
    value: &Obj,
    given: Given,
) -> Result<Obj> {
    if path.is_empty() {
        return Ok(value.clone());
    }
    list.parse_if_unshared(interp)?;
    let (route, end) = Route::find(interp, list.value(), path)?;
    // The `setElementProc` of an abstract list does not expect an index out of range, so it is given only positions
    // that Tcl's `lset` would take.
    let is_for_type = given == Given::AsWords && list.value().sets_own_elements();
    match end {
        End::Element(_) | End::Outside { is_past_the_end: true, .. } if is_for_type => {
            let mut positions = route.positions();
            positions.resize(path.len(), 0);
            list.value().set_by_type(interp, &positions, Some(value))
        }
        End::Element(old) => {
            drop(old);
            route.splice(interp, list, 1, Some(value.clone()))
        }
        End::Outside { depth, .. } => {
            // Each deeper index is out of range too, and adds one level of list: `lset l 9 9 x` appends `[list x]`.
            let element = path[depth + 1..].iter().fold(value.clone(), |inner, _| Obj::list(&[inner]));
            if is_for_type && depth == 0 {
                return list.splice(interp, 0..0, slice::from_ref(&element));
            }
            route.splice(interp, list, 0, Some(element))
        }
    }
}
