//! `lpop`

use super::access::{opened, reach};
use super::route::{End, Route};
use crate::index::Place;
use crate::path::at_hand;
use crate::tcl::{Error, Interp, Obj, Result, Subject};

/// What `lpop` makes of a list, and the element that it takes out.
#[inline(always)]
pub fn pop(interp: &mut Interp, list: &mut Subject, path: &[Obj]) -> Result<(Obj, Obj)> {
    match pop_directly(list, path) {
        Some(element) => Ok((list.value().clone(), element)),
        None => pop_carefully(interp, list, path),
    }
}

/// Returns the element.
#[inline(always)]
pub fn pop_directly(list: &Subject, path: &[Obj]) -> Option<Obj> {
    let reached = match path {
        [] => list.exclusive().and_then(|list| list.len().checked_sub(1).map(|last| (list, Place::At(last)))),
        _ => reach(list, path, at_hand),
    };
    let (sublist, Place::At(position)) = reached? else { return None };
    let element = sublist.element(position);
    sublist.splice(position..position + 1, &[]).ok().map(|()| element)
}

#[inline(never)]
fn pop_carefully(interp: &mut Interp, list: &mut Subject, path: &[Obj]) -> Result<(Obj, Obj)> {
    list.settle(interp, path);
    if path.is_empty() {
        return opened(interp, list, |interp, list, len| {
            let last = len.checked_sub(1).ok_or_else(|| out_of_range(&Obj::string("end")))?;
            let element = list.value().list_element(interp, last)?;
            Ok((list.splice(interp, last..len, &[])?, element))
        });
    }
    list.parse(interp, true)?;
    match Route::find(interp, list.value(), path)? {
        (_, End::Outside { depth, .. }) => Err(out_of_range(&path[depth])),
        (route, End::Element(element)) if list.value().sets_own_elements() => {
            Ok((list.value().set_by_type(interp, &route.positions().collect::<Vec<_>>(), None)?, element))
        }
        (route, End::Element(element)) => Ok((route.splice(interp, list, 1, None)?, element)),
    }
}

fn out_of_range(index: &Obj) -> Error {
    Error::quoting("index", index, " out of range", &["TCL", "VALUE", "INDEX", "OUTOFRANGE"])
}
