//! `lremove`

use super::access::{opened, reach};
use crate::index::Place;
use crate::path::{at_hand, exact, positions};
use crate::tcl::{Interp, Obj, Result, Subject};

/// What `lremove` makes of a list.
#[inline(always)]
pub fn remove(interp: &mut Interp, list: &mut Subject, indices: &[Obj]) -> Result<Obj> {
    if let [_] = indices
        && let Some((exclusive, Place::At(position))) = reach(list, indices, at_hand)
    {
        exclusive.splice(position..position + 1, &[])?;
        return Ok(list.value().clone());
    }
    remove_carefully(interp, list, indices)
}

#[inline(never)]
fn remove_carefully(interp: &mut Interp, list: &mut Subject, indices: &[Obj]) -> Result<Obj> {
    list.settle(interp, indices);
    let original = list.value();
    opened(interp, list, |interp, list, len| {
        if indices.is_empty() {
            return Ok(original.clone());
        }
        let positions = positions(indices, len, exact)?;
        if let Some(rest) = list.short_copy(&positions) {
            Ok(rest)
        } else if list.value().replaces_own_elements() {
            let runs = positions.chunk_by(|left, right| left + 1 == *right).rev();
            list.value().replace_by_type(interp, runs.map(|run| run[0]..run[0] + run.len()), &[])
        } else {
            list.edit(interp, |_, mut list| list.remove(&positions))
        }
    })
}
