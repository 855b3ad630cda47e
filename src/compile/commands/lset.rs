//! Compiling `lset`.

use super::update::{self, Update};
use crate::compile::emitter::Emitter;
use crate::compile::inline::Inline;
use crate::edits;
use crate::report::Indices;
use crate::tcl::{Converter, Error, Obj, Outcome, Result, Subject};

pub fn compile(code: &mut Emitter) -> Option<()> {
    if code.arguments().len() == 2 {
        // With no index, nothing can be out of range.
        return code.borrow(Inline::Lset, code.arguments());
    }
    update::compile_like_lset::<Lset>(code)
}

#[derive(Clone, Copy)]
struct Lset;

impl Update for Lset {
    #[inline]
    fn shortcut(interp: &Converter, list: &mut Subject, arguments: &[Obj]) -> bool {
        let [path @ .., value] = arguments else { return false };
        edits::overwrite(interp, list, path, value)
    }

    #[inline]
    fn directly(interp: &Converter, list: &mut Subject, arguments: &[Obj]) -> Option<Obj> {
        let (value, indices) = arguments.split_last()?;
        edits::store_directly(interp, list, indices, value)
    }

    fn indices(arguments: &[Obj], is_override: bool) -> Indices<'_> {
        Indices::OfLset { words: &arguments[..arguments.len() - 1], is_override }
    }

    #[inline(always)]
    fn apply(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome> {
        let [indices @ .., value] = arguments else { return Err(Error::Usage) };
        Ok((edits::store(interp, list, indices, value)?, None))
    }
}
