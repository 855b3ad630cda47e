//! Compiling `lset`.

use super::update::{self, Edit};
use crate::compile::emitter::Emitter;
use crate::compile::escape::Outcome;
use crate::compile::inline::Inline;
use crate::edits;
use crate::tcl::{Error, Interp, Obj, Result, Subject};

pub fn compile(code: &mut Emitter) -> Option<()> {
    if code.arguments().len() == 2 {
        // With no index, nothing can be out of range.
        return code.borrow(Inline::Lset, code.arguments());
    }
    update::compile_like_lset::<Lset>(code)
}

#[derive(Clone, Copy)]
struct Lset;

impl Edit for Lset {
    #[inline(always)]
    fn shortcut(list: &Subject, arguments: &[Obj]) -> bool {
        arguments.split_last().and_then(|(value, path)| edits::overwrite(list, path, value)).is_some()
    }

    #[inline(always)]
    fn directly(list: &Subject, arguments: &[Obj]) -> Option<Obj> {
        let (value, indices) = arguments.split_last()?;
        edits::store_directly(list, indices, value)
    }

    #[inline(always)]
    fn apply(interp: &mut Interp, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome> {
        let [indices @ .., value] = arguments else { return Err(Error::Usage) };
        Ok((edits::store(interp, list, indices, value)?, None))
    }
}
