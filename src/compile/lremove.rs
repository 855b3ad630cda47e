//! Compiling `lremove`.

use crate::assign;
use crate::bytecode::emitter::Emitter;
use crate::bytecode::escape::{self, Destination, Handle, Work};
use crate::edits;
use crate::tcl::{Converter, Error, Obj, Operand, Operands, Outcome, Result, Subject};

pub fn compile(code: &mut Emitter) -> Option<()> {
    let arguments = code.arguments();
    let count = arguments.len();
    let last = arguments.end - 1;
    if count < 2 || assign::needs_call(code) || !escape::can_emit(code) || (0..last).any(|word| code.is_expanded(word))
    {
        return None;
    }
    code.push_words(arguments)?;
    if code.is_expanded(last) {
        escape::emit::<LremoveExpanded>(code, count, None);
    } else {
        escape::emit::<Lremove>(code, count, None);
    }
    Some(())
}

#[derive(Clone, Copy)]
struct Lremove;

impl Work for Lremove {
    #[inline]
    fn perform(interp: &mut Handle, operands: Operands, _: Option<Destination>) -> Result<Outcome> {
        let Some((list, indices)) = operands.split_first() else { return Err(Error::Usage) };
        remove(interp, list, indices)
    }
}

/// For `lremove $l {*}$indices`. The last operand is the list of indices, which has not been expanded.
#[derive(Clone, Copy)]
struct LremoveExpanded;

impl Work for LremoveExpanded {
    fn perform(interp: &mut Handle, operands: Operands, _: Option<Destination>) -> Result<Outcome> {
        let Some((list, [indices @ .., expanded])) = operands.split_first() else { return Err(Error::Usage) };
        // As with `{*}`, the value is held as a list from now on.
        expanded.list_len(interp)?;
        let expanded = expanded.list_elements(interp)?;
        if indices.is_empty() {
            return remove(interp, list, &expanded);
        }
        let mut all = Vec::new();
        all.try_reserve_exact(indices.len() + expanded.len())?;
        all.extend_from_slice(indices);
        all.extend_from_slice(&expanded);
        remove(interp, list, &all)
    }
}

#[inline]
fn remove(interp: &mut Converter, list: Operand, indices: &[Obj]) -> Result<Outcome> {
    Ok((edits::remove(interp, &mut Subject::new(list), indices)?, None))
}
