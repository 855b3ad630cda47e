//! Compiling `ledit`.

use super::update::{self, Update};
use crate::bytecode::emitter::Emitter;
use crate::bytecode::inline::Inline;
use crate::compile::binding::core_compiles;
use crate::edits;
use crate::tcl::{Converter, Error, Obj, Outcome, Result, Subject};

pub fn compile(code: &mut Emitter) -> Option<()> {
    if code.arguments().len() < 3 {
        return None;
    }
    if core_compiles(code, Inline::Ledit) {
        return update::compile_like_lset::<Ledit>(code, &[]);
    }
    update::compile_like_call::<Ledit>(code, Inline::Ledit)
}

#[derive(Clone, Copy)]
struct Ledit;

impl Update for Ledit {
    #[inline]
    fn directly(interp: &Converter, list: &mut Subject, arguments: &[Obj]) -> Option<Obj> {
        let (bounds, elements) = arguments.split_first_chunk()?;
        edits::replace_directly(interp, list, bounds, elements)
    }

    #[inline(always)]
    fn apply(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome> {
        let Some((bounds, elements)) = arguments.split_first_chunk() else { return Err(Error::Usage) };
        Ok((edits::replace(interp, list, bounds, elements)?, None))
    }
}
