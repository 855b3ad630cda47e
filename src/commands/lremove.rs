//! `lremove list ?index ...?` (TIP 367)

use crate::edits;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Operand, Result, Subject};

pub static LREMOVE: Definition = Definition { name: c"lremove", usage: c"list ?index ...?", run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let remove =
        |interp: &mut Interp, list: Operand, indices: &[Obj]| edits::remove(interp, &mut Subject::new(list), indices);
    args.with_first(interp, remove).unwrap_or(Err(Error::Usage))
}
