//! What `tipxsh` cannot do in Tcl.

use std::ffi::CString;

use crate::tcl::{Args, Core, Definition, Error, Interp, Obj, Result, process};

pub static EXEC: Definition = Definition { name: c"Exec", usage: c"program ?arg ...?", run: exec };
pub static RUN: Definition = Definition { name: c"Run", usage: c"fileName ?encoding?", run };

/// Has a program take the place of this process. Tcl's `exec` would not do: it reads some words as redirections, and
/// signals would come to this process and not to the program. Windows cannot replace a process, so there this waits for
/// the program and returns its status.
fn exec(interp: &mut Interp, words: Args) -> Result<Obj> {
    let mut command = process::command(interp, &words)?;
    process::replace(&mut command)
        .map(process::status)
        .map_err(|error| process::not_executed(interp, &words[0], &error))
}

/// Runs a file as `Tcl_Main` does, one command at a time. This is for a shell that `tipxsh` cannot start again, such as
/// a single-file kit. `source` would compile the file as a whole. Its errors would then have another `errorInfo`, and
/// wrong line numbers once the script had redefined a compiled command.
fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let ([path] | [path, _]) = &*args else { return Err(Error::Usage) };
    // A safe interpreter, or any other whose `source` has been taken away, must gain no way to read files.
    if !interp.find_command(c"source").is_some_and(|source| source.is_core(Core::Source)) {
        return Err(Error::new("can't run a file without Tcl's own source command", &["TIPX", "RUN", "DENIED"]));
    }
    let Some(encoding) = args.get(1) else { return interp.run_file(path, None) };
    let encoding = encoding.text_to_copy(interp)?;
    let encoding = CString::new(&*encoding).map_err(|_| Error::Usage)?;
    interp.run_file(path, Some(&encoding))
}
