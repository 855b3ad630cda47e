//! `set varName ?newValue? ?varName newValue ...?` (TIP 58)

use super::reported;
use crate::report::Report;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result};

pub static SET: Definition = Definition { name: c"set", usage: c"varName ?newValue? ?varName newValue ...?", run };

/// For `-strict`, where there is no `set` of Tcl's own to leave in its place.
pub static STRICT_SET: Definition = Definition { name: c"set", usage: c"varName ?newValue?", run: run_strictly };

fn run_strictly(interp: &mut Interp, args: Args) -> Result<Obj> {
    if args.len() > 2 { Err(Error::Usage) } else { run(interp, args) }
}

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    if let [name] = &*args {
        return interp.get_var(name);
    }
    let (pairs, []) = args.as_chunks() else { return Err(Error::Usage) };
    match Report::get() {
        None => assign(interp, pairs),
        Some(report) => reported::set(report, interp, pairs, args.is_tagged, |interp| assign(interp, pairs)),
    }
}

#[inline(always)]
fn assign(interp: &mut Interp, pairs: &[[Obj; 2]]) -> Result<Obj> {
    let [earlier @ .., [name, value]] = pairs else { return Err(Error::Usage) };
    for [name, value] in earlier {
        interp.set_var(name, value)?;
    }
    interp.set_var(name, value)
}
