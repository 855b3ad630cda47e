//! `lindex list ?index ...?` (TIP 45)

use crate::path::{self, Destination};
use crate::tcl::{Definition, Error, Interp, Obj, Result};

pub static LINDEX: Definition = Definition { name: c"lindex", usage: c"list ?index ...?", run };

fn run(_: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let [list, words @ ..] = args else { return Err(Error::Usage) };
    let unpacked = path::unpack(words, path::native)?;
    match path::follow(list, unpacked.as_deref().unwrap_or(words), path::native, |_| ())? {
        Destination::Element(element) => Ok(element),
        Destination::Outside { .. } => Ok(Obj::empty()),
    }
}
