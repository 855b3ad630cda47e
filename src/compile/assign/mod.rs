//! Assignments that edit a list: `set v [lreplace $v ...]` and its kin.
//!
//! The variable's reference is about to be replaced, so it is no reason for a copy. Tcl compiles the whole assignment
//! as it always would. An attempt is then put in where the inner command has its words on the stack. It makes the
//! edit in place if that is sure to give what the host would, and otherwise lets the host's code go on.
//!
//! The text only says where an attempt is worth its cost. What it does follows from the host's code, and from what it
//! finds when it runs.

mod concat;
mod forms;
mod spelling;
mod sure;
mod tail;

use std::cell::Cell;
use std::ptr;

pub use forms::FORMS;

use super::emitter::Emitter;
use super::escape::{self, Operands};
use super::inline::Inline;
use sure::{Assignment, Edit};
use tail::Tail;

thread_local! {
    /// Where the text of the inner command begins, while its assignment is being compiled.
    static INNER: Cell<*const u8> = const { Cell::new(ptr::null()) };
}

/// Compiles the assignment whose variable is this word, and whose value is the next.
pub fn compile(code: &mut Emitter, name: usize) -> Option<()> {
    let words = name..name + 2;
    let spelled = code.script(name + 1).and_then(|script| spelling::recognise(script, code.text(name)));
    let Some(inner) = spelled else { return code.borrow(Inline::Set, words) };

    let outer = INNER.replace(inner.command.as_ptr());
    let compiled = code.borrow(Inline::Set, words);
    INNER.set(outer);
    compiled?;

    let Some(command) = code.sole_command(inner.script) else { return Some(()) };
    let Some((tail, target)) = Tail::find(code, &command, &inner) else { return Some(()) };
    code.harmless_calls += usize::from(matches!(tail.edit, Edit::Called { .. }));

    // After an edit in place the variable has its new value, so the attempt stands in for the store too.
    let name = target.name_operands();
    let operands = Operands { count: name + tail.operands, before_expansion: tail.are_expanded.then_some(name) };
    code.adjust_depth(operands.count as isize - 1);
    let assignment = Assignment { target, edit: tail.edit };
    code.insert(&command, tail.offset, |code| escape::attempt(code, assignment, operands)).join(code);
    code.adjust_depth(1 - operands.count as isize);
    Some(())
}

/// Whether this is the inner command of such an assignment. One of tipx's own is then to be called, like the host's.
pub fn wants_plain_call(code: &Emitter) -> bool {
    INNER.get() == code.source.as_ptr()
}
