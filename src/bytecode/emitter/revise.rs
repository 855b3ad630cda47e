//! Reading back the code that Tcl's compilers have emitted, and making room in the middle of it.

use std::ops::Range;
use std::slice;

use smallvec::SmallVec;

use super::Emitter;
use crate::bytecode::opcode::{Instruction, Op, Step};
use crate::tcl::private::layout::CmdLocation;
use crate::tcl::sys::Size;

/// The code that Tcl has just emitted for a command's last word, or for the one command in that word's brackets.
pub struct Nested {
    /// The number of the command in brackets, in `cmdMapPtr`.
    command: Option<usize>,
    pub words: usize,
    /// Where its code begins.
    start: usize,
    /// Where its own instructions begin, after the code of the last command that is nested in it.
    pub own_code: usize,
}

impl Emitter<'_> {
    fn code(&self) -> &[u8] {
        // SAFETY: the code array is filled up to the present offset, and stays as it is while this is borrowed.
        unsafe { slice::from_raw_parts((*self.env).codeStart, self.offset()) }
    }

    pub(super) fn code_mut(&mut self) -> &mut [u8] {
        // SAFETY: as in `code`.
        unsafe { slice::from_raw_parts_mut((*self.env).codeStart, self.offset()) }
    }

    /// Where the text and the code of each command are, indexed by the command's number.
    fn commands(&self) -> &[CmdLocation] {
        // SAFETY: as in `code`.
        unsafe { slice::from_raw_parts((*self.env).cmdMapPtr, (*self.env).numCommands as usize) }
    }

    fn commands_mut(&mut self) -> &mut [CmdLocation] {
        // SAFETY: as in `code`.
        unsafe { slice::from_raw_parts_mut((*self.env).cmdMapPtr, (*self.env).numCommands as usize) }
    }

    /// The instructions in this part of the code.
    pub fn steps(&self, part: Range<usize>) -> impl Iterator<Item = Step> {
        self.host.opcodes.steps(&self.code()[..part.end], part.start)
    }

    /// The instruction before `end`, if the last borrowed compile procedure emitted it.
    pub fn borrowed_before(&self, end: usize) -> Option<Step> {
        self.steps(self.borrowed_from..end).last()
    }

    /// The instruction at this offset, if tipx knows it.
    #[inline]
    pub fn instruction(&self, offset: usize) -> Option<Instruction> {
        self.host.opcodes.decode(self.code().get(offset..)?)
    }

    pub fn second_operand(&self, offset: usize) -> Option<i32> {
        self.host.opcodes.second_operand(self.code().get(offset..)?)
    }

    /// The offset of the note that this part of the code ends with, if any. A `jumpTable` that comes last is a note,
    /// since one that Tcl emits for `switch` always has code after it.
    #[cfg(tcl9)]
    pub fn last_note(&self, part: Range<usize>) -> Option<usize> {
        let [key, jump] = self.steps(part).fold([None; 2], |[_, previous], step| [previous, Some(step)]);
        if jump?.op == Some(Op::JumpTable) { Some(key?.offset) } else { None }
    }

    /// Removes the last instruction that the borrowed compile procedure emitted. `None` if tipx does not know it.
    pub fn take_back(&mut self) -> Option<Instruction> {
        let offset = self.borrowed_before(self.offset())?.offset;
        let instruction = self.instruction(offset)?;
        self.truncate(offset);
        self.adjust_depth(-instruction.stack_effect());
        Some(instruction)
    }

    /// Emits a forward jump with room for any distance, and returns its offset.
    pub fn emit_jump(&mut self) -> usize {
        let offset = self.offset();
        self.emit(Instruction(Op::Jump, u32::MAX as usize));
        offset
    }

    /// Makes the jump at one offset lead to another.
    pub fn land_jump(&mut self, jump: usize, target: usize) {
        debug_assert!(matches!(self.instruction(jump), Some(Instruction(Op::Jump, _))) && target <= self.offset());
        self.set_operand(jump, target - jump);
    }

    fn set_operand(&mut self, offset: usize, operand: usize) {
        let bytes = (operand as u32).to_be_bytes();
        self.code_mut()[offset + 1..][..bytes.len()].copy_from_slice(&bytes);
    }

    /// The code of the last word to have been compiled.
    pub fn last_word(&self) -> Nested {
        let inside = &self.commands()[self.location + 1..];
        let own_code = inside.iter().map(end_of_code).fold(self.borrowed_from, usize::max);
        Nested { command: None, words: 1, start: self.offset(), own_code }
    }

    /// The code of the command in `script`. That is the text between the brackets of the last word to have been
    /// compiled. `None` if the script has several commands.
    pub fn only_command(&self, script: &[u8]) -> Option<Nested> {
        // SAFETY: the environment is live.
        let source = unsafe { (*self.env).source };
        let script_start = script.as_ptr().addr().wrapping_sub(source.addr());
        let commands = self.commands();
        let inside = commands.iter().rev().take_while(|command| command.srcOffset as usize >= script_start).count();
        let number = (commands.len() - inside).max(self.location + 1);
        let [command, within @ ..] = commands.get(number..)? else { return None };

        let rest = script.get((command.srcOffset + command.numSrcBytes) as usize - script_start..)?;
        if !rest.iter().all(|&byte| byte == b';' || byte.is_ascii_whitespace()) {
            return None;
        }
        // SAFETY: Tcl keeps a line record under the number of each command.
        let words = unsafe { (*(*(*self.env).extCmdMapPtr).loc.add(number)).nline as usize };
        let start = command.codeOffset as usize;
        Some(Nested {
            command: Some(number),
            words,
            start,
            own_code: within.iter().map(end_of_code).max().unwrap_or(start),
        })
    }

    /// Inserts what `emit` emits before the instruction at `offset`, which is in `nested`'s own code. The bytecode
    /// stays well formed only if no jump crosses that place.
    #[inline]
    pub fn insert<T>(&mut self, nested: &Nested, offset: usize, emit: impl FnOnce(&mut Self) -> T) -> T {
        let rest = SmallVec::<[u8; 64]>::from_slice(&self.code()[offset..]);
        self.truncate(offset);
        let outcome = emit(self);
        let added = self.offset() - offset;
        self.append(&rest, rest.len());

        let Some(number) = nested.command else { return outcome };
        let location = &mut self.commands_mut()[number];
        let length = location.numCodeBytes as usize;
        location.numCodeBytes += added as Size;
        if matches!(self.instruction(nested.start), Some(Instruction(Op::StartCommand, own)) if own == length) {
            self.set_operand(nested.start, length + added);
        }
        self.move_ranges(nested.start, offset, added);
        outcome
    }
}

fn end_of_code(command: &CmdLocation) -> usize {
    (command.codeOffset + command.numCodeBytes) as usize
}
