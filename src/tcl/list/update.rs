//! Editing the list in a variable.

use super::Subject;
use crate::tcl::{Interp, Obj, Operand, Result, Sharing, Variable};

/// The new list of an edit, and any result of the command's own.
pub type Outcome = (Obj, Option<Obj>);

impl Interp {
    /// Reads the variable, and stores the list that `update` makes of its value. The name is for traces and messages.
    #[inline(always)]
    pub fn update_var(
        &mut self,
        variable: &Variable,
        name: &Obj,
        update: impl FnOnce(&mut Interp, &mut Subject) -> Result<Outcome>,
    ) -> Result<Outcome> {
        let plain_value = variable.plain_value(self);
        let was_plain = plain_value.is_some();
        let mut value = match plain_value {
            Some(value) => value,
            None => variable.read(self, name)?,
        };
        // Tcl refuses to write a constant only at the store, when an edit in place would already have changed it.
        let is_given_up = was_plain || (value.sharing() == Sharing::WithOne && !variable.may_be_constant(self, name));
        let operand = Operand::own(&mut value);
        let mut subject = if is_given_up {
            // SAFETY: a read returns what the variable holds after its traces, and the subject is only lent.
            unsafe { Subject::held_by(self, operand, *variable) }
        } else {
            Subject::new(operand)
        };

        let (updated, result) = update(self, &mut subject)?;
        if was_plain && updated.is_same(subject.value()) && subject.is_still_held(self) {
            return Ok((updated, result));
        }
        drop(value);
        // An abstract list may have run a script meanwhile, so the variable is looked for again.
        if was_plain && variable.find(self).is_some_and(|var| var.replace_plain(&updated)) {
            return Ok((updated, result));
        }
        Ok((variable.write(self, name, &updated)?, result))
    }
}
