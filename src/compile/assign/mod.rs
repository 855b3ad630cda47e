//! Assignments in place: `set v [lreplace $v ...]`, `set v "$v..."` and their kin.
//!
//! The variable's reference is about to be replaced, so it is no reason for a copy. Tcl compiles the whole assignment
//! as it always would. An attempt is then put in where the inner command has its words on the stack. It makes the
//! edit in place if that is certain to give what the host would, and otherwise lets the host's code go on.
//!
//! The text only says where an attempt is worth its cost. What it does follows from the host's code, and from what it
//! finds when it runs.

mod concat;
mod dicts;
mod form;
mod forms;
mod lists;
mod operation;
mod spelling;
mod tail;
mod texts;

use std::cell::Cell;
use std::ptr;

use super::emitter::{Emitter, Nested};
use super::escape::{self, Operands};
use super::host::Host;
use super::inline::Inline;
use super::target::Target;
use crate::tcl::Interp;
use operation::Assignment;
use spelling::Inner;
use tail::Tail;

thread_local! {
    /// Where in the source the inner command begins, if that is tipx's own and has `{*}`.
    static LEFT_A_CALL: Cell<*const u8> = const { Cell::new(ptr::null()) };
}

/// Whether the command is to be left a call, as the host's is, so that an attempt finds its arguments as operands.
pub fn needs_call(code: &Emitter) -> bool {
    LEFT_A_CALL.get() == code.text(0).as_ptr()
}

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
    if let Some(inner) = code.script(name + 1).and_then(|script| spelling::recognise(script, code.text(name))) {
        return if code.is_in_expansion() { borrow(code) } else { compile_command(code, &inner, borrow) };
    }
    borrow(code)?;
    if code.leading_substitution(name + 1).is_some_and(|first| spelling::is_read(first, code.text(name)))
        && !code.is_in_expansion()
    {
        let word = code.last_word();
        add_attempt(code, &word, Tail::find(code, &word, None, false), false);
    }
    Some(())
}

#[inline(never)]
fn compile_command(code: &mut Emitter, inner: &Inner, borrow: impl Fn(&mut Emitter) -> Option<()>) -> Option<()> {
    let Inner { script, name, form, is_last } = *inner;
    let own = form.own.and_then(|_| code.find_command(name, ptr::null_mut()));
    let is_own = own.is_some_and(|command| form.is_own(code.host, command));
    let is_expanded = is_own && script.windows(3).any(|text| text == b"{*}");
    let earlier = LEFT_A_CALL.replace(if is_expanded { name.as_ptr() } else { ptr::null() });
    let borrowed = borrow(code);
    LEFT_A_CALL.set(earlier);
    borrowed?;
    // After a change to the commands, the code need not be that of the one that was found.
    if !code.is_out_of_date()
        && let Some(command) = code.only_command(script)
    {
        add_attempt(code, &command, Tail::find(code, &command, Some(form), is_own), is_last);
    }
    Some(())
}

/// After an edit in place the variable has its new value, so the attempt mostly stands in for the store too.
fn add_attempt(code: &mut Emitter, nested: &Nested, found: Option<(Tail, Target)>, is_last: bool) {
    // The engine looks at a limit after every 64 instructions, so an attempt would move the point at which it fires.
    let Some((tail, target)) = found.filter(|_| !code.has_command_limit()) else { return };
    let (name, count) = (target.name_operands(), target.name_operands() + tail.operands);
    let (kept, left) = tail.resumption.map_or((0, 0), |offset| (count - 1, code.offset() - offset));
    let operands = Operands { count, kept, before_expansion: tail.are_expanded.then_some(name) };
    code.adjust_depth(count as isize - 1);
    let (subject, joins) = (tail.subject(nested, is_last), tail.joins && !is_last);
    let assignment = Assignment { target, operation: tail.operation, subject, joins };
    let jump = code.insert(nested, tail.offset, |code| escape::attempt(code, assignment, operands));
    code.land_jump(jump, code.offset() - left);
    code.adjust_depth(1 - count as isize);
}
