//! Reading the words of one command, and writing its bytecode.
//!
//! Tcl exports no function that compiles a word or a variable name. So the emitter lends the words to one of Tcl's
//! own command compilers, and then takes back the last instructions that it emitted.
#![allow(unsafe_code)]

mod entry;
mod revise;

use std::ffi::CString;
use std::marker::PhantomData;
use std::ops::Range;
use std::{mem, ptr, slice};

use smallvec::SmallVec;

pub use entry::{Compile, compile_proc};
pub use revise::Nested;

use super::host::Host;
use super::inline::Inline;
use super::target::Target;
use crate::tcl::private::command::{CompileProc, Internals};
use crate::tcl::private::layout::{Command, CompileEnv, ECL, internal};
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::private::{engine, variable};
use crate::tcl::sys::{self, OK, Size, Tcl_Interp, Tcl_Namespace, Tcl_Parse, Tcl_Token, stub};
use crate::tcl::{Interp, Obj};

pub struct Emitter<'a> {
    pub host: &'static Host,
    pub interp: Interp,
    parse: *mut Tcl_Parse,
    command: *mut Command,
    env: *mut CompileEnv,
    /// The first token of each word. Word 0 is the command's name.
    words: SmallVec<[*mut Tcl_Token; 8]>,
    /// The text of the script.
    source: PhantomData<&'a [u8]>,
    /// Where the lines of this command's words are recorded.
    location: usize,
    /// Where in the code the last borrowed compiler began.
    borrowed_from: usize,
    /// The interpreter's `compileEpoch` when Tcl chose this command's compiler.
    epoch: usize,
}

impl<'a> Emitter<'a> {
    /// # Safety
    /// The pointers are the arguments of a compile procedure, which runs for all of `'a`.
    #[inline(always)]
    unsafe fn new(
        host: &'static Host,
        interp: *mut Tcl_Interp,
        parse: *mut Tcl_Parse,
        command: *mut Command,
        env: *mut CompileEnv,
    ) -> Self {
        // SAFETY: each word is one token followed by its components, and Tcl has just recorded this command's lines.
        unsafe {
            let source = PhantomData;
            let location = (*(*env).extCmdMapPtr).nuloc as usize - 1;
            let interp = Interp::from_raw(interp);
            let words = SmallVec::new();
            let epoch = engine::compile_epoch(interp.as_ptr());
            let mut code =
                Emitter { host, interp, parse, command, env, words, source, location, borrowed_from: 0, epoch };
            let mut word = (*parse).tokenPtr;
            for _ in 0..(*parse).numWords {
                code.words.push(word);
                word = word.add(1 + (*word).numComponents as usize);
            }
            code
        }
    }

    pub fn env(&self) -> *mut CompileEnv {
        self.env
    }

    /// The command that is being compiled.
    pub fn command(&self) -> Option<Internals> {
        // SAFETY: Tcl holds it while its compile procedure runs.
        unsafe { Internals::of(self.command.cast()) }
    }

    /// Whether a compiled command has been deleted or renamed meanwhile, perhaps this very one. A script can run while
    /// a word is compiled, since folding a constant expression that fails fires the traces on `errorInfo`.
    pub fn is_out_of_date(&self) -> bool {
        // SAFETY: the interpreter is live.
        self.epoch != unsafe { engine::compile_epoch(self.interp.as_ptr()) }
    }

    pub fn stack_depth(&self) -> isize {
        // SAFETY: the environment is live.
        unsafe { (*self.env).currStackDepth as isize }
    }

    /// The numbers of all the words but the command's name.
    pub fn arguments(&self) -> Range<usize> {
        1..self.words.len()
    }

    /// The text of the word's first component, if that is all there is to the word and it has this type.
    #[inline(always)]
    fn only_component(&self, word: usize, kind: u32) -> Option<&'a [u8]> {
        // SAFETY: the tokens and their text live as long as the parse.
        unsafe {
            let component = ((*self.words[word]).numComponents == 1).then(|| &*self.words[word].add(1))?;
            (component.type_ as u32 == kind && !self.is_expanded(word))
                .then(|| slice::from_raw_parts(component.start.cast(), component.size as usize))
        }
    }

    /// The word's text, if it needs no substitution.
    pub fn literal(&self, word: usize) -> Option<&'a [u8]> {
        self.only_component(word, sys::TCL_TOKEN_TEXT as _)
    }

    /// The word as it is written.
    pub fn text(&self, word: usize) -> &'a [u8] {
        // SAFETY: the tokens and their text live as long as the parse.
        unsafe { slice::from_raw_parts((*self.words[word]).start.cast(), (*self.words[word]).size as usize) }
    }

    /// The script between the brackets, if the word is one command substitution.
    pub fn script(&self, word: usize) -> Option<&'a [u8]> {
        self.only_component(word, sys::TCL_TOKEN_COMMAND as _)?.strip_prefix(b"[")?.strip_suffix(b"]")
    }

    /// The text of the substitution that the word begins with, if more follows it.
    #[inline(always)]
    pub fn leading_substitution(&self, word: usize) -> Option<&'a [u8]> {
        // SAFETY: the tokens and their text live as long as the parse. A word's components follow it.
        unsafe {
            let count = (*self.words[word]).numComponents;
            let first = (count > 1).then(|| &*self.words[word].add(1))?;
            (first.numComponents + 1 < count && first.type_ as u32 != sys::TCL_TOKEN_TEXT as u32)
                .then(|| slice::from_raw_parts(first.start.cast(), first.size as usize))
        }
    }

    pub fn is_expanded(&self, word: usize) -> bool {
        // SAFETY: the tokens live as long as the parse.
        unsafe { (*self.words[word]).type_ == sys::TCL_TOKEN_EXPAND_WORD as _ }
    }

    /// Whether this command is within the words of one that has `{*}`.
    pub fn is_in_expansion(&self) -> bool {
        // SAFETY: the environment is live.
        unsafe { (*self.env).expandCount > 0 }
    }

    /// Whether `interp limit` is counting the commands of this interpreter.
    pub fn has_command_limit(&self) -> bool {
        // SAFETY: the interpreter is live.
        unsafe { stub!(tcl_LimitTypeEnabled(self.interp.as_ptr(), sys::TCL_LIMIT_COMMANDS as _)) != 0 }
    }

    /// Whether the procedure already has a slot for a variable of this name.
    pub fn has_local(&self, name: &[u8]) -> bool {
        // SAFETY: the environment is live, and so is its procedure if it has one.
        unsafe { variable::slot_of((*self.env).procPtr, name) }.is_some()
    }

    /// The word's text, if that is the name of a scalar that can have a slot.
    pub fn local_name(&self, word: usize) -> Option<&'a [u8]> {
        // SAFETY: the environment is live.
        let is_in_procedure = unsafe { !(*self.env).procPtr.is_null() };
        let name = (is_in_procedure && word < self.words.len()).then(|| self.literal(word))??;
        (!name.ends_with(b")") && !name.windows(2).any(|pair| pair == b"::")).then_some(name)
    }

    /// The command that a name means in a namespace, or in the current one if that is null.
    pub fn find_command(&self, name: &[u8], namespace: *mut Tcl_Namespace) -> Option<Internals> {
        let text = CString::new(name).ok()?;
        // SAFETY: both are live, and Tcl returns null or a live command.
        unsafe { Internals::of(stub!(tcl_FindCommand(self.interp.as_ptr(), text.as_ptr(), namespace, 0))) }
    }

    /// Has Tcl compile its own version of `inline` with these words as the arguments. `None` if it declines.
    pub fn borrow(&mut self, inline: Inline, arguments: Range<usize>) -> Option<()> {
        self.borrow_from(self.host.core(inline).procedure?, arguments)
    }

    fn borrow_from(&mut self, compiler: CompileProc, arguments: Range<usize>) -> Option<()> {
        assert!(arguments.end <= self.words.len());
        // The word before the arguments stands in for the command's name, which no compiler looks at.
        let name = arguments.start - 1;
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

            let status = compiler(self.interp.as_ptr(), self.parse, self.command, self.env);

            (*self.parse).numWords = count;
            (*self.parse).tokenPtr = tokens;
            *(*map).loc.add(newest) = record;
            status
        };
        (status == OK).then_some(())
    }

    /// Removes the last instruction, a load or a store, and returns its variable.
    pub fn take_back_target(&mut self) -> Option<Target> {
        Target::of(self.take_back()?)
    }

    /// Emits the code that substitutes a word and pushes its value, without expanding it.
    pub fn push_word(&mut self, word: usize) -> Option<()> {
        self.borrow(Inline::Lindex, word..word + 1)?;
        matches!(self.take_back()?, Instruction(Op::LindexMulti, 1)).then_some(())
    }

    /// Adds a literal that, unlike the script's own, no other code shares. Returns its number.
    pub fn add_private(&mut self, literal: &Obj) -> usize {
        // SAFETY: Tcl takes a reference of its own, and the entry is optional.
        unsafe { internal!(tclAddLiteralObj(self.env, literal.as_ptr(), ptr::null_mut())) as usize }
    }

    pub fn is_empty_literal(&self, number: usize) -> bool {
        // SAFETY: the array has that many entries, each of which holds a value.
        unsafe {
            let env = &*self.env;
            let literals = slice::from_raw_parts(env.literalArrayPtr, env.literalArrayNext as usize);
            Obj::retain(literals[number].objPtr).is_empty_string()
        }
    }

    pub fn push_private(&mut self, literal: &Obj) {
        let number = self.add_private(literal);
        self.emit(Instruction(Op::Push, number));
    }

    #[inline(always)]
    pub fn emit(&mut self, instruction: Instruction) {
        let (bytes, size) = self.host.opcodes.encode(instruction);
        // SAFETY: there is room for all the bytes, although fewer may count.
        unsafe { self.extend(size, bytes.len()).cast::<[u8; _]>().write(bytes) };
        self.adjust_depth(instruction.stack_effect());
    }

    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        (0..count).for_each(|_| self.emit(Instruction(Op::Pop, 0)));
    }

    /// Makes the code `size` bytes longer, and returns the place for them, which has room for `room`.
    #[inline(always)]
    fn extend(&mut self, size: usize, room: usize) -> *mut u8 {
        // SAFETY: the pointers are those of the code array, which Tcl doubles on each call.
        unsafe {
            while (*self.env).codeEnd.offset_from_unsigned((*self.env).codeNext) < room {
                internal!(tclExpandCodeArray(self.env.cast()));
            }
            // 1 says that the last instruction was `startCommand`; 2, that this script is to have none.
            (*self.env).atCmdStart &= !1;
            let place = (*self.env).codeNext;
            (*self.env).codeNext = place.add(size);
            place
        }
    }

    /// Tells Tcl that the stack is this much deeper from here on. It sizes the stack by the deepest point.
    #[inline(always)]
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
