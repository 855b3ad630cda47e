//! `lpop`

use super::Update;
use super::access::{opened, reach};
use super::route::{End, Route};
use crate::index::Place;
use crate::path::exact;
use crate::tcl::{Converter, Error, Obj, Outcome, Result, Subject};

#[derive(Clone, Copy)]
pub struct Lpop;

impl Update for Lpop {
    const HAS_OWN_RESULT: bool = true;

    #[inline(always)]
    fn apply(interp: &mut Converter, list: &mut Subject, path: &[Obj]) -> Result<Outcome> {
        let (rest, element) = match Lpop::directly(interp, list, path) {
            Some(element) => (list.value().clone(), element),
            None => pop_carefully(interp, &mut list.lend(), path)?,
        };
        Ok((rest, Some(element)))
    }

    #[inline(always)]
    fn directly(interp: &Converter, list: &mut Subject, path: &[Obj]) -> Option<Obj> {
        let (sublist, position) = if path.is_empty() {
            let list = list.exclusive(interp)?;
            let last = list.len().checked_sub(1)?;
            (list, last)
        } else {
            let (sublist, Place::At(position)) = reach(interp, list, path, exact)? else { return None };
            (sublist, position)
        };
        let element = sublist.element(position);
        sublist.splice(position..position + 1, &[]).ok()?;
        Some(element)
    }
}

#[inline(never)]
fn pop_carefully(interp: &mut Converter, list: &mut Subject, path: &[Obj]) -> Result<(Obj, Obj)> {
    if path.is_empty() {
        return opened(interp, list, pop_last);
    }
    list.parse(interp)?;
    let (route, end) = Route::find(interp, list.value(), path)?;
    let element = match end {
        End::Element(element) => element,
        End::Outside { depth, .. } => return Err(out_of_range(interp, &path[depth])),
    };
    let rest = if list.value().sets_own_elements() {
        list.value().set_by_type(interp, &route.positions(), None)?
    } else {
        route.splice(interp, list, 1, None)?
    };
    Ok((rest, element))
}

fn pop_last(interp: &mut Converter, list: &mut Subject, len: usize) -> Result<(Obj, Obj)> {
    let Some(last) = len.checked_sub(1) else { return Err(out_of_range(interp, &Obj::string("end"))) };
    let element = list.value().list_element(interp, last)?;
    Ok((list.splice(interp, last..len, &[])?, element))
}

fn out_of_range(interp: &mut Converter, index: &Obj) -> Error {
    Error::quoting(interp, "index", index, " out of range", &["TCL", "VALUE", "INDEX", "OUTOFRANGE"])
}
