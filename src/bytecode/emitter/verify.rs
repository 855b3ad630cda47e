//! What a debug build checks of each instruction. The engine checks nothing, so a wrong one would crash it.

use super::Emitter;
use crate::bytecode::opcode::{Instruction, Op};
use crate::tcl::private::layout::Interp;

impl Emitter<'_> {
    /// Whether the instruction's literal, slot or jump table exists, and this command has pushed enough values for it.
    pub(super) fn can_run(&self, instruction @ Instruction(op, operand): Instruction) -> bool {
        // SAFETY: the environment is live. As in `TclFindCompiledLocal`, a script has the slots of the running frame.
        let (literals, slots) = unsafe {
            let frame = (*self.interp.as_ptr().cast::<Interp>()).varFramePtr;
            let slots = (*self.env).procPtr.as_ref().map_or((*frame).numCompiledLocals, |own| own.numCompiledLocals);
            ((*self.env).literalArrayNext as usize, slots as usize)
        };
        let is_known = match op {
            Op::Push => operand < literals,
            Op::JumpTable => operand < self.aux_data().len(),
            Op::LoadScalar | Op::LoadArray | Op::StoreScalar | Op::StoreArray => operand < slots,
            _ => true,
        };
        let taken = match op {
            Op::Over => operand as isize + 1,
            Op::Reverse => operand as isize,
            Op::Pop | Op::JumpTable => 1,
            _ => 1 - instruction.stack_effect(),
        };
        is_known && taken <= self.stack_depth() - self.base_depth
    }
}
