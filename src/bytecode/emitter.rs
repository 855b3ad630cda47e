//! The `Emitter`, through which a compile procedure reads the words of its command and writes the bytecode for it.
//!
//! Tcl exports no function that compiles a word or a variable name. So the emitter lends the words to one of Tcl's
//! own command compilers, and then takes back the last instructions that it emitted.
//!
//! The arrays of a `CompileEnv` start out as fields of the structure itself, and Tcl keeps pointers to them. A Rust
//! reference to the structure would make those pointers invalid, so it is only ever reached through a raw pointer.
#![allow(unsafe_code)]

mod aux_data;
mod compile_proc;
mod ranges;
mod revise;
mod scope;
mod source;
mod verify;
mod words;

use std::ops::Range;
use std::{mem, ptr, slice};

use smallvec::SmallVec;

pub use compile_proc::{Compile, compile_proc};
pub use revise::Nested;
pub use scope::{Namespace, Scope};
pub use words::Part;

use super::host::Host;
use super::inline::Inline;
use super::opcode::{Instruction, Op};
use super::target::Target;
use crate::tcl::private::command::{CompileProc, Internals, Preserved};
use crate::tcl::private::layout::{AFTER_START_COMMAND, CompileEnv, ECL, internal};
use crate::tcl::sys::{OK, Size, Tcl_Interp, Tcl_Parse, Tcl_Token};
use crate::tcl::{Interp, Obj};

/// The arguments of a `compileProc`, while it compiles one command.
pub struct Emitter<'a> {
    pub host: &'static Host,
    interp: &'a mut Interp,
    parse: *mut Tcl_Parse,
    /// The command that is being compiled. A script can delete it meanwhile, since folding a constant expression that
    /// fails fires the traces on `errorInfo`.
    command: Preserved,
    env: *mut CompileEnv,
    /// The first token of each word. Word 0 is the command's name.
    words: SmallVec<[*const Tcl_Token; 8]>,
    /// The number of this command in `extCmdMapPtr`, which has the line of each word.
    location: usize,
    /// Where in the code the last borrowed compile procedure began.
    borrowed_from: usize,
    /// The interpreter's `compileEpoch` when Tcl chose this command's compiler.
    epoch: usize,
    /// The depth of the stack before this command's code.
    base_depth: isize,
    /// The report sets this, to be told of each edit in place. `escape::observed_attempt` moves it into the attempt
    /// that it emits.
    pub on_success: Option<OnSuccess>,
}

/// A function that is told of each success of an attempt, and is given its operands.
pub type OnSuccess = Box<dyn Fn(&[Obj])>;

impl<'a> Emitter<'a> {
    /// # Safety
    /// These are the arguments of a compile procedure, which runs for all of `'a`.
    #[inline]
    unsafe fn new(
        host: &'static Host,
        interp: &'a mut Interp,
        parse: *mut Tcl_Parse,
        command: Internals,
        env: *mut CompileEnv,
    ) -> Self {
        // SAFETY: each word is one token followed by its components, and Tcl has just recorded this command's lines.
        unsafe {
            let mut code = Emitter {
                host,
                epoch: host.checked.compile_epoch(interp),
                interp,
                parse,
                command: Preserved::new(command),
                env,
                words: SmallVec::new(),
                location: (*(*env).extCmdMapPtr).nuloc as usize - 1,
                borrowed_from: 0,
                base_depth: (*env).currStackDepth as isize,
                on_success: None,
            };
            let mut word = (*parse).tokenPtr;
            for _ in 0..(*parse).numWords {
                code.words.push(word);
                word = word.add(1 + (*word).numComponents as usize);
            }
            code
        }
    }

    /// The address of the `CompileEnv`. It distinguishes this compilation from any other that a trace has started
    /// meanwhile.
    pub fn identity(&self) -> usize {
        self.env.addr()
    }

    pub fn interp_ptr(&self) -> *mut Tcl_Interp {
        self.interp.as_ptr()
    }

    /// The command that is being compiled, unless it has been deleted.
    pub fn command(&self) -> Option<Internals<'_>> {
        self.command.get(self.interp)
    }

    /// Whether any command that Tcl compiles has been deleted or renamed since this one was looked up.
    pub fn is_out_of_date(&self) -> bool {
        self.epoch != self.host.checked.compile_epoch(self.interp)
    }

    /// Has Tcl's compile procedure for the command `inline` compile these words as its arguments. `None` if it
    /// declines.
    pub fn borrow(&mut self, inline: Inline, arguments: Range<usize>) -> Option<()> {
        // SAFETY: Tcl's compile procedures for these commands ignore their `cmdPtr`.
        unsafe { self.borrow_from(self.host.core(inline).compile_proc?, arguments) }
    }

    /// Has any compile procedure compile these words as its arguments. `None` if it declines.
    ///
    /// # Safety
    /// The compile procedure can be given the command that is being compiled as its `cmdPtr`.
    pub unsafe fn borrow_from(&mut self, compiler: CompileProc, arguments: Range<usize>) -> Option<()> {
        assert!(0 < arguments.start && arguments.start <= arguments.end && arguments.end <= self.words.len());
        // The word before the arguments stands in for the command's name, which no compiler looks at.
        let name = arguments.start - 1;
        self.borrowed_from = self.offset();
        // SAFETY: the parse and the line record are narrowed to words that exist, and both are put back. Tcl's compile
        // procedures take their lines from the newest record. By now that may be the record of a command inside an
        // earlier word, so ours is put in its place meanwhile.
        let status = unsafe {
            let map = (*self.env).extCmdMapPtr;
            let newest = (*map).nuloc as usize - 1;
            let own = (*map).loc.add(self.location).read();
            let narrowed = ECL { line: own.line.add(name), next: own.next.add(name), ..own };
            let record = ptr::replace((*map).loc.add(newest), narrowed);
            let tokens = mem::replace(&mut (*self.parse).tokenPtr, self.words[name].cast_mut());
            let count = mem::replace(&mut (*self.parse).numWords, (arguments.len() + 1) as _);

            let status = compiler(self.interp.for_script(), self.parse, self.command.as_ptr(), self.env);

            (*self.parse).numWords = count;
            (*self.parse).tokenPtr = tokens;
            *(*map).loc.add(newest) = record;
            status
        };
        if status == OK { Some(()) } else { None }
    }

    /// Removes the last instruction, a load or a store, and returns its variable.
    pub fn take_back_target(&mut self) -> Option<Target> {
        Target::of(self.take_back()?)
    }

    /// Has Tcl find or make the slot of the scalar that this word names.
    pub fn slot(&mut self, word: usize) -> Option<Target> {
        self.borrow(Inline::Set, word..word + 1)?;
        self.take_back_target().filter(|target| matches!(target, Target::Scalar(_)))
    }

    /// Emits the code that substitutes a word and pushes its value, without expanding it.
    pub fn push_word(&mut self, word: usize) -> Option<()> {
        self.borrow(Inline::Lindex, word..word + 1)?;
        let Instruction(Op::LindexMulti, 1) = self.take_back()? else { return None };
        Some(())
    }

    pub fn push_words(&mut self, words: Range<usize>) -> Option<()> {
        for word in words {
            self.push_word(word)?;
        }
        Some(())
    }

    /// Adds a literal to the code, and returns its number. It is not entered in the interpreter's literal table, so no
    /// other code shares it.
    pub fn add_private(&mut self, literal: &Obj) -> usize {
        // SAFETY: Tcl takes a reference of its own, and the entry is optional.
        unsafe { internal!(tclAddLiteralObj(self.env, literal.as_ptr(), ptr::null_mut())) as usize }
    }

    pub fn is_empty_literal(&self, number: usize) -> bool {
        // SAFETY: the array has that many entries, each of which holds a value.
        unsafe {
            let literals = slice::from_raw_parts((*self.env).literalArrayPtr, (*self.env).literalArrayNext as usize);
            Obj::retain(literals[number].objPtr).is_empty_string()
        }
    }

    pub fn push_private(&mut self, literal: &Obj) {
        let number = self.add_private(literal);
        self.emit(Instruction(Op::Push, number));
    }

    /// Adds an instruction to the code. Only a debug build checks that the engine can run it there.
    #[inline]
    pub fn emit(&mut self, instruction: Instruction) {
        debug_assert!(self.can_run(instruction), "{instruction:?} would crash the engine");
        let (bytes, size) = self.host.opcodes.encode(instruction);
        self.append(&bytes, size);
        self.adjust_depth(instruction.stack_effect());
    }

    /// Emits an instruction whose second operand is one byte.
    #[cfg(tcl9)]
    pub fn emit_with_flags(&mut self, instruction: Instruction, flags: i32) {
        self.emit(instruction);
        *self.code_mut().last_mut().expect("it has just been emitted") = flags as u8;
    }

    pub fn pop(&mut self, count: usize) {
        for _ in 0..count {
            self.emit(Instruction(Op::Pop, 0));
        }
    }

    /// Adds the first `size` of these bytes to the code. The other bytes are written too, past the new end of the code,
    /// because a copy of a fixed size is quicker.
    #[inline]
    fn append(&mut self, bytes: &[u8], size: usize) {
        let env = self.env;
        // SAFETY: the pointers are those of the code array, which Tcl doubles on each call until it has the room.
        unsafe {
            while (*env).codeEnd.offset_from_unsigned((*env).codeNext) < bytes.len() {
                internal!(tclExpandCodeArray(env.cast()));
            }
            (*env).atCmdStart &= !AFTER_START_COMMAND;
            (*env).codeNext.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            (*env).codeNext = (*env).codeNext.add(size.min(bytes.len()));
        }
    }

    /// Makes the code end at an earlier offset.
    fn truncate(&mut self, offset: usize) {
        assert!(offset <= self.offset());
        // SAFETY: the offset lies in the code array.
        unsafe { (*self.env).codeNext = (*self.env).codeStart.add(offset) };
    }

    /// Where the next instruction will go.
    pub fn offset(&self) -> usize {
        // SAFETY: both point into the code array.
        unsafe { (*self.env).codeNext.offset_from_unsigned((*self.env).codeStart) }
    }

    pub fn stack_depth(&self) -> isize {
        // SAFETY: the environment is live.
        unsafe { (*self.env).currStackDepth as isize }
    }

    /// Tells Tcl that the stack is this much deeper from here on. It sizes the stack by the deepest point.
    pub fn adjust_depth(&mut self, change: isize) {
        let env = self.env;
        // SAFETY: the environment is live.
        unsafe {
            let before = (*env).currStackDepth;
            (*env).currStackDepth += change as Size;
            (*env).maxStackDepth = (*env).maxStackDepth.max(before).max((*env).currStackDepth);
        }
    }
}
