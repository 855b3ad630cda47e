//! The exception ranges of the code, which say where `break`, `continue` and errors lead.

use std::slice;

use super::Emitter;
use crate::bytecode::opcode::{Instruction, Op};
use crate::tcl::private::layout::{ExceptionAux, ExceptionRange, WITHOUT_START_COMMAND};
use crate::tcl::sys::Size;

impl Emitter<'_> {
    /// The exception ranges so far, and what the compiler keeps beside each.
    fn ranges(&mut self) -> (&mut [ExceptionRange], &mut [ExceptionAux]) {
        let env = self.env;
        // SAFETY: the two arrays are filled alike. Nothing else uses them, or adds to them, while this is borrowed.
        unsafe {
            let count = (*env).exceptArrayNext as usize;
            let ranges = slice::from_raw_parts_mut((*env).exceptArrayPtr, count);
            (ranges, slice::from_raw_parts_mut((*env).exceptAuxArrayPtr, count))
        }
    }

    /// Moves the exception ranges of the command that begins at `start`, now that code has been inserted at `offset`.
    ///
    /// Two kinds of range can be there. `dict merge` has a catch around its loop. And in a loop, `TclEmitInvoke` puts a
    /// range around a call that has operands beneath it. That range leads `break` and `continue` to code which pops
    /// those operands and then jumps. The enclosing loop has yet to fill in those jumps, so its record of them moves
    /// too.
    pub(super) fn move_ranges(&mut self, start: usize, offset: usize, distance: usize) {
        let [start, offset, distance] = [start, offset, distance].map(|number| number as Size);
        let (ranges, _) = self.ranges();
        let mut has_moved_call = false;
        for range in ranges.iter_mut().rev().take_while(|range| range.codeOffset >= start && !is_open(range)) {
            if range.codeOffset >= offset {
                range.codeOffset += distance;
                has_moved_call = true;
            } else if range.codeOffset + range.numCodeBytes > offset {
                range.numCodeBytes += distance;
            } else {
                continue;
            }
            for target in [&mut range.breakOffset, &mut range.continueOffset, &mut range.catchOffset] {
                if *target >= 0 {
                    *target += distance;
                }
            }
        }
        if has_moved_call {
            self.move_pending_jumps(offset, distance);
        }
    }

    /// Moves the pending `break` and `continue` jumps that belong to the call which has moved. The call is the last
    /// thing to have been compiled, so its jumps are the newest of each enclosing loop. The search stops at the
    /// innermost loop that supports `continue`, since no jump from here leads beyond that.
    fn move_pending_jumps(&mut self, offset: Size, distance: Size) {
        let (ranges, auxes) = self.ranges();
        for (_, aux) in ranges.iter().zip(auxes).rev().filter(|(range, _)| is_open(range)) {
            let pending = [(aux.breakTargets, aux.numBreakTargets), (aux.continueTargets, aux.numContinueTargets)];
            for (jumps, count) in pending.into_iter().filter(|&(_, count)| count > 0) {
                // SAFETY: the array has that many jumps, in the order of the code.
                let last = unsafe { &mut *jumps.add(count as usize - 1) };
                if *last as Size >= offset {
                    *last = (*last as Size + distance) as _;
                }
            }
            if aux.supportsContinue as u8 != 0 {
                break;
            }
        }
    }

    /// Puts an exception range around the end of this command's code, if `TclEmitInvoke` would put one around a call
    /// here.
    ///
    /// The name may later be redefined, say by `proc lpop args {return -code break}`. `startCommand` then evaluates the
    /// command's text, and goes on from the last byte of the command's code. Without a range at that byte, the `break`
    /// would leave the operands of the enclosing commands on the stack.
    pub fn protect_loop(&mut self) -> Option<()> {
        let env = self.env;
        // SAFETY: the environment is live.
        let is_needless = unsafe { (*env).exceptDepth == 0 || (*env).atCmdStart == WITHOUT_START_COMMAND };
        if is_needless || self.stack_depth() == 1 {
            return Some(());
        }
        let start = self.offset();
        let earlier = self.ranges().0.len();
        self.adjust_depth(-1);
        let plain_call = self.command().and(self.host.plain_call.compile_proc)?;
        // SAFETY: this compile procedure asks the command only for its name, and the command has not been deleted.
        unsafe { self.borrow_from(plain_call, 1..1) }?;
        let end = self.offset();
        let Some(range) = self.ranges().0.get_mut(earlier) else {
            self.truncate(start);
            return Some(());
        };
        // Keep the code that handles `break` and `continue`, and the jump over that code. The call itself becomes
        // `nop`s.
        let end_of_call = (range.codeOffset + range.numCodeBytes) as usize;
        range.numCodeBytes = end as Size - range.codeOffset;
        let ([nop, ..], _) = self.host.opcodes.encode(Instruction(Op::Nop, 0));
        self.code_mut()[start..end_of_call].fill(nop);
        Some(())
    }
}

/// Whether the range is still being compiled.
fn is_open(range: &ExceptionRange) -> bool {
    range.numCodeBytes == -1
}
