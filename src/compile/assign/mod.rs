//! Assignments that edit a list: `set v [lreplace $v ...]` and its kin.
//!
//! The variable's reference is about to be replaced, so it is no reason for a copy. Tcl compiles the whole assignment
//! as it always would. An attempt is then put in where the inner command has its words on the stack. It makes the
//! edit in place if that is certain to give what the host would, and otherwise lets the host's code go on.
//!
//! The text only says where an attempt is worth its cost. What it does follows from the host's code, and from what it
//! finds when it runs.

mod concat;
mod form;
mod forms;
mod lists;
mod operation;
mod spelling;
mod tail;

use std::ptr;

use super::emitter::Emitter;
use super::escape::{self, Operands};
use super::host::Host;
use super::inline::Inline;
use crate::tcl::Interp;
use operation::Assignment;
use tail::Tail;

/// Notes which C functions are the host's own commands, from an interpreter that no program has touched.
pub fn learn_commands(host: &Host, scratch: &Interp) {
    for form in &forms::FORMS {
        if let Some(command) = scratch.find_command(form.name) {
            form.learn(host.internals(command));
        }
    }
}

/// Compiles the assignment whose variable is this word, and whose value is the next.
pub fn compile(code: &mut Emitter, name: usize) -> Option<()> {
    let borrow = |code: &mut Emitter| code.borrow(Inline::Set, name..name + 2);
    let spelled = code.script(name + 1).and_then(|script| spelling::recognise(script, code.text(name)));
    let Some(inner) = spelled.filter(|_| !code.is_in_expansion()) else { return borrow(code) };

    let found = inner.form.own.and_then(|_| code.find_command(inner.name, ptr::null_mut()));
    let own = found.filter(|&command| inner.form.is_own(code.host, command));
    // With `{*}`, tipx's own command is left a call as the host's is, so that its operands are its arguments.
    match own.filter(|_| inner.script.windows(3).any(|text| text == b"{*}")) {
        Some(command) => command.with_compile_proc(None, || borrow(code))?,
        None => borrow(code)?,
    }

    let Some(command) = code.only_command(inner.script) else { return Some(()) };
    let Some((tail, target)) = Tail::find(code, &command, inner.form, own.is_some()) else { return Some(()) };

    // After an edit in place the variable has its new value, so the attempt stands in for the store too.
    let name = target.name_operands();
    let operands = Operands { count: name + tail.operands, before_expansion: tail.are_expanded.then_some(name) };
    code.adjust_depth(operands.count as isize - 1);
    let attempt = |code: &mut Emitter| escape::attempt(code, Assignment(target, tail.operation), operands);
    let jump = code.insert(&command, tail.offset, attempt);
    code.land_jump(jump);
    code.adjust_depth(1 - operands.count as isize);
    Some(())
}
