//! `lpop listVar ?index ...?` (TIP 523)

use super::reported;
use crate::edits;
use crate::report::Indices;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result, Variable};

// The usage is Tcl 9.0's, although it does not mention that a path is allowed.
pub static LPOP: Definition = Definition { name: c"lpop", usage: c"listvar ?index?", run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [name, indices @ ..] = &*args else { return Err(Error::Usage) };
    let mut popped = None;
    interp.update_var(&Variable::called(interp, name), name, |interp, list| {
        let (rest, element) =
            reported::edit(interp, list, Indices::OfLpop(indices), |interp, list| edits::pop(interp, list, indices))?;
        popped = Some(element);
        Ok(rest)
    })?;
    Ok(popped.expect("the update succeeded"))
}
