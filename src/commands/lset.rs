//! `lset listVar ?index ...? value` (TIP 45, TIP 566)

use crate::edits::{Lset, Update};
use crate::report::{self, Report};
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result, Variable, usage};

pub static LSET: Definition = Definition { name: c"lset", usage: usage::LSET, run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let Some((name, arguments @ [_, ..])) = args.split_first() else { return Err(Error::Usage) };
    if Report::get().is_some() {
        return report::called_lset(interp, name, arguments);
    }
    Lset::call(interp, &Variable::called(interp, name), name, arguments)
}
