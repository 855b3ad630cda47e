//! The safe wrapper over Tcl's public C API, and the differences in that between versions.
//!
//! Every value of these types descends from a call that Tcl made into this library, so the stubs table is there
//! to be used. None of them is `Send`: Tcl's values and interpreters belong to one thread.
#![allow(unsafe_code)]

#[macro_use]
pub mod sys;
#[cfg_attr(not(private_headers), path = "private/absent.rs")]
pub mod private;

mod builtin;
mod command;
#[cfg(private_headers)]
#[path = "in_place/dict.rs"]
mod dict;
#[cfg(private_headers)]
#[path = "../compile/assign/ensemble.rs"]
mod ensemble;
mod error;
mod file;
#[cfg(private_headers)]
mod in_place;
mod interp;
mod list;
pub mod memory;
mod namespace;
mod obj;
pub mod process;
#[cfg(private_headers)]
#[path = "in_place/text.rs"]
mod text;
pub mod usage;
mod variable;
mod watch;

pub use builtin::Builtin;
pub use command::{Command, Definition};
#[cfg(private_headers)]
pub use error::guard_or;
pub use error::{Error, Result, guard};
pub use file::read_file;
pub use interp::Interp;
#[cfg(private_headers)]
pub use list::UnsharedList;
pub use list::{Elements, ExclusiveList, Subject};
pub use obj::{Obj, Text};
pub use variable::Holder;
#[cfg(private_headers)]
pub use variable::Slot;
pub use watch::{Watch, Watcher};
#[cfg(private_headers)]
pub use {dict::UnsharedDict, ensemble::ensemble_target, text::Held, text::Typed, text::UnsharedText};

use crate::index::Dialect;

pub const DIALECT: Dialect = if cfg!(tcl9) { Dialect::Tcl9 } else { Dialect::Tcl8 };
