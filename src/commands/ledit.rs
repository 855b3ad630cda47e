//! `ledit listVar first last ?element ...?` (TIP 631)

use crate::edits;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result, Variable};

pub static LEDIT: Definition = Definition { name: c"ledit", usage: c"listVar first last ?element ...?", run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [name, rest @ ..] = &*args else { return Err(Error::Usage) };
    let Some((bounds, elements)) = rest.split_first_chunk() else { return Err(Error::Usage) };
    let variable = Variable::called(interp, name);
    let (list, _) = interp
        .update_var(&variable, name, |interp, list| Ok((edits::replace(interp, list, bounds, elements)?, None)))?;
    Ok(list)
}
