//! Compiling `ledit`.

use super::update::{self, Edit};
use crate::compile::emitter::Emitter;
use crate::compile::escape::Outcome;
use crate::compile::inline::Inline;
use crate::edits;
use crate::tcl::{Error, Interp, Obj, Result, Subject};

pub fn compile(code: &mut Emitter) -> Option<()> {
    if code.arguments().len() < 3 {
        None
    } else if code.host.core(Inline::Ledit).procedure.is_some() {
        update::compile_like_lset::<Ledit>(code)
    } else {
        update::compile_like_call::<Ledit>(code, update::can_use_slot(code, false))
    }
}

#[derive(Clone, Copy)]
struct Ledit;

impl Edit for Ledit {
    #[inline(always)]
    fn directly(list: &Subject, arguments: &[Obj]) -> Option<Obj> {
        let (bounds, elements) = arguments.split_first_chunk()?;
        edits::replace_directly(list, bounds, elements)
    }

    #[inline(always)]
    fn apply(interp: &mut Interp, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome> {
        let Some((bounds, elements)) = arguments.split_first_chunk() else { return Err(Error::Usage) };
        Ok((edits::replace(interp, list, bounds, elements)?, None))
    }
}
