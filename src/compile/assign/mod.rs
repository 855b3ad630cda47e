//! Assignments that edit a list: `set v [lreplace $v ...]` and its kin.
//!
//! The variable's reference is about to be replaced, so it is no reason for a copy. Tcl compiles the whole assignment
//! as it always would. An attempt is then put in where the inner command has its words on the stack. It makes the
//! edit in place if that is sure to give what the host would, and otherwise lets the host's code go on.
//!
//! The text only says where an attempt is worth its cost. What it does follows from the host's code, and from what it
//! finds when it runs.

mod concat;
mod lists;
mod operation;
mod spelling;
mod tail;

use std::cell::Cell;
use std::ptr;

pub use lists::FORMS;

use super::emitter::{Emitter, Nested};
use super::escape::{self, Operands};
use super::inline::Inline;
use super::target::Target;
use operation::{Assignment, Edit, RemoveOne};
use tail::{Kind, Tail};

thread_local! {
    /// While an assignment is being compiled: where the text of its inner command begins, and where that command's
    /// tail does, once it has turned out to be one of tipx's.
    static INNER: Cell<(*const u8, Option<usize>)> = const { Cell::new((ptr::null(), None)) };
}

/// Compiles the assignment whose variable is this word, and whose value is the next.
pub fn compile(code: &mut Emitter, name: usize) -> Option<()> {
    let words = name..name + 2;
    let spelled = code.script(name + 1).and_then(|script| spelling::recognise(script, code.text(name)));
    let Some(inner) = spelled else { return code.borrow(Inline::Set, words) };

    let outer = INNER.replace((inner.command.as_ptr(), None));
    let compiled = code.borrow(Inline::Set, words);
    let (_, own_tail) = INNER.replace(outer);
    compiled?;

    let Some(command) = code.sole_command(inner.script) else { return Some(()) };
    let Some((tail, target)) = Tail::find(code, &command, inner.form, own_tail) else { return Some(()) };
    match tail.kind {
        Kind::Called(edit) => add_attempt(code, &command, &tail, target, edit),
        Kind::Inline(edit) => add_attempt(code, &command, &tail, target, edit),
        Kind::Keep(edit) => add_attempt(code, &command, &tail, target, edit),
        Kind::Replace(edit) => add_attempt(code, &command, &tail, target, edit),
        Kind::RemoveOne => add_attempt(code, &command, &tail, target, RemoveOne),
    }
    Some(())
}

/// After an edit in place the variable has its new value, so the attempt stands in for the store too.
#[inline(always)]
fn add_attempt(code: &mut Emitter, command: &Nested, tail: &Tail, target: Target, edit: impl Edit) {
    let name = target.name_operands();
    let operands = Operands { count: name + tail.operands, before_expansion: tail.are_expanded.then_some(name) };
    code.adjust_depth(operands.count as isize - 1);
    code.insert(command, tail.offset, |code| escape::attempt(code, Assignment(target, edit), operands)).join(code);
    code.adjust_depth(1 - operands.count as isize);
}

/// Whether the command that is being compiled is the inner one of such an assignment.
pub fn is_inner(code: &Emitter) -> bool {
    INNER.get().0 == code.source.as_ptr()
}

/// To be called by a command of tipx's own once it has pushed its words, since its code is not as the host's.
pub fn mark_tail(code: &Emitter) {
    if is_inner(code) {
        INNER.set((code.source.as_ptr(), Some(code.offset())));
    }
}
