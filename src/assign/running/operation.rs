//! Doing in place, as an assignment runs, what the host's code is about to do with its operands.
//!
//! The functions that edit a value take the inner command's arguments. This finds those among the operands.

use super::inner::Inner;
use super::{Assigned, Edit, call, lists};
use crate::bytecode::escape::{Attempt, Destination};
use crate::bytecode::target::Target;
use crate::index::Index;
use crate::tcl::private::Checked;
use crate::tcl::{Interp, Obj, Operands, Sharing};

/// How many words `invokeReplace` replaces in the call of a subcommand.
pub const ENSEMBLE_WORDS: usize = 2;

/// What Tcl's code would do with the operands. The comments give the operands from the deepest to the top.
#[derive(Clone, Copy)]
pub enum Operation {
    /// `?argument ...?`: runs an instruction that does what the inner command does.
    Instruction(Edit),
    /// `list`: keeps this range of it.
    Keep(Index, Index),
    /// `list ?element ...?`: keeps the list up to the first index and from the second on, and puts the elements
    /// between.
    Rejoin(Index, Index),
    /// `elements list`: the same.
    RejoinList(Index, Index),
    /// `name ?argument ...?`: calls whatever the name means, which should be this inner command.
    Invoke(&'static Inner),
    /// `ensemble subcommand ?argument ...? name`: the same for `invokeReplace`.
    InvokeReplace(&'static Inner),
    /// `other`: merges it into the dictionary in the temporary variable that has this slot.
    #[cfg(not(tcl9_1))]
    MergeInto(usize),
}

impl Operation {
    #[inline(always)]
    fn apply(&self, variable: &mut Assigned, operands: Operands) -> Option<Obj> {
        match *self {
            Operation::Instruction(edit) => edit(variable, operands),
            Operation::Keep(first, last) => lists::keep(variable, operands.split_first()?.0, first, last),
            Operation::Rejoin(before, after) => {
                let (list, new) = operands.split_first()?;
                lists::rejoin(variable, list, before, after, new)
            }
            Operation::RejoinList(before, after) => {
                let (list, [new]) = operands.split_last()? else { return None };
                lists::rejoin_list(variable, list, before, after, new)
            }
            Operation::Invoke(inner) => {
                let (name, words) = operands.split_at(1)?;
                call::invoke(inner, variable, name.first()?, words)
            }
            Operation::InvokeReplace(inner) => {
                let (_, rest) = operands.split_at(ENSEMBLE_WORDS)?;
                let count = rest.len().checked_sub(1)?;
                let (words, name) = rest.split_at(count)?;
                call::invoke(inner, variable, name.first()?, words)
            }
            #[cfg(not(tcl9_1))]
            Operation::MergeInto(slot) => merge_into(variable, slot, operands.first()?),
        }
    }
}

#[cfg(not(tcl9_1))]
#[allow(unsafe_code)]
#[inline(never)]
fn merge_into(variable: &mut Assigned, slot: usize, other: &Obj) -> Option<Obj> {
    let temporary = crate::tcl::Variable::Slot(variable.checked(), slot);
    let words = [temporary.plain_value(variable.interp)?.as_ptr(), other.as_ptr()];
    // SAFETY: the temporary's reference keeps the dictionary alive. No script can reach a temporary, and the code
    // unsets this one next, so that reference is as good as an operand. `other` is an operand, and `merge` only reads
    // it.
    super::dicts::merge(variable, unsafe { Operands::new(Obj::slice(words.as_ptr(), words.len())) })
}

/// The attempt of one assignment. Its operands are the variable's name, and those of the operation.
#[derive(Clone, Copy)]
pub struct Assignment {
    pub target: Target,
    pub operation: Operation,
    /// Whether the operands after the value are joined to it.
    pub joins: bool,
}

impl Attempt for Assignment {
    #[inline(always)]
    fn must_give_up(&self, checked: Checked, last: &[Obj]) -> bool {
        let [value, others @ ..] = last else { return false };
        if value.sharing() == Sharing::WithMany {
            return true;
        }
        // With nothing to add, or nothing to keep, Tcl's own code is already quick.
        if self.joins {
            others.iter().all(|other| other.is_known_empty(checked))
        } else {
            value.is_known_empty(checked)
        }
    }

    #[inline(always)]
    fn try_edit(&self, checked: Checked, interp: &mut Interp, operands: Operands) -> Option<Obj> {
        let (name, operands) = operands.split_at(self.target.name_operands())?;
        let destination = Destination { checked, target: self.target, name: &name };
        self.operation.apply(&mut Assigned { interp, destination }, operands)
    }
}
