//! Doing in place, as an assignment runs, what the host's code is about to do with its operands.
#![allow(unsafe_code)]

use super::form::{Assigned, Edit, Form};
use super::lists;
use crate::compile::escape::{Attempt, Variable};
use crate::compile::host::Host;
use crate::compile::target::Target;
use crate::index::Index;
use crate::tcl::private::command::Internals;
use crate::tcl::private::engine;
use crate::tcl::sys::stub;
use crate::tcl::{Interp, Obj, ensemble_target};

#[derive(Clone, Copy)]
pub enum Operation {
    /// An instruction whose operands are the arguments of a command.
    Inline(Edit),
    /// Keeps this range of the one operand.
    Keep(Index, Index),
    /// Puts the other operands between the first one's elements up to one index and those from another.
    Rejoin(Index, Index),
    /// The same where the new elements are in one list, which comes first.
    RejoinList(Index, Index),
    /// Calls whatever the first operand names, which should be this form's command.
    Invoke(&'static Form),
    /// The same for `invokeReplace`, where the last operand names the command, in the place of the first two.
    InvokeReplace(&'static Form),
    /// Merges the one operand into the dictionary in the temporary variable that has this slot.
    #[cfg(not(tcl9_1))]
    MergeInto(usize),
}

/// The operands are the variable's name and those of the operation.
#[derive(Clone, Copy)]
pub struct Assignment {
    pub target: Target,
    pub operation: Operation,
    /// How far beneath the key the variable's value lies, or zero if that is not known.
    pub subject: usize,
    /// Whether the operands above that value are joined to it.
    pub joins: bool,
}

impl Attempt for Assignment {
    #[inline(always)]
    fn is_hopeless<'a>(&self, beneath: impl Fn(usize) -> &'a Obj) -> bool {
        let value = beneath(self.subject);
        // With nothing to keep or to add, the host has next to nothing to do.
        let adds_nothing = || (1..self.subject).all(|depth| beneath(depth).is_known_empty());
        value.references() > 2 || if self.joins { adds_nothing() } else { value.is_known_empty() }
    }

    #[inline(always)]
    fn run(&self, interp: &mut Interp, operands: &[Obj]) -> Option<Obj> {
        let (name, operands) = operands.split_at_checked(self.target.name_operands())?;
        let (first, rest) = operands.split_first()?;
        let variable = &Assigned { interp, variable: Variable::new(self.target, name) };
        match self.operation {
            Operation::Inline(edit) => edit(variable, operands),
            Operation::Keep(from, to) => lists::keep(variable, first, from, to),
            Operation::Rejoin(to, from) => lists::rejoin(variable, first, to, from, rest),
            Operation::RejoinList(to, from) => {
                first.read_elements(|new| lists::rejoin(variable, &rest[0], to, from, new))
            }
            Operation::Invoke(form) => invoke(form, variable, first, rest),
            Operation::InvokeReplace(form) => invoke(form, variable, rest.last()?, rest.get(1..rest.len() - 1)?),
            #[cfg(not(tcl9_1))]
            Operation::MergeInto(slot) => {
                let temporary = crate::tcl::Holder::plain_value(&Variable::new(Target::Scalar(slot), &[]), interp)?;
                // SAFETY: the place holds a value.
                let words = [unsafe { temporary.read() }, first.as_ptr()];
                // SAFETY: no script can reach a temporary, so its reference is as good as an operand's.
                super::dicts::merge(variable, unsafe { Obj::slice(words.as_ptr(), words.len()) })
            }
        }
    }
}

#[inline(never)]
fn invoke(form: &Form, variable: &Assigned, name: &Obj, words: &[Obj]) -> Option<Obj> {
    let interp = variable.interp;
    // SAFETY: the interpreter is live, and nothing has been looked at that a trace could change.
    unsafe { engine::reset_return_options(interp.as_ptr()) };
    let command = find(interp, name)?;
    let (calls, words) =
        if form.is_core(command) && !command.is_traced() { (1, words) } else { follow(form, interp, command, words)? };
    // SAFETY: as above.
    unsafe { engine::calls_plainly(interp.as_ptr(), calls) }.then_some(())?;
    let value = (form.edit)(variable, words)?;
    // SAFETY: as above.
    unsafe { engine::count_commands(interp.as_ptr(), calls) };
    Some(value)
}

#[inline(always)]
fn find(interp: &Interp, name: &Obj) -> Option<Internals> {
    // SAFETY: both are live. The name keeps the command for as long as that is right, as in `TclNREvalObjv`.
    unsafe { Internals::of(stub!(tcl_GetCommandFromObj(interp.as_ptr(), name.as_ptr()))) }
}

/// Follows a call through imports and an ensemble. If none is traced and it ends at the form's command, returns how
/// many commands it has been through, and the arguments of the last.
#[inline(never)]
fn follow<'w>(form: &Form, interp: &Interp, command: Internals, words: &'w [Obj]) -> Option<(usize, &'w [Obj])> {
    let step = |(count, _), link: Internals| (!link.is_traced()).then_some((count + 1, link));
    let (count, origin) = command.chain().try_fold((0, command), step)?;
    if form.is_core(origin) || form.is_own(Host::get()?, origin) {
        return Some((count, words));
    }
    let (subcommand, words) = words.split_first()?;
    // SAFETY: no script has run since the command was found.
    let target = find(interp, &unsafe { ensemble_target(origin.token(), subcommand) }?)?;
    (form.is_core(target) && !target.is_traced()).then_some((count + 1, words))
}
