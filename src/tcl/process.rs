//! Having another program take the place of this process.

use std::ffi::OsString;
use std::io;
use std::process::{Command, ExitStatus};

use super::sys::{Size, Tcl_DString};
use super::{Error, Interp, Obj, Result};
use crate::os::{self, wait};

pub use system::replace;

/// The program that the words name, with its arguments.
pub fn command(interp: &mut Interp, words: &[Obj]) -> Result<Command> {
    let words = native_words(interp, words)?;
    let [program, arguments @ ..] = &words[..] else { return Err(Error::Usage) };
    // An interpreter from which `exec` has been taken away must not get that power back through tipx. To be certain
    // that `exec` is Tcl's own would take a new interpreter, which is slow. So this only checks that it is a C command.
    // A parent may have given its child a restricted `exec` in C, so every child is refused.
    if interp.is_safe() || interp.is_child() || !interp.find_command(c"exec").is_some_and(|exec| exec.is_plain_c()) {
        return Err(Error::new("can't run a program without Tcl's own exec command", &["TIPX", "EXEC", "DENIED"]));
    }
    let mut command = Command::new(os::program::find(program));
    command.args(arguments);
    Ok(command)
}

pub fn status(status: ExitStatus) -> Obj {
    Obj::int(wait::number(status).into())
}

pub fn not_executed(interp: &mut Interp, program: &Obj, error: &io::Error) -> Error {
    let code = if error.kind() == io::ErrorKind::NotFound { "ABSENT" } else { "FAILED" };
    Error::quoting(interp, "couldn't execute", program, &format!(": {}", reason(error)), &["TIPX", "EXEC", code])
}

/// The error as Tcl words it.
pub fn reason(error: &io::Error) -> String {
    error.to_string().to_lowercase().split(" (os error").next().unwrap_or_default().to_owned()
}

/// The words as the system takes them.
fn native_words(interp: &mut Interp, words: &[Obj]) -> Result<Vec<OsString>> {
    let mut own_arguments = system::own_arguments();
    let mut natives = Vec::new();
    natives.try_reserve_exact(words.len())?;
    for word in words.iter().rev() {
        let text = word.text_to_copy(interp)?;
        natives.push(system::native(&text, own_arguments.pop()));
    }
    natives.reverse();
    Ok(natives)
}

/// The bytes that one of Tcl's conversions leaves in a `Tcl_DString`.
///
/// # Safety
/// `convert` initialises the string, from the bytes and the length that it is given.
unsafe fn converted(bytes: &[u8], convert: impl FnOnce(*const std::ffi::c_char, Size, *mut Tcl_DString)) -> Vec<u8> {
    let mut string = std::mem::MaybeUninit::<Tcl_DString>::uninit();
    let string = string.as_mut_ptr();
    convert(bytes.as_ptr().cast(), bytes.len().min(Size::MAX as usize) as Size, string);
    // SAFETY: the caller's promise. The string points into itself, and has not moved.
    unsafe {
        let copy = std::slice::from_raw_parts((*string).string.cast::<u8>(), (*string).length as usize).to_vec();
        stub!(tcl_DStringFree(string));
        copy
    }
}

#[cfg(unix)]
mod system {
    use std::os::unix::ffi::{OsStrExt, OsStringExt};
    use std::os::unix::process::CommandExt;
    use std::ptr::null_mut;
    use std::{env, fs};

    use super::*;

    /// Returns only if it fails. Tcl has set `SIGPIPE` to be ignored, and Rust's `exec` gives it its default action
    /// again.
    pub fn replace(command: &mut Command) -> io::Result<ExitStatus> {
        // The pipe of tclMacOSXNotify.c is not closed on `exec`.
        const NOTIFIER_HAS_PIPE: bool = cfg!(target_vendor = "apple");
        if NOTIFIER_HAS_PIPE {
            // SAFETY: the thread has a notifier, whose data is its own. No event is waited for before the notifier has
            // been made again.
            unsafe { stub!(tcl_FinalizeNotifier(null_mut())) };
        }
        let error = command.exec();
        if NOTIFIER_HAS_PIPE {
            // SAFETY: the thread has none.
            unsafe { stub!(tcl_InitNotifier()) };
        }
        Err(error)
    }

    pub fn own_arguments() -> Vec<OsString> {
        if env::args_os().len() > 0 {
            return env::args_os().collect();
        }
        // On musl, Rust has no arguments in a shared library.
        let line = fs::read("/proc/self/cmdline").unwrap_or_default();
        let words = line.strip_suffix(b"\0").unwrap_or_default().split(|&byte| byte == 0);
        words.map(|word| OsString::from_vec(word.to_vec())).collect()
    }

    /// Converts a word to the system's encoding. Bytes that are not valid in that encoding would be changed by the
    /// conversion to Tcl's text and back. So if the word is what Tcl made of `argument`, which is one of this process's
    /// own arguments, that argument is passed on as it came.
    pub fn native(text: &[u8], argument: Option<OsString>) -> OsString {
        // SAFETY: both functions initialise the string, and take null for the system's encoding.
        unsafe {
            let decoded = |native: &OsString| {
                converted(native.as_bytes(), |bytes, len, string| {
                    stub!(tcl_ExternalToUtfDString(null_mut(), bytes, len, string));
                })
            };
            if let Some(argument) = argument.filter(|argument| decoded(argument) == text) {
                return argument;
            }
            OsString::from_vec(converted(text, |bytes, len, string| {
                stub!(tcl_UtfToExternalDString(null_mut(), bytes, len, string));
            }))
        }
    }
}

#[cfg(windows)]
mod system {
    use std::os::windows::ffi::OsStringExt;
    use std::ptr::null_mut;

    use super::*;

    /// Windows has to wait for the program.
    pub fn replace(command: &mut Command) -> io::Result<ExitStatus> {
        wait::wait_for(command)
    }

    /// On Windows the conversion to Tcl's text and back loses nothing, so the original arguments are not needed.
    pub fn own_arguments() -> Vec<OsString> {
        Vec::new()
    }

    pub fn native(text: &[u8], _: Option<OsString>) -> OsString {
        let name = if cfg!(tcl9) { c"utf-16" } else { c"unicode" };
        // SAFETY: the encoding is built in, and is held during the conversion, which initialises the string.
        let bytes = unsafe {
            let encoding = stub!(tcl_GetEncoding(null_mut(), name.as_ptr()));
            let bytes = converted(text, |bytes, len, string| {
                stub!(tcl_UtfToExternalDString(encoding, bytes, len, string));
            });
            stub!(tcl_FreeEncoding(encoding));
            bytes
        };
        let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| u16::from_ne_bytes(pair)).collect();
        OsString::from_wide(&units)
    }
}
