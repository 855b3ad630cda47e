//! Mending `linsert`, `lreplace` and `ledit` where they are called.

use std::sync::OnceLock;

use super::insertion::Insertion;
use crate::tcl::private::Checked;
use crate::tcl::private::command::Internals;
use crate::tcl::private::intercept::Interceptor;
use crate::tcl::{Interp, Obj, Procedure, Result, Sharing, Variable};

const LINSERT: usize = 0;
const LREPLACE: usize = 1;
const LEDIT: usize = 2;

static ORIGINALS: [OnceLock<Procedure>; 3] = [const { OnceLock::new() }; _];

pub fn intercept(command: Internals) {
    match command.command().core_name().map(|name| name.to_bytes()) {
        Some(b"linsert") => command.intercept::<Called<LINSERT>>(),
        Some(b"lreplace") => command.intercept::<Called<LREPLACE>>(),
        _ => command.intercept::<Called<LEDIT>>(),
    }
}

struct Called<const COMMAND: usize>;

impl<const COMMAND: usize> Interceptor for Called<COMMAND> {
    const ORIGINAL: &'static OnceLock<Procedure> = &ORIGINALS[COMMAND];

    fn before_call(checked: Checked, interp: &mut Interp, args: &[Obj]) -> Result<Option<Obj>> {
        match COMMAND {
            LINSERT => Insertion::Linsert.prepare_operands(checked, interp, args),
            LREPLACE => Insertion::Lreplace.prepare_operands(checked, interp, args),
            _ => return before_ledit(checked, interp, args),
        }
        Ok(None)
    }
}

fn before_ledit(checked: Checked, interp: &mut Interp, args: &[Obj]) -> Result<Option<Obj>> {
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
