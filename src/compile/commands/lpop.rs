//! Compiling `lpop`.

use super::update::{self, Edit};
use crate::compile::emitter::Emitter;
use crate::compile::escape::Outcome;
use crate::compile::inline::Inline;
use crate::edits;
use crate::tcl::{Interp, Obj, Result, Subject};

pub fn compile(code: &mut Emitter) -> Option<()> {
    let indices = code.arguments().len().checked_sub(1)?;
    let core_compiles_it = code.host.core(Inline::Lpop).procedure.is_some() && indices <= 1;
    update::compile_like_call::<Lpop>(code, update::can_use_slot(code, core_compiles_it))
}

#[derive(Clone, Copy)]
struct Lpop;

impl Edit for Lpop {
    const HAS_OWN_RESULT: bool = true;

    #[inline(always)]
    fn directly(list: &Subject, indices: &[Obj]) -> Option<Obj> {
        edits::pop_directly(list, indices)
    }

    #[inline(always)]
    fn apply(interp: &mut Interp, list: &mut Subject, indices: &[Obj]) -> Result<Outcome> {
        edits::pop(interp, list, indices).map(|(rest, element)| (rest, Some(element)))
    }
}
