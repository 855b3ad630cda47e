//! What the called commands tell `tipxsh -report`.

use crate::report::{Event, Indices, Place, Report};
use crate::tcl::{Interp, Obj, Result, Subject};

fn place(interp: &mut Interp) -> Place {
    Place::new(interp.running_source())
}

/// Runs `edit`, which returns the new list and any other result.
#[inline(always)]
pub fn edit<T>(
    interp: &mut Interp,
    list: &mut Subject,
    indices: Indices,
    edit: impl FnOnce(&mut Interp, &mut Subject) -> Result<(Obj, T)>,
) -> Result<(Obj, T)> {
    match Report::get() {
        None => edit(interp, list),
        Some(report) => report.edit(interp, &mut list.lend(), indices, place, edit),
    }
}

/// Runs `assign`, which assigns the pairs.
#[cold]
pub fn set(
    report: &Report,
    interp: &mut Interp,
    pairs: &[[Obj; 2]],
    is_override: bool,
    assign: impl FnOnce(&mut Interp) -> Result<Obj>,
) -> Result<Obj> {
    for [name, value] in pairs {
        report.called_assignment(interp, name, value);
    }
    let result = assign(interp)?;
    if is_override && pairs.len() > 1 {
        report.add(&place(interp), Event::SetWithPairs, 0);
    }
    Ok(result)
}
