//! Errors on their way to an interpreter.

use std::any::Any;
use std::collections::TryReserveError;
use std::ffi::c_int;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::sys::OK;
use super::{Converter, Obj};

pub type Result<T> = std::result::Result<T, Error>;

pub enum Error {
    /// Tcl has already left its message in the interpreter.
    Raised,
    /// The command has the wrong number of arguments.
    Usage,
    /// An abstract list was met under `Converter::without_scripts`. An edit must pass this error on unchanged, because
    /// it makes `Subject::with_scripts` try the edit again.
    NeedsScript,
    /// A message and its `-errorcode`.
    Message(Obj, Obj),
}

impl Error {
    #[cold]
    pub fn new(message: impl AsRef<[u8]>, code: &[&str]) -> Error {
        Error::Message(Obj::string(message), Obj::words(code))
    }

    /// An error whose message has `value` in double quotes between `before` and `after`.
    #[cold]
    pub fn quoting(interp: &mut Converter, before: &str, value: &Obj, after: &str, code: &[&str]) -> Error {
        match value.text_to_copy(interp) {
            Ok(text) => Error::new([before.as_bytes(), b" \"", &text, b"\"", after.as_bytes()].concat(), code),
            Err(error) => error,
        }
    }

    #[cold]
    pub fn no_memory() -> Error {
        Error::new("list is too long: not enough memory, or more elements than Tcl allows", &["TCL", "MEMORY"])
    }

    #[cold]
    pub fn internal(reason: &str) -> Error {
        Error::new(format!("internal error in tipx: {reason}"), &["TIPX", "INTERNAL"])
    }

    #[cold]
    fn from_panic(panic: &(dyn Any + Send)) -> Error {
        let reason = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Error::internal(reason.unwrap_or("unknown"))
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Error {
        Error::no_memory()
    }
}

impl From<smallvec::CollectionAllocErr> for Error {
    fn from(_: smallvec::CollectionAllocErr) -> Error {
        Error::no_memory()
    }
}

/// Turns the status of a call that was given an interpreter into a result.
#[inline]
pub(super) fn check(status: c_int) -> Result<()> {
    if status == OK { Ok(()) } else { Err(Error::Raised) }
}

/// Runs `body` on behalf of C, and turns a panic into an error. An escape that can give up uses `guard_or` instead. The
/// callbacks that only free or check something have no guard. A panic in one of those aborts the process, and so does
/// not unwind into C either.
#[inline]
pub fn guard<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(Error::from_panic(&*panic)))
}
