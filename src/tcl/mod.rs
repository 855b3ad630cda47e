//! The safe wrapper over Tcl's public C API, and the differences between 8.6 and 9.0.
//!
//! Every value of these types descends from a call that Tcl made into this library, so the stubs table is there
//! to be used. None of them is `Send`: Tcl's values and interpreters belong to one thread.
#![allow(unsafe_code)]

use std::ffi::c_int;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::index::Dialect;

/// Calls a function of Tcl's public API. Going through the stubs table keeps the library free of libtcl.
macro_rules! stub {
    ($function:ident($($argument:expr),* $(,)?)) => {
        ((*tcl_sys::tclStubsPtr).$function.unwrap_unchecked())($($argument),*)
    };
}
#[cfg(private_headers)]
pub(crate) use stub;

mod command;
mod edit;
mod error;
mod interp;
mod list;
mod obj;
mod pristine;
mod shortcuts;
mod variable;

pub use command::{Command, Definition, Procedure};
pub use edit::{ExclusiveList, ListMut};
pub use error::{Error, Result};
pub use interp::Interp;
pub use list::Elements;
pub use obj::Obj;
pub use pristine::core_procedures;
pub use shortcuts::Shortcuts;

/// Tcl's type for lengths and counts.
#[cfg(tcl9)]
pub type Size = tcl_sys::Tcl_Size;
#[cfg(not(tcl9))]
pub type Size = c_int;

pub const DIALECT: Dialect = if cfg!(tcl9) { Dialect::Tcl9 } else { Dialect::Tcl8 };

pub const OK: c_int = tcl_sys::TCL_OK as c_int;
pub const ERROR: c_int = tcl_sys::TCL_ERROR as c_int;

/// Runs `body` on behalf of C. Every call from Tcl passes through here, so that a panic becomes an error.
#[inline(always)]
pub fn guard<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(Error::from_panic(&*panic)))
}
