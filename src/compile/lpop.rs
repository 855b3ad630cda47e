//! Compiling `lpop`.

use super::update::{self, Update};
use crate::bytecode::emitter::Emitter;
use crate::bytecode::inline::Inline;
use crate::edits;
use crate::tcl::{Converter, Obj, Outcome, Result, Subject};

pub fn compile(code: &mut Emitter) -> Option<()> {
    if code.arguments().is_empty() {
        return None;
    }
    update::compile_like_call::<Lpop>(code, Inline::Lpop)
}

#[derive(Clone, Copy)]
struct Lpop;

impl Update for Lpop {
    const HAS_OWN_RESULT: bool = true;

    #[inline]
    fn directly(interp: &Converter, list: &mut Subject, indices: &[Obj]) -> Option<Obj> {
        edits::pop_directly(interp, list, indices)
    }

    #[inline(always)]
    fn apply(interp: &mut Converter, list: &mut Subject, indices: &[Obj]) -> Result<Outcome> {
        edits::pop(interp, list, indices).map(|(rest, element)| (rest, Some(element)))
    }
}
