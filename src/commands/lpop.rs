//! `lpop listVar ?index ...?` (TIP 523)

use super::reported;
use crate::edits;
use crate::report::Indices;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result};

// The usage is Tcl 9.0's, although it does not mention that a path is allowed.
pub static LPOP: Definition = Definition { name: c"lpop", usage: c"listvar ?index?", run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [name, indices @ ..] = &*args else { return Err(Error::Usage) };
    let (_, element) = reported::update(
        interp,
        name,
        Indices::OfLpop(indices),
        #[inline(always)]
        |interp, list| edits::pop(interp, list, indices).map(|(rest, element)| (rest, Some(element))),
    )?;
    Ok(element.expect("the edit has given it"))
}
