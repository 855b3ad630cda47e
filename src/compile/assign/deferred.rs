//! Compiling Tcl 9.1's `dict replace` and `dict remove` so that they have a tail.
//!
//! The host edits after each key, and so would copy at the first, when later words have yet to read the variable or to
//! fail. So unless the first edit has to be made at once, these make all of them after the last word:
//!
//! ```text
//! dict remove $v $a $b:    load v; load a; unless v is held as a dictionary, remove a from it; load b;
//!                          reverse 3; reverse 2; dictRemove; reverse 2; dictRemove
//! ```

use super::form::Form;
use crate::compile::emitter::{Compile, Emitter, compile_proc};
use crate::compile::escape::{self, Attempt, Operands};
use crate::tcl::private::command::{CompileProc, Internals};
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::{Interp, Obj};

/// The form's command and what is to compile it within an assignment, if that is not the host.
pub fn compiler(code: &Emitter, form: &Form) -> Option<(Internals, Option<CompileProc>)> {
    let (name, procedure) = match form.spelling {
        ("dict", Some("remove")) => (&b"::tcl::dict::remove"[..], compile_proc::<Deferred<1>>()),
        ("dict", Some("replace")) => (&b"::tcl::dict::replace"[..], compile_proc::<Deferred<2>>()),
        _ => return None,
    };
    let command = code.find_command(name, std::ptr::null_mut()).filter(|&command| form.is_core(command))?;
    command.compilation().procedure.map(|_| (command, Some(procedure)))
}

/// Each edit takes this many words.
struct Deferred<const WORDS: usize>;

impl<const WORDS: usize> Compile for Deferred<WORDS> {
    fn compile(code: &mut Emitter) -> Option<()> {
        let edit = Instruction(if WORDS == 1 { Op::DictRemove } else { Op::DictPut }, 0);
        let count = Some(code.arguments().len()).filter(|&count| count > 1 && (count - 1) % WORDS == 0)?;
        if count == 1 + WORDS || code.is_in_expansion() {
            code.push_word(1)?;
            for first in (2..=count).step_by(WORDS) {
                (first..first + WORDS).try_for_each(|word| code.push_word(word))?;
                code.emit(edit);
            }
            return Some(());
        }
        (1..=1 + WORDS).try_for_each(|word| code.push_word(word))?;

        // The first edit leaves its words where they are. To make it again changes nothing.
        let jump = escape::attempt(code, CanWait, Operands { count: 1 + WORDS, kept: WORDS, before_expansion: None });
        (0..=WORDS).for_each(|_| code.emit(Instruction(Op::Over, WORDS)));
        code.emit(edit);
        code.emit(Instruction(Op::Reverse, 2 + WORDS));
        code.pop(1);
        code.emit(Instruction(Op::Reverse, WORDS));
        code.land_jump(jump, code.offset());

        for key in (2 + WORDS..=count).step_by(WORDS) {
            (key..key + WORDS).try_for_each(|word| code.push_word(word))?;
            if key + WORDS <= count && code.literal(key).is_none() {
                let jump =
                    escape::attempt(code, PrintKey, Operands { count: WORDS, kept: WORDS - 1, before_expansion: None });
                code.land_jump(jump, code.offset());
            }
        }
        code.emit(Instruction(Op::Reverse, count));
        for _ in 0..(count - 1) / WORDS {
            code.emit(Instruction(Op::Reverse, 1 + WORDS));
            code.emit(edit);
        }
        Some(())
    }
}

/// Succeeds if the first edit could not fail.
#[derive(Clone, Copy)]
struct CanWait;

impl Attempt for CanWait {
    fn run(&self, interp: &mut Interp, operands: &[Obj]) -> Option<Obj> {
        let (dict, words) = operands.split_first()?;
        dict.is_dict().then(|| PrintKey.run(interp, words))?
    }
}

/// Does all that a later word could see of an edit that waits: the hash table gives its key a string form.
#[derive(Clone, Copy)]
struct PrintKey;

impl Attempt for PrintKey {
    fn run(&self, _: &mut Interp, words: &[Obj]) -> Option<Obj> {
        words.first()?.print().then(|| words.last().cloned())?
    }
}
