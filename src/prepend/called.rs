//! The three commands as they are called.

use super::insertion::Insertion;
use crate::tcl::private::Checked;
use crate::tcl::private::command::Internals;
use crate::tcl::private::intercept::{Interceptor, Original};
use crate::tcl::{Interp, Obj, Result, Sharing, Variable};

static ORIGINALS: [Original; 3] = [const { Original::new() }; _];

pub fn intercept(command: Internals) {
    match command.command().core_name().map(|name| name.to_bytes()) {
        Some(b"linsert") => command.intercept::<Linsert>(),
        Some(b"lreplace") => command.intercept::<Lreplace>(),
        _ => command.intercept::<Ledit>(),
    }
}

struct Linsert;

impl Interceptor for Linsert {
    const ORIGINAL: &'static Original = &ORIGINALS[0];

    fn run(checked: Checked, interp: &mut Interp, args: &[Obj]) -> Result<Option<Obj>> {
        Insertion::Linsert.prepare_operands(checked, interp, args);
        Ok(None)
    }
}

struct Lreplace;

impl Interceptor for Lreplace {
    const ORIGINAL: &'static Original = &ORIGINALS[1];

    fn run(checked: Checked, interp: &mut Interp, args: &[Obj]) -> Result<Option<Obj>> {
        Insertion::Lreplace.prepare_operands(checked, interp, args);
        Ok(None)
    }
}

struct Ledit;

impl Interceptor for Ledit {
    const ORIGINAL: &'static Original = &ORIGINALS[2];

    fn run(checked: Checked, interp: &mut Interp, args: &[Obj]) -> Result<Option<Obj>> {
        let Some((name, words @ [_, _, _, ..])) = args.split_first() else { return Ok(None) };
        let variable = Variable::called(interp, name);
        if let Some(list) = variable.plain_value(interp) {
            Insertion::Lreplace.prepare(checked, interp, &list, list.sharing() == Sharing::WithMany, words);
            return Ok(None);
        }
        // A read trace decides what the list is, and may fire only once.
        let (list, _) = interp.update_var(&variable, name, |interp, list| {
            Ok((Insertion::Lreplace.edit(checked, interp, list, words)?, None))
        })?;
        Ok(Some(list))
    }
}
