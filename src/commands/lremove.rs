//! `lremove list ?index ...?` (TIP 367)

use smallvec::SmallVec;

use crate::index::Place;
use crate::path;
use crate::tcl::{Definition, Error, Interp, Obj, Result};

pub static LREMOVE: Definition = Definition { name: c"lremove", usage: c"list ?index ...?", run };

fn run(_: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let [list, indices @ ..] = args else { return Err(Error::Usage) };
    let len = list.list_len()?;
    if indices.is_empty() {
        return Ok(list.clone());
    }

    let mut positions = SmallVec::<[usize; 16]>::new();
    positions.try_reserve_exact(indices.len()).map_err(|_| Error::no_memory())?;
    for word in indices {
        if let Place::At(position) = path::place(word, len, path::exact)? {
            positions.push(position);
        }
    }
    if !positions.is_sorted_by(|left, right| left < right) {
        positions.sort_unstable();
        positions.dedup();
    }
    match list.copy_if_short_and_shared(&positions) {
        Some(rest) => Ok(rest),
        None => list.edit_list(|mut list| list.remove(&positions)),
    }
}
