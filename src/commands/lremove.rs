//! `lremove list ?index ...?` (TIP 367)

use crate::edits;
use crate::tcl::{Definition, Error, Interp, Obj, Result, Subject};

pub static LREMOVE: Definition = Definition { name: c"lremove", usage: c"list ?index ...?", run };

fn run(interp: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let [list, indices @ ..] = args else { return Err(Error::Usage) };
    // Unless it is an operand, the word's one reference may be that of a stored command, which will want it again.
    // A second one makes it shared.
    let _shield = (!interp.are_operands(args)).then(|| list.clone());
    edits::remove(interp, &mut Subject::new(list, None), indices)
}
