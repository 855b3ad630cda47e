//! Reading back the code that Tcl's compilers have emitted, and making room in the middle of it.

use std::slice;

use smallvec::SmallVec;

use super::Emitter;
use crate::bytecode::opcode::{Instruction, Op};
use crate::tcl::private::layout::CmdLocation;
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
    fn code(&self) -> &[u8] {
        // SAFETY: the code array is filled up to the present offset, and stays as it is while this is borrowed.
        unsafe { slice::from_raw_parts((*self.env).codeStart, self.offset()) }
    }

    pub(super) fn code_mut(&mut self) -> &mut [u8] {
        // SAFETY: as in `code`.
        unsafe { slice::from_raw_parts_mut((*self.env).codeStart, self.offset()) }
    }

    /// Where each command so far has its text and its code, under its number.
    fn commands(&self) -> &[CmdLocation] {
        // SAFETY: as in `code`.
        unsafe { slice::from_raw_parts((*self.env).cmdMapPtr, (*self.env).numCommands as usize) }
    }

    fn commands_mut(&mut self) -> &mut [CmdLocation] {
        // SAFETY: as in `code`.
        unsafe { slice::from_raw_parts_mut((*self.env).cmdMapPtr, (*self.env).numCommands as usize) }
    }

    /// The offset and the first byte of each instruction from this offset on.
    pub fn instructions(&self, offset: usize) -> impl Iterator<Item = (usize, u8)> {
        self.host.opcodes.instructions(self.code(), offset)
    }

    /// The same, for those that the last borrowed compiler emitted.
    pub fn borrowed_instructions(&self) -> impl Iterator<Item = (usize, u8)> {
        self.instructions(self.borrowed_from)
    }

    /// The instruction at this offset, if tipx knows it.
    #[inline]
    pub fn instruction(&self, offset: usize) -> Option<Instruction> {
        self.host.opcodes.decode(self.code().get(offset..)?)
    }

    pub fn second_operand(&self, offset: usize) -> Option<i32> {
        self.host.opcodes.second_operand(self.code().get(offset..)?)
    }

    /// Where a note begins, if the code from `start` to `end` ends with one. Tcl's own `jumpTable` never comes last.
    #[cfg(tcl9)]
    pub fn note_before(&self, start: usize, end: usize) -> Option<usize> {
        let mut last_two = [None; 2];
        for (offset, first) in self.instructions(start).take_while(|&(offset, _)| offset < end) {
            last_two = [last_two[1], self.host.opcodes.op(first).map(|op| (offset, op))];
        }
        let [Some((key, Op::Push)), Some((_, Op::JumpTable))] = last_two else { return None };
        Some(key)
    }

    /// Removes the last instruction that the borrowed compiler emitted. `None` if tipx does not know it.
    pub fn take_back(&mut self) -> Option<Instruction> {
        let (offset, _) = self.borrowed_instructions().last()?;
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
        self.set_operand(jump, target - jump);
    }

    fn set_operand(&mut self, offset: usize, operand: usize) {
        let bytes = (operand as u32).to_be_bytes();
        self.code_mut()[offset + 1..][..bytes.len()].copy_from_slice(&bytes);
    }

    /// Whether the code from this offset on can run any command.
    pub fn calls_out(&self, offset: usize) -> bool {
        self.instructions(offset).any(|(_, first)| self.host.opcodes.is_call(first))
    }

    /// The last word to have been compiled.
    pub fn last_word(&self) -> Nested {
        let inside = &self.commands()[self.location + 1..];
        let own_code = inside.iter().map(end_of_code).fold(self.borrowed_from, usize::max);
        Nested { command: None, words: 1, start: self.offset(), own_code }
    }

    /// The one command of `script`, which is the last word to have been compiled. `None` if there are others.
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

    /// Has `emit` add to the word or the command, ahead of the instruction at `offset` in its own code. The bytecode is
    /// well formed only if no jump crosses that place.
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
