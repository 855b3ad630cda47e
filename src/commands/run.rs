//! How `tipxsh` runs a script, or a command that has been typed.

use std::ffi::CString;

use crate::tcl::{Definition, Error, Interp, Obj, Result};

pub static RUN: Definition = Definition { name: c"Run", usage: c"fileName ?encoding?", run };
pub static ENTER: Definition = Definition { name: c"Enter", usage: c"command", run: enter };

/// Runs a command as `tclsh` does at its prompt, and returns the options that it ended with, and its result.
fn enter(interp: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let [command] = args else { return Err(Error::Usage) };
    Ok(Obj::list(&[interp.record_and_eval(command), interp.result()]))
}

/// Runs a file as `tclsh` does, and returns the options that it ended with. `source` compiles the file whole, which
/// gives other traces for its errors, and wrong line numbers once it has redefined a compiled command.
fn run(interp: &mut Interp, args: &[Obj]) -> Result<Obj> {
    let ([path] | [path, _]) = args else { return Err(Error::Usage) };
    // A safe interpreter, or any other whose `source` has been taken away, must gain no way to read files.
    if !interp.find_command(c"::source").is_some_and(|source| source.is_core(c"source")) {
        return Err(Error::new("can't run a file without Tcl's own source command", &["TIPX", "RUN", "DENIED"]));
    }
    let encoding = match args {
        [_, name] => Some(CString::new(&*name.text()?).map_err(|_| Error::Usage)?),
        _ => None,
    };
    Ok(interp.run_file(path, encoding.as_deref()))
}
