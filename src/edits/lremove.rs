//! `lremove`

use super::access::{opened, reach};
use crate::index::Place;
use crate::path::{exact, positions, read};
use crate::tcl::{Converter, Obj, Result, Subject};

/// What `lremove` makes of a list.
#[inline(always)]
pub fn remove(interp: &mut Converter, list: &mut Subject, indices: &[Obj]) -> Result<Obj> {
    if let [_] = indices
        && let Some((exclusive, Place::At(position))) = reach(interp, list, indices, exact)
    {
        exclusive.splice(position..position + 1, &[])?;
        return Ok(list.value().clone());
    }
    remove_carefully(interp, &mut list.lend(), indices)
}

#[inline(never)]
fn remove_carefully(interp: &mut Converter, list: &mut Subject, indices: &[Obj]) -> Result<Obj> {
    if indices.is_empty() {
        opened(interp, list, |_, _, _| Ok(()))?;
        return Ok(list.value().clone());
    }
    opened(
        interp,
        list,
        #[inline(always)]
        |interp, list, len| {
            let positions = positions(indices, len, |word| read(interp, word, exact))?;
            if let Some(rest) = list.shared_elements(interp).and_then(|all| Obj::short_list_without(all, &positions)) {
                return Ok(rest);
            }
            if list.value().replaces_own_elements() {
                let runs = positions.chunk_by(|left, right| left + 1 == *right).rev();
                return list.value().replace_by_type(interp, runs.map(|run| run[0]..run[0] + run.len()), &[]);
            }
            list.remove(interp, &positions)
        },
    )
}
