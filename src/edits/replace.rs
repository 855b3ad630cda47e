//! `ledit`

use super::access::opened;
use crate::index::range;
use crate::path::{at_hand, bad_index, exact};
use crate::tcl::{Interp, Obj, Result, Subject};

/// What `ledit` makes of a list.
#[inline(always)]
pub fn replace(interp: &mut Interp, list: &mut Subject, bounds: &[Obj; 2], new: &[Obj]) -> Result<Obj> {
    replace_directly(list, bounds, new).map_or_else(|| replace_carefully(interp, list, bounds, new), Ok)
}

#[inline(always)]
pub fn replace_directly(list: &Subject, [first, last]: &[Obj; 2], new: &[Obj]) -> Option<Obj> {
    let exclusive = list.exclusive()?;
    let range = range(at_hand(first)?, at_hand(last)?, exclusive.len());
    exclusive.splice(range, new).ok().map(|()| list.value().clone())
}

#[inline(never)]
fn replace_carefully(interp: &mut Interp, list: &mut Subject, bounds: &[Obj; 2], new: &[Obj]) -> Result<Obj> {
    list.settle(interp, bounds);
    let read = |word| exact(word).ok_or_else(|| bad_index(word));
    opened(interp, list, |interp, list, len| list.splice(interp, range(read(&bounds[0])?, read(&bounds[1])?, len), new))
}
