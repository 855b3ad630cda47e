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

pub trait Operation: Copy {
    fn apply(&self, variable: &Assigned, operands: &[Obj]) -> Option<Obj>;
}

/// The operands are the variable's name and those of the operation.
#[derive(Clone, Copy)]
pub struct Assignment<O>(pub Target, pub O);

impl<O: Operation> Attempt for Assignment<O> {
    /// A shared value is to lose as little time as can be.
    #[inline(always)]
    fn declines_at_once(&self, interp: &Interp) -> bool {
        // SAFETY: the interpreter is live, and escapes exist only on a host that has been checked.
        matches!(self.0, Target::Scalar(slot) if unsafe { variable::local_has_other_holders(interp.as_ptr(), slot) })
    }

    #[inline(always)]
    fn run(&self, interp: &mut Interp, operands: &[Obj]) -> Option<Obj> {
        let (name, operands) = operands.split_at_checked(self.0.name_operands())?;
        self.1.apply(&Assigned { interp, variable: Variable::new(self.0, name) }, operands)
    }
}

/// An instruction whose operands are the arguments of a command.
impl Operation for Edit {
    #[inline(always)]
    fn apply(&self, variable: &Assigned, operands: &[Obj]) -> Option<Obj> {
        self(variable, operands)
    }
}

/// It keeps this range of the one operand.
#[derive(Clone, Copy)]
pub struct Keep(pub Index, pub Index);

impl Operation for Keep {
    #[inline(always)]
    fn apply(&self, variable: &Assigned, operands: &[Obj]) -> Option<Obj> {
        lists::keep(variable.list(operands.first()?)?, self.0, self.1)
    }
}

/// It replaces this range of the first operand with the others.
#[derive(Clone, Copy)]
pub struct Replace(pub Index, pub Index);

impl Operation for Replace {
    #[inline(always)]
    fn apply(&self, variable: &Assigned, operands: &[Obj]) -> Option<Obj> {
        let (list, new) = operands.split_first()?;
        lists::replace(variable.list(list)?, self.0, self.1, new)
    }
}

/// It calls whatever the first operand names, which should be this form's command.
#[derive(Clone, Copy)]
pub struct Invoke(pub &'static Form);

impl Operation for Invoke {
    #[inline(always)]
    fn apply(&self, variable: &Assigned, operands: &[Obj]) -> Option<Obj> {
        let (interp, (name, words)) = (variable.interp.as_ptr(), operands.split_first()?);
        // SAFETY: all are live. The name keeps the command for as long as that is right, as in `TclNREvalObjv`.
        let command = unsafe {
            Internals::of(stub!(tcl_GetCommandFromObj(interp, name.as_ptr()))).filter(|_| engine::calls_plainly(interp))
        }?;
        let calls = if self.0.is_core(command) && !command.is_traced() { 1 } else { self.calls_to_reach(command)? };
        let value = (self.0.edit)(variable, words)?;
        // SAFETY: the interpreter is live.
        unsafe { engine::count_commands(interp, calls) };
        Some(value)
    }
}

impl Invoke {
    /// How many commands a call goes through, if none is traced and the last is the host's own or tipx's.
    #[inline(never)]
    fn calls_to_reach(self, command: Internals) -> Option<usize> {
        let step = |(count, _), link: Internals| (!link.is_traced()).then_some((count + 1, link));
        let (count, origin) = command.chain().try_fold((0, command), step)?;
        (self.0.is_core(origin) || self.0.is_own(Host::get()?, origin)).then_some(count)
    }
}
