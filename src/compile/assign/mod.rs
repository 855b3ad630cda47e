//! Assignments in place: `set v [lreplace $v ...]`, `set v "$v..."` and their kin.
//!
//! The variable's reference is about to be replaced, so it is no reason for a copy. Tcl compiles the whole assignment
//! as it always would. An attempt is then put in where the inner command has its words on the stack. It makes the
//! edit in place if that is certain to give what the host would, and otherwise lets the host's code go on.
//!
//! The text only says where an attempt is worth its cost. What it does follows from the host's code, and from what it
//! finds when it runs.

mod call;
mod concat;
mod dicts;
mod ensemble;
mod form;
mod forms;
mod joining;
mod lists;
mod notes;
mod operation;
mod spelling;
mod tail;
mod texts;

use std::cell::Cell;
use std::ptr;

use super::emitter::{Emitter, Nested, Scope};
use super::escape::{self, Arity};
use super::host::Host;
use super::inline::Inline;
use crate::report::Reason;
use crate::tcl::Interp;
pub use notes::{Notes, note_pairs};
use operation::Assignment;
use spelling::{Inner, Position};
use tail::{Tail, Value};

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
            form.learn(host.checked.internals(command));
        }
    }
}

/// Compiles the assignment whose variable is this word, and whose value is the next.
pub fn compile(code: &mut Emitter, name: usize) -> Option<()> {
    let inner = code.script(name + 1).and_then(|script| spelling::recognise(script, code.text(name)));
    let notes = Notes::wanted(code, name);
    if code.is_in_expansion() {
        return compile_in_expansion(code, name, inner, notes);
    }
    let has_attempt = match inner {
        Some(inner) => compile_command(code, name, &inner, notes)?,
        None => compile_word(code, name, notes)?,
    };
    match notes {
        Some(notes) if !has_attempt => notes.before_store(code, Some(Reason::Spelling)),
        _ => Some(()),
    }
}

fn compile_as_host(code: &mut Emitter, name: usize, notes: Option<Notes>) -> Option<()> {
    match notes {
        None => code.borrow(Inline::Set, name..name + 2),
        Some(notes) => notes.compile(code, name),
    }
}

fn begins_with_read(code: &Emitter, name: usize) -> bool {
    code.leading_substitution(name + 1).is_some_and(|first| spelling::is_read(first, code.text(name)))
}

/// This and `compile_command` return whether they have added an attempt.
fn compile_word(code: &mut Emitter, name: usize, notes: Option<Notes>) -> Option<bool> {
    compile_as_host(code, name, notes)?;
    if !begins_with_read(code, name) {
        return Some(false);
    }
    Some(add_attempt(code, &code.last_word(), Value::Word, Position::First, notes).is_some())
}

/// No attempt can go within the words of a command with `{*}`.
#[inline(never)]
fn compile_in_expansion(code: &mut Emitter, name: usize, inner: Option<Inner>, notes: Option<Notes>) -> Option<()> {
    let notes = notes.filter(|_| inner.is_some() || begins_with_read(code, name));
    compile_as_host(code, name, notes)?;
    notes.map_or(Some(()), |notes| notes.after_store(code))
}

#[inline(never)]
fn compile_command(code: &mut Emitter, name: usize, inner: &Inner, notes: Option<Notes>) -> Option<bool> {
    let form = inner.form;
    let is_own = form.own.is_some()
        && code.find_command(inner.name, Scope::Current).is_some_and(|command| form.is_own(code.host, command));
    let needs_call = is_own && inner.script.windows(3).any(|text| text == b"{*}");

    let earlier = LEFT_A_CALL.replace(if needs_call { inner.name.as_ptr() } else { ptr::null() });
    let compiled = compile_as_host(code, name, notes);
    LEFT_A_CALL.set(earlier);
    compiled?;

    // After a change to the commands, the code need not be that of the one that was found.
    if !code.is_out_of_date()
        && let Some(command) = code.only_command(inner.script)
    {
        let value = if is_own { Value::OwnCommand(form) } else { Value::Command(form) };
        return Some(add_attempt(code, &command, value, inner.position, notes).is_some());
    }
    Some(false)
}

/// After an edit in place the variable has its new value, so the attempt mostly stands in for the store too.
fn add_attempt(
    code: &mut Emitter,
    nested: &Nested,
    value: Value,
    position: Position,
    notes: Option<Notes>,
) -> Option<()> {
    // The engine looks at a limit after every 64 instructions, so an attempt would move the point at which it fires.
    if code.has_command_limit() {
        return None;
    }
    let (tail, target) = Tail::find(code, nested, value)?;
    if let Some(notes) = notes {
        notes.before_store(code, None)?;
    }
    let name = target.name_operands();
    let count = name + tail.operands;
    let arity = Arity {
        count,
        kept: if tail.resumption.is_some() { count - 1 } else { 0 },
        before_expansion: if tail.are_expanded { Some(name) } else { None },
    };
    let assignment = Assignment {
        target,
        operation: tail.operation,
        depth: if tail.are_expanded { None } else { tail.operation.depth(tail.operands, nested.words, position) },
        joins: tail.joins && position == Position::First,
    };
    let after_landing = tail.resumption.map_or(0, |offset| code.offset() - offset);

    code.adjust_depth(count as isize - 1);
    let jump = code.insert(nested, tail.offset, |code| match notes {
        None => escape::attempt(code, assignment, arity),
        Some(notes) => notes.attempt(code, assignment, value.form(), arity),
    });
    code.land_jump(jump, code.offset() - after_landing);
    code.adjust_depth(1 - count as isize);
    Some(())
}
