//! `lindex list ?index ...?` (TIP 45)

use crate::index::Place;
use crate::path;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result, usage};

pub static LINDEX: Definition = Definition { name: c"lindex", usage: usage::LINDEX, run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [list, words @ ..] = &*args else { return Err(Error::Usage) };
    let unpacked = path::unpack(interp, words, path::native)?;
    let indices = unpacked.as_deref().unwrap_or(words);
    let mut current = list.clone();
    for depth in 0..indices.len() {
        let len = current.list_len(interp)?;
        match path::step(interp, &indices[depth..], len, path::native)? {
            Place::At(position) => current = current.list_element(interp, position)?,
            Place::Before | Place::After => return Ok(Obj::empty()),
        }
    }
    Ok(current)
}
