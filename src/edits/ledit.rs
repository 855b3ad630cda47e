//! `ledit`

use super::Update;
use super::access::opened;
use crate::index::range;
use crate::path::{exact, read};
use crate::tcl::{Converter, Error, Obj, Outcome, Result, Subject};

#[derive(Clone, Copy)]
pub struct Ledit;

impl Update for Ledit {
    #[inline(always)]
    fn directly(interp: &Converter, list: &mut Subject, arguments: &[Obj]) -> Option<Obj> {
        let [first, last, new @ ..] = arguments else { return None };
        let exclusive = list.exclusive(interp)?;
        let range = range(exact(first)?, exact(last)?, exclusive.len());
        exclusive.splice(range, new).ok()?;
        Some(list.value().clone())
    }

    #[inline(always)]
    fn apply(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome> {
        match Ledit::directly(interp, list, arguments) {
            Some(list) => Ok((list, None)),
            None => Ok((replace_carefully(interp, &mut list.lend(), arguments)?, None)),
        }
    }
}

#[inline(never)]
fn replace_carefully(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Obj> {
    let [first, last, new @ ..] = arguments else { return Err(Error::Usage) };
    opened(interp, list, |interp, list, len| {
        let first = read(interp, first, exact)?;
        let last = read(interp, last, exact)?;
        list.splice(interp, range(first, last, len), new)
    })
}
