//! Compiling `lset`.

use super::update::{self, Update};
use crate::bytecode::emitter::Emitter;
use crate::bytecode::inline::Inline;
use crate::edits;
use crate::report::{self, Report};
use crate::tcl::{Converter, Error, Obj, Outcome, Result, Source, Subject};

pub fn compile(code: &mut Emitter) -> Option<()> {
    if code.arguments().len() == 2 {
        // With no index, nothing can be out of range.
        return code.borrow(Inline::Lset, code.arguments());
    }
    if Report::get().is_some() {
        return update::compile_like_lset::<Accepting>(code, &code.source().into_words());
    }
    update::compile_like_lset::<Lset>(code, &[])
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

    #[inline(always)]
    fn apply(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome> {
        let [indices @ .., value] = arguments else { return Err(Error::Usage) };
        Ok((edits::store(interp, list, indices, value)?, None))
    }
}

/// `lset` under `tipxsh -report`. Two more arguments say where it is written.
#[derive(Clone, Copy)]
struct Accepting;

impl Update for Accepting {
    fn shortcut(interp: &Converter, list: &mut Subject, arguments: &[Obj]) -> bool {
        let [own @ .., _, _] = arguments else { return false };
        Lset::shortcut(interp, list, own)
    }

    fn directly(_: &Converter, _: &mut Subject, _: &[Obj]) -> Option<Obj> {
        None
    }

    fn apply(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome> {
        let [indices @ .., value, name, line] = arguments else { return Err(Error::Usage) };
        Ok((report::compiled_lset(interp, list, indices, value, || Source::of_words(name, line))?, None))
    }
}
