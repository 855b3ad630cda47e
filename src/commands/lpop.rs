//! `lpop listVar ?index ...?` (TIP 523)

use crate::edits::{Lpop, Update};
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result, Variable};

// The usage is Tcl 9.0's, although it does not mention that a path is allowed.
pub static LPOP: Definition = Definition { name: c"lpop", usage: c"listvar ?index?", run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [name, indices @ ..] = &*args else { return Err(Error::Usage) };
    Lpop::call(interp, &Variable::called(interp, name), name, indices)
}
