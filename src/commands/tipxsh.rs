//! What `tipxsh` cannot do in Tcl.

use std::ffi::CString;
use std::io::{self, ErrorKind};
use std::process::ExitStatus;

use crate::report::Session;
use crate::tcl::{Args, Command, Definition, Error, Interp, Obj, Result, process};

pub static EXEC: Definition = Definition { name: c"Exec", usage: c"program ?arg ...?", run: exec };
pub static REPORT: Definition = Definition { name: c"Report", usage: c"printer program ?arg ...?", run: report };
pub static RUN: Definition = Definition { name: c"Run", usage: c"fileName ?encoding?", run };

/// Has a program take this one's place. Tcl's `exec` reads some words as redirections, and would stand between the
/// program and its signals. Windows has to wait for the program, and then this returns its status.
fn exec(interp: &mut Interp, words: Args) -> Result<Obj> {
    let mut command = command(interp, &words)?;
    process::replace(&mut command).map(number).map_err(|error| not_executed(interp, &words[0], &error))
}

/// Waits for a program, and then calls the printer with its status and the counts, or with the reason why there are
/// none. Returns the printer's result, unless a signal ended the program.
fn report(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [printer, words @ ..] = &*args else { return Err(Error::Usage) };
    let mut command = command(interp, words)?;
    let session = Session::begin(&mut command);
    let status = process::wait_for(&mut command).map_err(|error| not_executed(interp, &words[0], &error))?;
    let counts = session.map_or_else(|error| Obj::words(["unwritten", &reason(&error)]), Session::end);
    let outcome = interp.call(&[printer.clone(), number(status), counts]);
    process::end_likewise(status);
    outcome
}

fn command(interp: &mut Interp, words: &[Obj]) -> Result<std::process::Command> {
    let words = process::native_words(interp, words)?;
    let [program, arguments @ ..] = &words[..] else { return Err(Error::Usage) };
    // An interpreter from which `exec` has been taken away must not get its power back. Telling Tcl's own command for
    // certain would take a scratch interpreter, so no child may do this at all.
    if interp.is_safe() || interp.is_child() || !interp.find_command(c"exec").is_some_and(Command::is_plain_c) {
        return Err(denied("can't run a program without Tcl's own exec command", "EXEC"));
    }
    let mut command = std::process::Command::new(program);
    command.args(arguments);
    Ok(command)
}

fn number(status: ExitStatus) -> Obj {
    Obj::int(process::number(status).into())
}

fn not_executed(interp: &mut Interp, program: &Obj, error: &io::Error) -> Error {
    let code = if error.kind() == ErrorKind::NotFound { "ABSENT" } else { "FAILED" };
    Error::quoting(interp, "couldn't execute", program, &format!(": {}", reason(error)), &["TIPX", "EXEC", code])
}

/// As Tcl words it.
fn reason(error: &io::Error) -> String {
    error.to_string().to_lowercase().split(" (os error").next().unwrap_or_default().to_owned()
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
    let encoding = encoding.text_to_copy(interp)?;
    let encoding = CString::new(&*encoding).map_err(|_| Error::Usage)?;
    interp.run_file(path, Some(&encoding))
}

fn denied(message: &str, command: &str) -> Error {
    Error::new(message, &["TIPX", command, "DENIED"])
}
