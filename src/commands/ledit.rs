//! `ledit listVar first last ?element ...?` (TIP 631)

use crate::edits;
use crate::tcl::{Definition, Error, Interp, Obj, Result};

pub static LEDIT: Definition = Definition { name: c"ledit", usage: c"listVar first last ?element ...?", run };

fn run(interp: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let [name, first, last, elements @ ..] = args else { return Err(Error::Usage) };
    interp.update_var(name, |list| edits::replace(list, first, last, elements))
}
