//! What the called commands tell `tipxsh -report`.

use std::cell::Cell;

use crate::report::{Event, Findings, Indices, Place, Report};
use crate::tcl::{Converter, Interp, Obj, Outcome, Result, Subject, Variable};

fn place(interp: &mut Interp) -> Place {
    Place::new(interp.running_source())
}

/// Edits the list in the variable of this name. `edit` returns the new list and any other result, and so does this.
#[inline(always)]
pub fn update(
    interp: &mut Interp,
    name: &Obj,
    indices: Indices,
    edit: impl Fn(&mut Converter, &mut Subject) -> Result<Outcome>,
) -> Result<Outcome> {
    let variable = Variable::called(interp, name);
    match Report::get() {
        None => interp.update_var(&variable, name, edit),
        Some(report) => update_and_tell(report, interp, &variable, name, indices, edit),
    }
}

#[cold]
fn update_and_tell(
    report: &Report,
    interp: &mut Interp,
    variable: &Variable,
    name: &Obj,
    indices: Indices,
    edit: impl Fn(&mut Converter, &mut Subject) -> Result<Outcome>,
) -> Result<Outcome> {
    let findings = Cell::default();
    let outcome = interp.update_var(variable, name, |interp, list| {
        let (outcome, found) = Findings::of(interp, list, indices, &edit)?;
        findings.set(found);
        Ok(outcome)
    })?;
    findings.get().tell(report, || place(interp));
    Ok(outcome)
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
