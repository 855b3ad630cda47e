//! `set varName ?newValue? ?varName newValue ...?` (TIP 58)

use crate::report;
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result};

pub static SET: Definition = Definition { name: c"set", usage: c"varName ?newValue? ?varName newValue ...?", run };

/// `-strict` normally keeps Tcl's own `set`, and gives it tipx's compile procedure. If the program has replaced the
/// global `set`, it installs this command instead.
pub static STRICT_SET: Definition = Definition { name: c"set", usage: c"varName ?newValue?", run: run_strictly };

fn run_strictly(interp: &mut Interp, args: Args) -> Result<Obj> {
    if args.len() > 2 { Err(Error::Usage) } else { run(interp, args) }
}

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    if let [name] = &*args {
        return interp.get_var(name);
    }
    let ([earlier @ .., [name, value]], []) = args.as_chunks() else { return Err(Error::Usage) };
    if earlier.is_empty() {
        return interp.set_var(name, value);
    }
    for [name, value] in earlier {
        interp.set_var(name, value)?;
    }
    let result = interp.set_var(name, value)?;
    report::called_set_with_pairs(interp);
    Ok(result)
}
