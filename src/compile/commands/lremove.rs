//! Compiling `lremove`, and the assignment of its result.
//!
//! In `set l [lremove $l $i]` the variable's reference is about to be replaced, so it is no reason for a copy. `set`
//! tells the escape which variable that is, and the escape sees for itself whether it still holds this very list.

use std::cell::Cell;

use crate::compile::emitter::Emitter;
use crate::compile::escape::{self, Outcome, Site, Variable, Work};
use crate::compile::inline::Inline;
use crate::edits;
use crate::tcl::{Error, Holder, Interp, Obj, Result, Subject};

thread_local! {
    /// The escape of the call that was compiled last, and the address at which that call's text ends.
    static LATEST: Cell<Option<(Site, usize)>> = const { Cell::new(None) };
}

pub fn compile(code: &mut Emitter) -> Option<()> {
    let mut arguments = code.arguments();
    let (count, last) = (arguments.len(), arguments.end - 1);
    if count < 2 || (0..last).any(|word| code.is_expanded(word)) {
        return None;
    }
    arguments.try_for_each(|word| code.push_word(word))?;
    let site = if code.is_expanded(last) {
        escape::emit::<LremoveExpanded>(code, count, None)
    } else {
        escape::emit::<Lremove>(code, count, None)
    };
    LATEST.set(Some((site, code.source.as_ptr_range().end.addr())));
    Some(())
}

/// Compiles an assignment as Tcl does, and tells an `lremove` that makes the whole value where that is going.
#[allow(unsafe_code)]
pub fn compile_assignment(code: &mut Emitter, name: usize) -> Option<()> {
    let Some(script) = code.script(name + 1) else { return code.borrow(Inline::Set, name..name + 2) };
    LATEST.set(None);
    code.borrow(Inline::Set, name..name + 2)?;
    if let Some((site, end)) = LATEST.take()
        && let Some(rest) = script.get(end.wrapping_sub(script.as_ptr().addr())..)
        && rest.iter().all(u8::is_ascii_whitespace)
    {
        let target = code.take_back_target()?;
        // SAFETY: the call is the last command of the value, so its result is what the store takes.
        unsafe { site.aim(Some(target)) };
        code.emit(target.store());
    }
    Some(())
}

struct Lremove;

impl Work for Lremove {
    #[inline(always)]
    fn run(interp: &mut Interp, operands: &[Obj], variable: &Variable) -> Result<Outcome> {
        let [list, indices @ ..] = operands else { return Err(Error::Usage) };
        remove(interp, list, indices, variable)
    }
}

/// The last operand is a list of further indices.
struct LremoveExpanded;

impl Work for LremoveExpanded {
    fn run(interp: &mut Interp, operands: &[Obj], variable: &Variable) -> Result<Outcome> {
        let [list, indices @ .., expanded] = operands else { return Err(Error::Usage) };
        // As with `{*}`, the value is held as a list from now on.
        expanded.list_len(interp)?;
        let expanded = expanded.list_elements(interp)?;
        match indices {
            [] => remove(interp, list, &expanded, variable),
            _ => remove(interp, list, &[indices, &expanded].concat(), variable),
        }
    }
}

#[inline(always)]
fn remove(interp: &mut Interp, list: &Obj, indices: &[Obj], variable: &Variable) -> Result<Outcome> {
    let is_replaced = list.references() == 2 && variable.holds(interp, list);
    Ok((edits::remove(interp, &mut Subject::new(list, is_replaced.then_some(variable)), indices)?, None))
}
