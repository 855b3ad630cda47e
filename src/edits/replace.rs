//! `ledit`

use std::ops::Range;
use std::slice;

use super::access::opened;
use crate::index::Place;
use crate::path::{at_hand, exact, place};
use crate::tcl::{Interp, Obj, Result, Subject};

/// What `ledit` makes of a list.
#[inline(always)]
pub fn replace(interp: &mut Interp, list: &mut Subject, [first, last]: &[Obj; 2], new: &[Obj]) -> Result<Obj> {
    if let Some(exclusive) = list.exclusive()
        && let Some((first, last)) = at_hand(first).zip(at_hand(last))
    {
        let len = exclusive.len();
        exclusive.splice(range(first.place(len), last.place(len), len), new)?;
        return Ok(list.value().clone());
    }
    replace_carefully(interp, list, first, last, new)
}

#[inline(never)]
fn replace_carefully(interp: &mut Interp, list: &mut Subject, first: &Obj, last: &Obj, new: &[Obj]) -> Result<Obj> {
    list.settle(interp, slice::from_ref(first));
    list.settle(interp, slice::from_ref(last));
    opened(interp, list, |interp, list, len| {
        list.splice(interp, range(place(first, len, exact)?, place(last, len, exact)?, len), new)
    })
}

/// The elements from `first` to `last`, or the gap before `first` if there are none.
#[inline(always)]
fn range(first: Place, last: Place, len: usize) -> Range<usize> {
    let start = first.nearest(len);
    start..start.max(last.nearest(len) + usize::from(matches!(last, Place::At(_))))
}
