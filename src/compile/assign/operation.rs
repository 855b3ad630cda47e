//! Deciding, as an assignment runs, whether its edit can be made in place.
#![allow(unsafe_code)]

use std::slice;

use super::lists::{self, Call, Form};
use crate::compile::escape::{Attempt, Variable};
use crate::compile::procedures;
use crate::compile::target::Target;
use crate::index::Index;
use crate::path::ordinary;
use crate::tcl::private::command::Internals;
use crate::tcl::private::{engine, variable};
use crate::tcl::sys::stub;
use crate::tcl::{Interp, Obj, SoleList};

/// What the host's code is about to do with its operands.
pub trait Edit: Copy {
    /// Does the same in place, if the variable is the only other holder of the list.
    fn apply(&self, interp: &mut Interp, variable: &Variable, operands: &[Obj]) -> Option<Obj>;
}

/// The operands are the variable's name and those of the edit.
#[derive(Clone, Copy)]
pub struct Assignment<E>(pub Target, pub E);

impl<E: Edit> Attempt for Assignment<E> {
    /// A shared list is to lose as little time as can be.
    #[inline(always)]
    fn is_hopeless(&self, interp: &Interp) -> bool {
        // SAFETY: the interpreter is live, and escapes exist only on a host that has been checked.
        matches!(self.0, Target::Scalar(slot) if unsafe { variable::local_has_other_holders(interp.as_ptr(), slot) })
    }

    #[inline(always)]
    fn run(&self, interp: &mut Interp, operands: &[Obj]) -> Option<Obj> {
        let (name, operands) = operands.split_at_checked(self.0.name_operands())?;
        self.1.apply(interp, &Variable::new(self.0, name), operands)
    }
}

/// It keeps this range of the one operand.
#[derive(Clone, Copy)]
pub struct Keep(pub Index, pub Index);

impl Edit for Keep {
    #[inline(always)]
    fn apply(&self, interp: &mut Interp, variable: &Variable, operands: &[Obj]) -> Option<Obj> {
        let mut list = SoleList::claim(interp, variable, operands.first()?)?;
        lists::keep(&mut list, self.0, self.1).map(|()| list.finish())
    }
}

/// It replaces this range of the first operand with the others.
#[derive(Clone, Copy)]
pub struct Replace(pub Index, pub Index);

impl Edit for Replace {
    #[inline(always)]
    fn apply(&self, interp: &mut Interp, variable: &Variable, operands: &[Obj]) -> Option<Obj> {
        let (list, new) = operands.split_first()?;
        let mut list = SoleList::claim(interp, variable, list)?;
        lists::replace(&mut list, self.0, self.1, new).map(|()| list.finish())
    }
}

/// It removes from the first operand the element that the second names.
#[derive(Clone, Copy)]
pub struct RemoveOne;

impl Edit for RemoveOne {
    #[inline(always)]
    fn apply(&self, interp: &mut Interp, variable: &Variable, operands: &[Obj]) -> Option<Obj> {
        let [list, index] = operands else { return None };
        let index = ordinary(index)?;
        Replace(index, index).apply(interp, variable, slice::from_ref(list))
    }
}

/// It takes them as the arguments of this form's command.
impl Edit for &'static Form {
    #[inline(always)]
    fn apply(&self, interp: &mut Interp, variable: &Variable, words: &[Obj]) -> Option<Obj> {
        if let Some(prepare) = self.prepare {
            prepare(words);
        }
        let (first, after) = words.split_first()?;
        let (mut list, before, after) = match SoleList::claim(interp, variable, first) {
            Some(list) => (list, &[][..], after),
            None => {
                let (last, before) = words.split_last().filter(|_| self.takes_list_last)?;
                (SoleList::claim(interp, variable, last)?, before, &[][..])
            }
        };
        (self.edit)(Call { list: &mut list, before, after }).map(|()| list.finish())
    }
}

/// It calls whatever the first operand names. `core` is the C function of the host's own command.
#[derive(Clone, Copy)]
pub struct Called {
    pub form: &'static Form,
    pub core: Option<usize>,
}

impl Edit for Called {
    #[inline(always)]
    fn apply(&self, interp: &mut Interp, variable: &Variable, operands: &[Obj]) -> Option<Obj> {
        let (name, words) = operands.split_first()?;
        // SAFETY: all are live. Tcl keeps the command in the name for as long as that is right, as it does for a call.
        let command = unsafe {
            let found = Internals::of(stub!(tcl_GetCommandFromObj(interp.as_ptr(), name.as_ptr())));
            found.filter(|_| engine::calls_plainly(interp.as_ptr()))?
        };
        let calls = if self.is_expected(command) && !command.is_traced() { 1 } else { self.calls_to_reach(command)? };
        let list = self.form.apply(interp, variable, words)?;
        // SAFETY: the interpreter is live.
        unsafe { engine::count_commands(interp.as_ptr(), calls) };
        Some(list)
    }
}

impl Called {
    #[inline(always)]
    fn is_expected(&self, command: Internals) -> bool {
        Some(command.procedure()) == self.core
    }

    /// How many commands a call goes through, if none is traced and the last is the host's own or tipx's.
    #[inline(never)]
    fn calls_to_reach(&self, command: Internals) -> Option<usize> {
        let step = |(count, _), link: Internals| (!link.is_traced()).then_some((count + 1, link));
        let (count, origin) = command.chain().try_fold((0, command), step)?;
        let is_own = |own| origin.compilation().has_procedure_of(procedures::of(own));
        (self.is_expected(origin) || self.form.own.is_some_and(is_own)).then_some(count)
    }
}
