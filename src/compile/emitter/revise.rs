//! Reading back the code that Tcl's compilers have emitted, and making room in the middle of it.

use std::{iter, slice};

use smallvec::SmallVec;

use super::Emitter;
use crate::tcl::private::layout::{CmdLocation, ExceptionAux, ExceptionRange};
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::sys::Size;

/// The last word, or the one command in it, once that has been compiled.
pub struct Nested {
    /// The command's number.
    command: Option<usize>,
    pub words: usize,
    /// Where its code begins.
    start: usize,
    /// Where its code goes on after that of the last command inside it.
    pub own_code: usize,
}

impl Emitter<'_> {
    /// The code from this offset on.
    #[inline(always)]
    pub fn code(&self, offset: usize) -> &[u8] {
        // SAFETY: the code array is filled up to the present offset, and stays as it is while this is borrowed.
        &(unsafe { slice::from_raw_parts((*self.env).codeStart, self.offset()) })[offset..]
    }

    /// The offset and the first byte of each instruction from this offset on. Instructions vary in size, so they can
    /// only be found from the front.
    #[inline(always)]
    pub fn instructions(&self, mut offset: usize) -> impl Iterator<Item = (usize, u8)> {
        let (code, opcodes) = (self.code(0), &self.host.opcodes);
        iter::from_fn(move || {
            let (start, &first) = (offset, code.get(offset)?);
            offset += opcodes.size(first).max(1);
            Some((start, first))
        })
    }

    /// The same, for those that the last borrowed compiler emitted.
    #[inline(always)]
    pub fn borrowed_instructions(&self) -> impl Iterator<Item = (usize, u8)> {
        self.instructions(self.borrowed_from)
    }

    /// The instruction at this offset, if tipx knows it.
    #[inline(always)]
    pub fn instruction(&self, offset: usize) -> Option<Instruction> {
        self.host.opcodes.decode(self.code(offset))
    }

    /// What follows the four bytes of that instruction's first operand: one byte, or four more.
    pub fn second_operand(&self, offset: usize) -> Option<i32> {
        let code = self.code(offset);
        match *code.get(..self.host.opcodes.size(*code.first()?))? {
            [_, _, _, _, _, byte] => Some(byte.into()),
            [_, _, _, _, _, a, b, c, d] => Some(i32::from_be_bytes([a, b, c, d])),
            _ => None,
        }
    }

    /// Removes the last instruction that the borrowed compiler emitted. `None` if tipx does not know it.
    pub fn take_back(&mut self) -> Option<Instruction> {
        let (offset, _) = self.borrowed_instructions().last()?;
        let instruction = self.instruction(offset)?;
        self.move_to(offset);
        self.adjust_depth(-instruction.stack_effect());
        Some(instruction)
    }

    /// Emits a forward jump with room for any distance, and returns its offset.
    #[inline(always)]
    pub fn emit_jump(&mut self) -> usize {
        let offset = self.offset();
        self.emit(Instruction(Op::Jump, u32::MAX as usize));
        offset
    }

    /// Makes the jump at one offset lead to another.
    #[inline(always)]
    pub fn land_jump(&mut self, jump: usize, target: usize) {
        self.set_operand(jump, target - jump);
    }

    #[inline(always)]
    fn set_operand(&mut self, offset: usize, operand: usize) {
        assert!(offset + 5 <= self.offset());
        // SAFETY: the four bytes lie in the code.
        unsafe { (*self.env).codeStart.add(offset + 1).cast::<[u8; 4]>().write((operand as u32).to_be_bytes()) }
    }

    /// Whether the code from this offset on can run any command.
    pub fn calls_out(&self, offset: usize) -> bool {
        self.instructions(offset).any(|(_, first)| self.host.opcodes.is_call(first))
    }

    /// The last word to have been compiled.
    pub fn last_word(&self) -> Nested {
        // SAFETY: Tcl keeps a location under the number of each command, and this one's own is among them.
        let commands = unsafe { slice::from_raw_parts((*self.env).cmdMapPtr, (*self.env).numCommands as usize) };
        let ends = commands[self.location + 1..].iter().map(|command| command.codeOffset + command.numCodeBytes);
        let own_code = ends.max().map_or(0, |end| end as usize).max(self.borrowed_from);
        Nested { command: None, words: 1, start: self.offset(), own_code }
    }

    /// The one command of `script`, which is the last word to have been compiled. `None` if there are others.
    #[inline(always)]
    pub fn only_command(&self, script: &[u8]) -> Option<Nested> {
        // SAFETY: Tcl keeps a location and a line record under the number of each command.
        unsafe {
            let env = &*self.env;
            let commands = slice::from_raw_parts(env.cmdMapPtr, env.numCommands as usize);
            let start = script.as_ptr().addr().wrapping_sub(env.source.addr());
            let inside = commands.iter().rev().take_while(|command| command.srcOffset as usize >= start).count();
            let number = (commands.len() - inside).max(self.location + 1);
            let [command, within @ ..] = commands.get(number..)? else { return None };
            let rest = script.get((command.srcOffset + command.numSrcBytes) as usize - start..)?;
            let end = |command: &CmdLocation| command.codeOffset + command.numCodeBytes;
            rest.iter().all(|&byte| byte == b';' || byte.is_ascii_whitespace()).then(|| Nested {
                command: Some(number),
                words: (*(*env.extCmdMapPtr).loc.add(number)).nline as usize,
                start: command.codeOffset as usize,
                own_code: within.iter().map(end).max().unwrap_or(command.codeOffset) as usize,
            })
        }
    }

    /// Has `emit` add to the word or the command, ahead of the instruction at `offset` in its own code. No jump may
    /// cross that place.
    #[inline(always)]
    pub fn insert<T>(&mut self, nested: &Nested, offset: usize, emit: impl FnOnce(&mut Self) -> T) -> T {
        let rest = SmallVec::<[u8; 64]>::from_slice(self.code(offset));
        self.move_to(offset);
        let outcome = emit(self);
        let added = self.offset() - offset;
        // SAFETY: there is room for the rest.
        unsafe { self.extend(rest.len(), rest.len()).copy_from_nonoverlapping(rest.as_ptr(), rest.len()) };

        if let Some(number) = nested.command {
            // SAFETY: the command has a location.
            let location = unsafe { &mut *(*self.env).cmdMapPtr.add(number) };
            let length = location.numCodeBytes as usize;
            location.numCodeBytes += added as Size;
            if matches!(self.instruction(nested.start), Some(Instruction(Op::StartCommand, own)) if own == length) {
                self.set_operand(nested.start, length + added);
            }
            self.move_ranges(nested.start, offset, added);
        }
        outcome
    }

    /// Follows an insertion at `offset` with the exception ranges of the command that begins at `start`.
    ///
    /// `dict merge` has a catch around it. And `TclEmitInvoke` gives a call with operands beneath it a range that leads
    /// `break` and `continue` to code which pops them, and whose jumps the loop has yet to fill in.
    fn move_ranges(&mut self, start: usize, offset: usize, distance: usize) {
        let [start, offset, by] = [start, offset, distance].map(|number| number as Size);
        let mut has_jumps = false;
        for (range, _) in self.ranges().rev().take_while(|(range, _)| range.codeOffset >= start && !is_open(range)) {
            if range.codeOffset >= offset {
                range.codeOffset += by;
                has_jumps = true;
            } else if range.codeOffset + range.numCodeBytes > offset {
                range.numCodeBytes += by;
            } else {
                continue;
            }
            for target in [&mut range.breakOffset, &mut range.continueOffset, &mut range.catchOffset] {
                *target += if *target >= 0 { by } else { 0 };
            }
        }
        for (_, aux) in self.ranges().rev().take_while(|_| has_jumps).filter(|(range, _)| is_open(range)) {
            for (jumps, count) in
                [(aux.breakTargets, aux.numBreakTargets), (aux.continueTargets, aux.numContinueTargets)]
            {
                // SAFETY: the array has that many jumps, in the order of the code.
                let last = (count > 0).then(|| unsafe { &mut *jumps.add(count as usize - 1) });
                if let Some(jump) = last.filter(|jump| **jump as Size >= offset) {
                    *jump = (*jump as Size + by) as _;
                }
            }
            if aux.supportsContinue as u8 != 0 {
                break;
            }
        }
    }

    /// Gives the command that has just been emitted such a range, if a call in its place would have one.
    ///
    /// Once the code is out of date, the engine evaluates the command's text and goes on from its last byte. Without
    /// a range there, a `break` out of the command's new meaning would leave the operands on the stack.
    pub fn protect_loop(&mut self) -> Option<()> {
        // SAFETY: the environment is live.
        let env = unsafe { &*self.env };
        // At 2, the code is never checked for being out of date.
        if env.exceptDepth == 0 || env.currStackDepth == 1 || env.atCmdStart == 2 {
            return Some(());
        }
        let (start, count) = (self.offset(), self.ranges().len());
        self.adjust_depth(-1);
        self.borrow_from(self.host.plain_call?, 1..1)?;
        let Some((range, _)) = self.ranges().nth(count) else {
            self.move_to(start);
            return Some(());
        };
        // Only the handlers are wanted, and the jump over them.
        let ([nop, ..], _) = self.host.opcodes.encode(Instruction(Op::Nop, 0));
        // SAFETY: the call lies in the code.
        unsafe {
            (*self.env).codeStart.add(start).write_bytes(nop, (range.codeOffset + range.numCodeBytes) as usize - start)
        };
        range.numCodeBytes = self.offset() as Size - range.codeOffset;
        Some(())
    }

    /// The exception ranges so far. They are good until another is added.
    fn ranges<'r>(
        &mut self,
    ) -> impl DoubleEndedIterator<Item = (&'r mut ExceptionRange, &'r mut ExceptionAux)> + ExactSizeIterator + use<'r>
    {
        // SAFETY: the two arrays are filled alike, and only the compiler that is running uses them.
        unsafe {
            let (env, count) = (&*self.env, (*self.env).exceptArrayNext as usize);
            let ranges = slice::from_raw_parts_mut(env.exceptArrayPtr, count);
            ranges.iter_mut().zip(slice::from_raw_parts_mut(env.exceptAuxArrayPtr, count))
        }
    }

    /// Makes the code end at an offset up to which it has been written.
    fn move_to(&mut self, offset: usize) {
        // SAFETY: the offset lies in the code array.
        unsafe { (*self.env).codeNext = (*self.env).codeStart.add(offset) };
    }
}

/// Whether the range is still being compiled.
fn is_open(range: &ExceptionRange) -> bool {
    range.numCodeBytes == -1
}
