//! What `lset`, `lpop` and `ledit` have in common.

use crate::tcl::{Converter, Interp, Obj, Outcome, Result, Subject, Variable};

/// A command that reads a variable, edits its list and writes it back. Its `arguments` are those after the name.
///
/// `apply` does the whole edit. The other methods are quicker ways for the usual cases.
pub trait Update: Copy + 'static {
    /// Whether the command has a result other than the new list.
    const HAS_OWN_RESULT: bool = false;

    /// Overwrites an element in place, if that is all there is to do, and says whether it did. Its usual path has no
    /// function call, so that it need not save any registers. The row "lset, two indices" of `make bench` shows what
    /// that buys.
    fn overwrite(_: &Converter, _list: &mut Subject, _arguments: &[Obj]) -> bool {
        false
    }

    /// Edits the list in place and returns the command's result, in the usual case. Otherwise it changes nothing. The
    /// row "lset, index list" of `make bench` shows what that buys.
    fn directly(interp: &Converter, list: &mut Subject, arguments: &[Obj]) -> Option<Obj>;

    /// Returns the new list, and any result of the command's own.
    fn apply(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome>;

    /// Does all that the command does, with the variable's traces, and returns its result.
    #[inline(always)]
    fn call(interp: &mut Interp, variable: &Variable, name: &Obj, arguments: &[Obj]) -> Result<Obj> {
        let (list, own_result) = interp.update_var(
            variable,
            name,
            #[inline(always)]
            |interp, list| Self::apply(interp, list, arguments),
        )?;
        Ok(own_result.unwrap_or(list))
    }
}
