//! `ledit`

use super::access::opened;
use crate::index::range;
use crate::path::{exact, read};
use crate::tcl::{Converter, Obj, Result, Subject};

/// What `ledit` makes of a list.
#[inline]
pub fn replace(interp: &mut Converter, list: &mut Subject, bounds: &[Obj; 2], new: &[Obj]) -> Result<Obj> {
    match replace_directly(interp, list, bounds, new) {
        Some(list) => Ok(list),
        None => replace_carefully(interp, &mut list.lend(), bounds, new),
    }
}

#[inline(always)]
pub fn replace_directly(interp: &Converter, list: &mut Subject, [first, last]: &[Obj; 2], new: &[Obj]) -> Option<Obj> {
    let exclusive = list.exclusive(interp)?;
    let range = range(exact(first)?, exact(last)?, exclusive.len());
    exclusive.splice(range, new).ok()?;
    Some(list.value().clone())
}

#[inline(never)]
fn replace_carefully(interp: &mut Converter, list: &mut Subject, [first, last]: &[Obj; 2], new: &[Obj]) -> Result<Obj> {
    opened(interp, list, |interp, list, len| {
        let first = read(interp, first, exact)?;
        let last = read(interp, last, exact)?;
        list.splice(interp, range(first, last, len), new)
    })
}
