//! `ledit listVar first last ?element ...?` (TIP 631)

use crate::edits::{Ledit, Update};
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result, Variable};

pub static LEDIT: Definition = Definition { name: c"ledit", usage: c"listVar first last ?element ...?", run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [name, arguments @ ..] = &*args else { return Err(Error::Usage) };
    let [_first, _last, ..] = arguments else { return Err(Error::Usage) };
    Ledit::call(interp, &Variable::called(interp, name), name, arguments)
}
