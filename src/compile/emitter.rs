//! Writing the bytecode of one command.
//!
//! Tcl exports no function that compiles a word or a variable name. So the emitter lends the words to one of Tcl's
//! own command compilers, and then takes back the last instructions that it emitted.

use std::ops::Range;
use std::{mem, ptr, slice};

use crate::tcl::sys::{TCL_TOKEN_SIMPLE_WORD, Tcl_Interp, Tcl_Parse, Tcl_Token};
use smallvec::SmallVec;

use super::Inline;
use super::compiler::Host;
use super::opcode::{Instruction, Op};
use super::private::{Command, CompileEnv, ECL, internal};
use crate::tcl::{OK, Obj, Size};

pub struct Emitter {
    host: &'static Host,
    interp: *mut Tcl_Interp,
    parse: *mut Tcl_Parse,
    command: *mut Command,
    env: *mut CompileEnv,
    /// The first token of each word. Word 0 is the command's name.
    words: SmallVec<[*mut Tcl_Token; 8]>,
    /// Where the lines of this command's words are recorded.
    location: usize,
    /// Where in the code the last borrowed compiler began.
    borrowed_from: usize,
}

impl Emitter {
    /// # Safety
    /// The pointers are the arguments of a compile procedure, which outlives the emitter.
    pub unsafe fn new(
        host: &'static Host,
        interp: *mut Tcl_Interp,
        parse: *mut Tcl_Parse,
        command: *mut Command,
        env: *mut CompileEnv,
    ) -> Emitter {
        // SAFETY: each word is one token followed by its components, and Tcl has just recorded this command's lines.
        unsafe {
            let mut next = (*parse).tokenPtr;
            let word = |_| {
                let after = next.add(1 + (*next).numComponents as usize);
                mem::replace(&mut next, after)
            };
            let words = (0..(*parse).numWords).map(word).collect();
            let location = (*(*env).extCmdMapPtr).nuloc as usize - 1;
            Emitter { host, interp, parse, command, env, words, location, borrowed_from: 0 }
        }
    }

    #[cfg(not(tcl9))]
    pub fn env(&self) -> *mut CompileEnv {
        self.env
    }

    /// The numbers of all the words but the command's name.
    pub fn arguments(&self) -> Range<usize> {
        1..self.words.len()
    }

    /// Whether the word needs no substitution, so that it does not matter when it is pushed.
    pub fn is_literal(&self, word: usize) -> bool {
        // SAFETY: the tokens live as long as the parse.
        unsafe { (*self.words[word]).type_ as u32 == TCL_TOKEN_SIMPLE_WORD }
    }

    /// Whether the word is the name of a variable that the procedure already has a slot for.
    #[cfg(not(tcl9))]
    pub fn names_a_local(&self, word: usize) -> bool {
        // SAFETY: a literal word's one component is its text, and each local's name follows it in one block.
        unsafe {
            let Some(procedure) = (*self.env).procPtr.as_ref().filter(|_| self.is_literal(word)) else { return false };
            let text = &*self.words[word].add(1);
            let wanted = slice::from_raw_parts(text.start, text.size as usize);
            let mut local = procedure.firstLocalPtr;
            while !local.is_null() {
                if slice::from_raw_parts((*local).name.as_ptr(), (*local).nameLength as usize) == wanted {
                    // Temporaries have an empty name.
                    return !wanted.is_empty();
                }
                local = (*local).nextPtr;
            }
            false
        }
    }

    /// Has Tcl compile its own version of `inline` with these words as the arguments. `None` if it declines.
    pub fn borrow(&mut self, inline: Inline, arguments: Range<usize>) -> Option<()> {
        assert!(arguments.end <= self.words.len());
        // The word before the arguments stands in for the command's name, which no compiler looks at.
        let name = arguments.start - 1;
        let compiler = self.host.core_compiler(inline)?;
        self.borrowed_from = self.offset();
        // SAFETY: the parse and the line record are narrowed to words that exist, and both are put back. Tcl's
        // compilers take lines from the newest record, which may by now be that of a command inside an earlier word.
        let status = unsafe {
            let map = (*self.env).extCmdMapPtr;
            let newest = (*map).nuloc as usize - 1;
            let own = (*map).loc.add(self.location).read();
            let narrowed = ECL { line: own.line.add(name), next: own.next.add(name), ..own };
            let record = ptr::replace((*map).loc.add(newest), narrowed);
            let tokens = mem::replace(&mut (*self.parse).tokenPtr, self.words[name]);
            let count = mem::replace(&mut (*self.parse).numWords, (arguments.len() + 1) as _);

            let status = compiler(self.interp, self.parse, self.command, self.env);

            (*self.parse).numWords = count;
            (*self.parse).tokenPtr = tokens;
            *(*map).loc.add(newest) = record;
            status
        };
        (status == OK).then_some(())
    }

    /// Removes the last instruction that the borrowed compiler emitted. `None` if tipx does not know it.
    pub fn take_back(&mut self) -> Option<Instruction> {
        // SAFETY: the code array is filled up to the offset.
        let mut code = unsafe { &slice::from_raw_parts((*self.env).codeStart, self.offset())[self.borrowed_from..] };
        // Instructions vary in size, so the last one can only be found from the front.
        while let rest @ [_, ..] = &code[self.host.opcodes.size(*code.first()?)..] {
            code = rest;
        }
        let instruction = self.host.opcodes.decode(code)?;
        // SAFETY: the bytes given up are the last ones written.
        unsafe { (*self.env).codeNext = (*self.env).codeNext.sub(code.len()) };
        self.adjust_depth(-self.host.opcodes.stack_effect(instruction));
        Some(instruction)
    }

    /// Emits the code that substitutes a word and pushes its value.
    pub fn push_word(&mut self, word: usize) -> Option<()> {
        self.borrow(Inline::Lindex, word..word + 1)?;
        matches!(self.take_back()?, Instruction(Op::LindexMulti, 1)).then_some(())
    }

    /// Pushes a literal that, unlike the script's own, no other code shares.
    pub fn push_private(&mut self, literal: &Obj) {
        // SAFETY: Tcl takes a reference of its own, and the entry is optional.
        let index = unsafe { internal!(tclAddLiteralObj(self.env, literal.as_ptr(), ptr::null_mut())) } as usize;
        self.emit(Instruction(if index <= u8::MAX.into() { Op::Push1 } else { Op::Push4 }, index));
    }

    pub fn emit(&mut self, instruction: Instruction) {
        // SAFETY: there is room for each byte before it is written.
        unsafe {
            for byte in self.host.opcodes.encode(instruction) {
                if (*self.env).codeNext == (*self.env).codeEnd {
                    internal!(tclExpandCodeArray(self.env.cast()));
                }
                *(*self.env).codeNext = byte;
                (*self.env).codeNext = (*self.env).codeNext.add(1);
            }
            // 1 says that the last instruction was `startCommand`; 2, that this script is to have none.
            if (*self.env).atCmdStart == 1 {
                (*self.env).atCmdStart = 0;
            }
        }
        self.adjust_depth(self.host.opcodes.stack_effect(instruction));
    }

    /// Tells Tcl that the stack is this much deeper from here on. It sizes the stack by the deepest point.
    pub fn adjust_depth(&mut self, change: isize) {
        // SAFETY: nothing else is using the environment during this call.
        let env = unsafe { &mut *self.env };
        let before = env.currStackDepth;
        env.currStackDepth += change as Size;
        env.maxStackDepth = env.maxStackDepth.max(before).max(env.currStackDepth);
    }

    /// Where the next instruction will go.
    pub fn offset(&self) -> usize {
        // SAFETY: both point into the code array.
        unsafe { (*self.env).codeNext.offset_from_unsigned((*self.env).codeStart) }
    }
}
