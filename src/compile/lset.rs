//! Compiling `lset`.
//!
//! Tcl's own code for it pushes the indices and the value, loads the variable, makes the new list with one
//! instruction, and stores it. tipx keeps all but that instruction, whose place goes to an escape into `edits::store`.

use super::emitter::Emitter;
use super::opcode::{Instruction, Op};
use super::{Inline, escape};

pub fn compile(code: &mut Emitter) -> Option<()> {
    let arguments = code.arguments();
    code.borrow(Inline::Lset, arguments.clone())?;
    if arguments.len() == 2 {
        // With no index, nothing can be out of range.
        return Some(());
    }
    let store = code.take_back()?;
    let Instruction(Op::LsetList | Op::LsetFlat, _) = code.take_back()? else { return None };
    // The list is an operand in place of the variable's name.
    escape::emit_lset(code, arguments.len(), store)
}
