//! Doing in place, as an assignment runs, what the host's code is about to do with its operands.
#![allow(unsafe_code)]

use super::form::{Assigned, Edit, Form};
use super::lists;
use crate::compile::escape::{Attempt, Variable};
use crate::compile::host::Host;
use crate::compile::target::Target;
use crate::index::Index;
use crate::tcl::private::command::Internals;
use crate::tcl::private::{engine, variable};
use crate::tcl::sys::stub;
use crate::tcl::{Interp, Obj};

#[derive(Clone, Copy)]
pub enum Operation {
    /// An instruction whose operands are the arguments of a command.
    Inline(Edit),
    /// Keeps this range of the one operand.
    Keep(Index, Index),
    /// Replaces this range of the first operand with the others.
    Replace(Index, Index),
    /// Calls whatever the first operand names, which should be this form's command.
    Invoke(&'static Form),
}

/// The operands are the variable's name and those of the operation.
#[derive(Clone, Copy)]
pub struct Assignment(pub Target, pub Operation);

impl Attempt for Assignment {
    /// A shared value is to lose as little time as can be.
    #[inline(always)]
    fn declines_at_once(&self, interp: &Interp) -> bool {
        // SAFETY: the interpreter is live, and escapes exist only on a host that has been checked.
        matches!(self.0, Target::Scalar(slot) if unsafe { variable::local_has_other_holders(interp.as_ptr(), slot) })
    }

    #[inline(always)]
    fn run(&self, interp: &mut Interp, operands: &[Obj]) -> Option<Obj> {
        let (name, operands) = operands.split_at_checked(self.0.name_operands())?;
        let variable = &Assigned { interp, variable: Variable::new(self.0, name) };
        match self.1 {
            Operation::Inline(edit) => edit(variable, operands),
            Operation::Keep(first, last) => lists::keep(variable, operands.first()?, first, last),
            Operation::Replace(first, last) => lists::replace(variable, operands.first()?, first, last, &operands[1..]),
            Operation::Invoke(form) => invoke(form, variable, operands),
        }
    }
}

#[inline(never)]
fn invoke(form: &Form, variable: &Assigned, operands: &[Obj]) -> Option<Obj> {
    let (interp, (name, words)) = (variable.interp.as_ptr(), operands.split_first()?);
    // SAFETY: all are live. The name keeps the command for as long as that is right, as in `TclNREvalObjv`.
    let command = unsafe {
        Internals::of(stub!(tcl_GetCommandFromObj(interp, name.as_ptr()))).filter(|_| engine::calls_plainly(interp))
    }?;
    let calls = if form.is_core(command) && !command.is_traced() { 1 } else { calls_to_reach(form, command)? };
    let value = (form.edit)(variable, words)?;
    // SAFETY: the interpreter is live.
    unsafe { engine::count_commands(interp, calls) };
    Some(value)
}

/// How many commands a call goes through, if none is traced and the last is the host's own or tipx's.
#[inline(never)]
fn calls_to_reach(form: &Form, command: Internals) -> Option<usize> {
    let step = |(count, _), link: Internals| (!link.is_traced()).then_some((count + 1, link));
    let (count, origin) = command.chain().try_fold((0, command), step)?;
    (form.is_core(origin) || form.is_own(Host::get()?, origin)).then_some(count)
}
