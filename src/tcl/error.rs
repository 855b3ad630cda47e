//! Errors on their way to an interpreter.

use std::any::Any;

use super::Obj;

pub type Result<T> = std::result::Result<T, Error>;

pub enum Error {
    /// Tcl has already left its message in the interpreter.
    Raised,
    /// The command has the wrong number of arguments.
    Usage,
    /// This value could not be read as a list. Tcl words the message when the error is raised.
    NotAList(Obj),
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
    pub fn quoting(before: &str, value: &Obj, after: &str, code: &[&str]) -> Error {
        match value.text() {
            Ok(text) => Error::new([before.as_bytes(), b" \"", &text, b"\"", after.as_bytes()].concat(), code),
            Err(error) => error,
        }
    }

    #[cold]
    pub fn no_memory() -> Error {
        Error::new("list is too long: not enough memory, or more elements than Tcl allows", &["TCL", "MEMORY"])
    }

    #[cold]
    pub(super) fn from_panic(panic: &(dyn Any + Send)) -> Error {
        let reason = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Error::new(format!("internal error in tipx: {}", reason.unwrap_or("unknown")), &["TIPX", "INTERNAL"])
    }
}
