//! Mending `linsert`, `lreplace` and `ledit` where they are called.

use super::insertion::Insertion;
use crate::tcl::private::Checked;
use crate::tcl::private::command::Internals;
use crate::tcl::private::intercept::Interceptor;
use crate::tcl::{Core, Interp, Obj, Result, Sharing, Variable};

/// Mends the calls of the command, whichever of the three it is.
pub fn intercept(command: Internals) {
    command.intercept::<Linsert>();
    command.intercept::<Lreplace>();
    command.intercept::<Ledit>();
}

struct Linsert;

impl Interceptor for Linsert {
    const COMMAND: Core = Core::Linsert;

    fn before_call(checked: Checked, interp: &mut Interp, args: &[Obj]) -> Result<Option<Obj>> {
        Insertion::Linsert.prepare_operands(checked, interp, args);
        Ok(None)
    }
}

struct Lreplace;

impl Interceptor for Lreplace {
    const COMMAND: Core = Core::Lreplace;

    fn before_call(checked: Checked, interp: &mut Interp, args: &[Obj]) -> Result<Option<Obj>> {
        Insertion::Lreplace.prepare_operands(checked, interp, args);
        Ok(None)
    }
}

struct Ledit;

impl Interceptor for Ledit {
    const COMMAND: Core = Core::Ledit;

    fn before_call(checked: Checked, interp: &mut Interp, args: &[Obj]) -> Result<Option<Obj>> {
        let Some((name, words @ [_, _, _, ..])) = args.split_first() else { return Ok(None) };
        let variable = Variable::called(interp, name);
        if let Some(list) = variable.plain_value(interp) {
            Insertion::Lreplace.prepare(checked, interp, &list, list.sharing() == Sharing::WithMany, words);
            return Ok(None);
        }
        // The variable may have a read trace, which can change the list and must fire only once. So the list cannot be
        // looked at beforehand, and tipx makes the whole edit here.
        let (list, _) = interp.update_var(&variable, name, |interp, list| {
            Ok((Insertion::Lreplace.edit(checked, interp, list, words)?, None))
        })?;
        Ok(Some(list))
    }
}
