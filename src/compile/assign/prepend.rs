//! Keeping an assignment clear of the fault in Tcl 9's prepend, which `Obj::loses_span_to_prepend` describes.
//!
//! Any edit in place changes which programs meet it, so none may. The inner command is given an equal list in storage
//! of its own instead. That is right whatever the command turns out to be, and the store still follows.
//!
//! The index is not read: for any other place, the host would have copied such a list too.

use crate::compile::emitter::Emitter;
use crate::compile::escape::{self, Destination, Handle, Work};
use crate::compile::opcode::{Instruction, Op};
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Error, Obj, Operands, Outcome, Result};

/// The operands of `linsert` or `lreplace`: any name of the command, the list, the indices and the new elements.
#[derive(Clone, Copy)]
pub struct Insertion {
    /// The position of the list.
    pub list: usize,
    pub indices: usize,
}

impl Insertion {
    /// How many new elements there are among so many operands.
    pub fn added(self, operands: usize) -> usize {
        operands.saturating_sub(self.list + 1 + self.indices)
    }

    /// Given the operands from the list on.
    #[inline]
    pub fn meets_fault(self, checked: Checked, from_list: &[Obj]) -> bool {
        let [list, rest @ ..] = from_list else { return false };
        list.loses_span_to_prepend(checked, rest.len().wrapping_sub(self.indices))
    }

    /// The list to give the command, if its own would meet the fault.
    #[inline]
    pub fn substitute(self, checked: Checked, interp: &Converter, operands: &[Obj]) -> Option<Obj> {
        let from_list = operands.get(self.list..)?;
        if self.meets_fault(checked, from_list) { in_own_storage(interp, &from_list[0]) } else { None }
    }

    /// Emits code that does the same to so many operands, for where there can be no attempt.
    pub fn emit_substitution(self, code: &mut Emitter, operands: usize) {
        let turn_over = Instruction(Op::Reverse, operands - self.list);
        code.emit(turn_over);
        code.push_private(&Obj::int(self.added(operands) as i64));
        escape::emit::<Substitution>(code, 2, None);
        code.emit(turn_over);
    }
}

#[cold]
fn in_own_storage(interp: &Converter, list: &Obj) -> Option<Obj> {
    list.elements(interp).map(Obj::list)
}

/// The operands are the list, and the number of new elements.
#[derive(Clone, Copy)]
struct Substitution;

impl Work for Substitution {
    fn run(interp: &mut Handle, operands: Operands, _: Option<Destination>) -> Result<Outcome> {
        let [list, added] = &*operands else { return Err(Error::Usage) };
        let meets_fault = match (Checked::get(), added.cached_int()) {
            (Some(checked), Some(added)) => list.loses_span_to_prepend(checked, added as usize),
            // A debugger has converted the literal.
            _ => list.is_stored_list(),
        };
        let substitute = if meets_fault { in_own_storage(interp, list) } else { None };
        Ok((substitute.unwrap_or_else(|| list.clone()), None))
    }
}
