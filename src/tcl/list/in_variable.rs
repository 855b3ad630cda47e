//! Editing the list in a variable.

use super::Subject;
use crate::tcl::{Converter, Interp, Obj, Operand, Result, Sharing, Variable};

/// The new list of an edit, and any result of the command's own.
pub type Outcome = (Obj, Option<Obj>);

impl Interp {
    /// Reads the variable, and stores the list that `update` makes of its value. The name is for traces and messages.
    #[inline(always)]
    pub fn update_var(
        &mut self,
        variable: &Variable,
        name: &Obj,
        update: impl Fn(&mut Converter, &mut Subject) -> Result<Outcome>,
    ) -> Result<Outcome> {
        let plain_value = variable.plain_value(self);
        let was_plain = plain_value.is_some();
        let mut value = match plain_value {
            Some(value) => value,
            None => variable.read(self, name)?,
        };
        // Tcl refuses to write a constant only at the store, when an edit in place would already have changed it.
        let is_given_up = was_plain || (value.sharing() == Sharing::WithOne && !variable.may_be_constant(self, name));

        // SAFETY: a read returns what the variable holds after its traces.
        let outcome = unsafe {
            Subject::without_scripts(
                self,
                Operand::own(&mut value),
                is_given_up,
                #[inline(always)]
                |interp, list| update(interp, list),
            )
        };
        let (updated, result) = match outcome {
            Ok((updated, result)) if was_plain && updated.is_same(&value) => return Ok((updated, result)),
            Ok(outcome) => outcome,
            Err(error) => Subject::with_scripts(error, self, Operand::own(&mut value), Some(*variable), update)?,
        };
        drop(value);
        // SAFETY: the caller has lent this a whole `Interp`, which may change variables.
        if was_plain && variable.find(self).is_some_and(|var| unsafe { var.replace_plain(&updated) }) {
            return Ok((updated, result));
        }
        Ok((variable.write(self, name, &updated)?, result))
    }
}
