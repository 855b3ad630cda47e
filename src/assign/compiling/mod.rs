//! Compiling an assignment, with an attempt to make its edit in place.
//!
//! The text of the assignment decides only whether an attempt is worth its cost, so a wrong guess does no harm. What
//! the attempt does is decided from the code that Tcl has emitted.

mod find_tail;
mod joining;
mod spelling;
mod tail;

use std::cell::Cell;
use std::ptr;

use super::running::operation::Assignment;
use crate::bytecode::emitter::{Emitter, Nested, Scope};
use crate::bytecode::escape::{self, Arity};
use crate::bytecode::inline::Inline;
use find_tail::Value;
pub use spelling::is_inner_command;
use spelling::{Position, Spelled};

thread_local! {
    /// While `set v [lremove $v {*}$indices]` is compiled with tipx's `lremove`, this points to the word `lremove` in
    /// the source.
    static LEFT_A_CALL: Cell<*const u8> = const { Cell::new(ptr::null()) };
}

/// Whether the `lremove` that is being compiled is that of `set v [lremove $v {*}$indices]`. It is then left as a plain
/// call, so that the attempt finds the expanded indices on the stack.
pub fn needs_call(code: &Emitter) -> bool {
    LEFT_A_CALL.get() == code.text(0).as_ptr()
}

/// Compiles the assignment whose variable is this word, and whose value is the next.
pub fn compile(code: &mut Emitter, name: usize) -> Option<()> {
    // An attempt cannot find its operands within the words of a command that has `{*}`. And under `interp limit`, the
    // engine checks the limit after every 64 instructions, so an attempt would move the point at which the limit fires.
    let can_attempt = |code: &Emitter| !code.is_in_expansion() && !code.has_command_limit();
    let variable = code.text(name);
    let spelled = code.script(name + 1).and_then(|script| spelling::recognise(script, variable));
    if let Some(spelled) = spelled.filter(|_| can_attempt(code)) {
        return compile_command(code, name, &spelled);
    }
    code.borrow(Inline::Set, name..name + 2)?;
    if code.leading_substitution(name + 1).is_some_and(|first| spelling::is_read(first, variable)) && can_attempt(code)
    {
        add_attempt(code, &code.last_word(), Value::Word, Position::First);
    }
    Some(())
}

#[inline(never)]
fn compile_command(code: &mut Emitter, name: usize, spelled: &Spelled) -> Option<()> {
    let inner = spelled.inner;
    let is_own = inner.own.is_some()
        && code.find_command(spelled.name, Scope::Current).is_some_and(|command| inner.is_own(code.host, command));
    let needs_call = is_own && spelled.script.windows(3).any(|text| text == b"{*}");

    let earlier = LEFT_A_CALL.replace(if needs_call { spelled.name.as_ptr() } else { ptr::null() });
    let compiled = code.borrow(Inline::Set, name..name + 2);
    LEFT_A_CALL.set(earlier);
    compiled?;

    // A trace may have redefined a command during the compilation. The code may then be that of another command than
    // the one found above.
    if !code.is_out_of_date()
        && let Some(command) = code.only_command(spelled.script)
    {
        let value = if is_own { Value::OwnCommand(inner) } else { Value::Command(inner) };
        add_attempt(code, &command, value, spelled.position);
    }
    Some(())
}

/// Inserts the attempt before the tail of the value. On success the attempt jumps past the tail, and usually past the
/// store as well, since the variable already holds the edited value.
fn add_attempt(code: &mut Emitter, nested: &Nested, value: Value, position: Position) {
    let Some((tail, target)) = find_tail::find(code, nested, value) else { return };
    let name = target.name_operands();
    let count = name + tail.operands;
    let depth = tail.depth_of_value(nested.words, position);
    let arity = Arity {
        count,
        kept: if tail.resumption.is_some() { count - 1 } else { 0 },
        before_expansion: if tail.are_expanded { Some(name) } else { None },
        shown: depth.filter(|&depth| depth <= count && !tail.are_expanded).unwrap_or(0),
    };
    let assignment = Assignment { target, operation: tail.operation, joins: tail.joins && position == Position::First };
    let after_landing = tail.resumption.map_or(0, |offset| code.offset() - offset);

    code.adjust_depth(count as isize - 1);
    let jump = code.insert(nested, tail.offset, |code| escape::observed_attempt(code, assignment, arity));
    code.land_jump(jump, code.offset() - after_landing);
    code.adjust_depth(1 - count as isize);
}
