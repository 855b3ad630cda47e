//! `ledit listVar first last ?element ...?` (TIP 631)

use super::reported;
use crate::edits;
use crate::report::Indices;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result};

pub static LEDIT: Definition = Definition { name: c"ledit", usage: c"listVar first last ?element ...?", run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [name, rest @ ..] = &*args else { return Err(Error::Usage) };
    let Some((bounds, elements)) = rest.split_first_chunk() else { return Err(Error::Usage) };
    let (list, _) = reported::update(interp, name, Indices::None, |interp, list| {
        Ok((edits::replace(interp, list, bounds, elements)?, None))
    })?;
    Ok(list)
}
