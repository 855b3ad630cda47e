//! The safe wrapper over Tcl's public C API, and the differences between 8.6 and 9.0.
//!
//! Every value of these types descends from a call that Tcl made into this library, so the stubs table is there
//! to be used. None of them is `Send`: Tcl's values and interpreters belong to one thread.
#![allow(unsafe_code)]

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::index::Dialect;

#[macro_use]
pub mod sys;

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

pub(crate) use sys::stub;
pub use sys::{ERROR, OK, Size};

pub const DIALECT: Dialect = if cfg!(tcl9) { Dialect::Tcl9 } else { Dialect::Tcl8 };

/// Runs `body` on behalf of C. Every call from Tcl passes through here, so that a panic becomes an error.
#[inline(always)]
pub fn guard<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(Error::from_panic(&*panic)))
}
