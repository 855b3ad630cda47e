//! `lset listVar ?index ...? value` (TIP 45, TIP 566)

use super::reported;
use crate::edits;
use crate::report::Indices;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result, usage};

pub static LSET: Definition = Definition { name: c"lset", usage: usage::LSET, run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [name, words @ .., value] = &*args else { return Err(Error::Usage) };
    let indices = Indices::OfLset { words, is_override: args.is_tagged };
    let (list, _) = reported::update(
        interp,
        name,
        indices,
        #[inline(always)]
        |interp, list| Ok((edits::store(interp, list, words, value)?, None)),
    )?;
    Ok(list)
}
