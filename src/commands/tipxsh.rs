//! What `tipxsh` cannot do in Tcl.

use std::ffi::CString;
use std::io::ErrorKind;

use crate::tcl::{Args, Command, Definition, Error, Interp, Obj, Result, memory, process};

pub static EXEC: Definition = Definition { name: c"Exec", usage: c"program ?arg ...?", run: exec };
pub static RUN: Definition = Definition { name: c"Run", usage: c"fileName ?encoding?", run };

/// Has a program take this one's place. Tcl's `exec` reads some words as redirections, and would stand between the
/// program and its signals. Windows has to wait for the program, and then this returns its status.
fn exec(interp: &mut Interp, words: Args) -> Result<Obj> {
    let [program, ..] = &*words else { return Err(Error::Usage) };
    // An interpreter from which `exec` has been taken away must not get its power back. Telling Tcl's own command for
    // certain would take a scratch interpreter, so no child may do this at all.
    if interp.is_safe() || interp.is_child() || !interp.find_command(c"exec").is_some_and(Command::is_plain_c) {
        return Err(denied("can't run a program without Tcl's own exec command", "EXEC"));
    }
    let error = match process::replace(&process::native_words(interp, &words)?) {
        Ok(status) => return Ok(Obj::int(status.into())),
        Err(error) => error,
    };
    let code = if error.kind() == ErrorKind::NotFound { "ABSENT" } else { "FAILED" };
    let description = error.to_string().to_lowercase();
    let reason = description.split(" (os error").next().unwrap_or_default();
    Err(Error::quoting(interp, "couldn't execute", program, &format!(": {reason}"), &["TIPX", "EXEC", code]))
}

/// Runs a file as `Tcl_Main` does, in a shell that cannot be started again. `source` compiles the file whole, which
/// gives other traces for its errors, and wrong line numbers once it has redefined a compiled command.
fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let ([path] | [path, _]) = &*args else { return Err(Error::Usage) };
    // A safe interpreter, or any other whose `source` has been taken away, must gain no way to read files.
    if !interp.find_command(c"source").is_some_and(|source| source.is_core(c"source")) {
        return Err(denied("can't run a file without Tcl's own source command", "RUN"));
    }
    let Some(encoding) = args.get(1) else { return interp.run_file(path, None) };
    let encoding = encoding.text(interp)?;
    if !memory::fits_copies(&encoding) {
        return Err(Error::no_memory());
    }
    let encoding = CString::new(&*encoding).map_err(|_| Error::Usage)?;
    interp.run_file(path, Some(&encoding))
}

fn denied(message: &str, command: &str) -> Error {
    Error::new(message, &["TIPX", command, "DENIED"])
}
