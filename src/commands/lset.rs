//! `lset listVar ?index ...? value` (TIP 45, TIP 566)

use crate::edits;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result, Variable, usage};

pub static LSET: Definition = Definition { name: c"lset", usage: usage::LSET, run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [name, words @ .., value] = &*args else { return Err(Error::Usage) };
    interp.update_var(&Variable::called(interp, name), name, |interp, list| edits::store(interp, list, words, value))
}
