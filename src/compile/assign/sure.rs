//! Deciding, as an assignment runs, whether its edit can be made in place.
#![allow(unsafe_code)]

use super::forms::{self, Call, Form};
use crate::compile::escape::{Attempt, Variable};
use crate::compile::procedures;
use crate::compile::target::Target;
use crate::index::Index;
use crate::tcl::private::command::Internals;
use crate::tcl::private::{engine, variable};
use crate::tcl::sys::stub;
use crate::tcl::{Interp, Obj, SoleList};

/// What the host's code is about to do with the operands.
#[derive(Clone, Copy)]
pub enum Edit {
    /// Call whatever they begin by naming. `core` is the C function of the host's own command.
    Called { form: &'static Form, core: Option<usize> },
    /// Take them as the arguments of its own command.
    Inline(&'static Form),
    /// Keep this range of the one list.
    Keep(Index, Index),
    /// Replace this range of the first with the others.
    Replace(Index, Index),
}

#[derive(Clone, Copy)]
pub struct Assignment {
    pub target: Target,
    pub edit: Edit,
}

impl Attempt for Assignment {
    /// A shared list is to lose as little time as can be.
    #[inline(always)]
    fn is_hopeless(&self, interp: &Interp) -> bool {
        // SAFETY: the interpreter is live, and escapes exist only on a host that has been checked.
        matches!(self.target, Target::Scalar(slot) if unsafe { variable::local_has_other_holders(interp.as_ptr(), slot) })
    }

    #[inline(always)]
    fn run(&self, interp: &mut Interp, operands: &[Obj]) -> Option<Obj> {
        let (name, operands) = operands.split_at_checked(self.target.name_operands())?;
        let (words, or_last) = match self.edit {
            Edit::Called { form, .. } => (operands.get(1..)?, form.takes_list_last),
            Edit::Inline(form) => (operands, form.takes_list_last),
            _ => (operands, false),
        };
        let may_be_sole = |word: &Obj| word.references() == 2 && word.is_stored_list();
        if !(may_be_sole(words.first()?) || (or_last && may_be_sole(words.last()?))) {
            return None;
        }
        let (form, calls) = match self.edit {
            Edit::Called { form, core } => (Some(form), calls_to_reach(interp, &operands[0], form, core)?),
            Edit::Inline(form) => (Some(form), 0),
            _ => (None, 0),
        };
        if let Some(prepare) = form.and_then(|form| form.prepare) {
            prepare(words);
        }

        let (mut list, position) = SoleList::among(interp, &Variable::new(self.target, name), words, or_last)?;
        let (before, after) = (&words[..position], &words[position + 1..]);
        match self.edit {
            Edit::Called { form, .. } | Edit::Inline(form) => {
                (form.edit)(Call { interp, list: &mut list, before, after })
            }
            Edit::Keep(first, last) => forms::keep(&mut list, first, last),
            Edit::Replace(first, last) => forms::replace(&mut list, first, last, after),
        }?;
        // SAFETY: the interpreter is live, and escapes exist only on a host that has been checked.
        unsafe { engine::count_commands(interp.as_ptr(), calls) };
        Some(list.finish())
    }
}

/// How many commands a call of this name would go through, if it would run the form's command and nothing else.
#[inline(always)]
fn calls_to_reach(interp: &Interp, name: &Obj, form: &Form, core: Option<usize>) -> Option<usize> {
    // SAFETY: all are live. Tcl keeps the command in the name for as long as that is right, as it does for the call.
    let command = unsafe {
        let found = Internals::of(stub!(tcl_GetCommandFromObj(interp.as_ptr(), name.as_ptr())));
        found.filter(|_| engine::calls_plainly(interp.as_ptr()))?
    };
    if Some(command.procedure()) == core {
        return (!command.is_traced()).then_some(1);
    }
    let is_own =
        |origin: Internals| form.own.is_some_and(|own| origin.compilation().has_procedure_of(procedures::of(own)));
    let (count, origin) =
        command.chain().try_fold((0, command), |(count, _), link| (!link.is_traced()).then_some((count + 1, link)))?;
    (Some(origin.procedure()) == core || is_own(origin)).then_some(count)
}
