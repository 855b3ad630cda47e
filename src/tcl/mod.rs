//! The safe wrapper over Tcl, and the differences between its versions.
//!
//! Most of it needs only the public C API. `private` knows Tcl's private structures, and `in_place` edits values
//! through them; a build without the private headers has neither.
//!
//! Two things are trusted. The stubs table is set up before any value of these types exists, since each descends from
//! a call that Tcl made into this library. And the bytecode that the compiler emits is well formed. None of the types
//! is `Send`: Tcl's values and interpreters belong to one thread.
#![allow(unsafe_code)]

#[macro_use]
pub mod sys;
#[cfg_attr(not(private_headers), path = "private/absent.rs")]
pub mod private;

mod builtin;
mod claim;
mod command;
mod error;
mod file;
#[cfg(private_headers)]
pub mod in_place;
mod interp;
mod list;
mod mapping;
pub mod memory;
mod namespace;
mod obj;
pub mod process;
mod snapshot;
mod source;
pub mod usage;
mod variable;
mod watch;

pub use builtin::Builtin;
pub use claim::{Args, Operand, Operands, Sharing};
pub use command::{Command, Definition};
pub use error::{Error, Result, guard};
pub use file::read_file;
pub use interp::Interp;
pub use list::{Elements, ExclusiveList, Outcome, Subject};
pub use mapping::Mapping;
pub use obj::{Obj, Text, c_int};
pub use snapshot::{Snapshot, Unit};
pub use source::{Origin, Source};
pub use variable::Variable;
pub use watch::{Watch, Watcher};

use crate::index::Dialect;

pub const DIALECT: Dialect = if cfg!(tcl9) { Dialect::Tcl9 } else { Dialect::Tcl8 };
