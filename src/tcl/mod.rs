//! The safe wrapper over Tcl, and the differences between its versions.
//!
//! Most of it needs only the public C API. `private` knows Tcl's private structures, and `in_place` edits values
//! through them; a build without the private headers has neither.
//!
//! The types prove that the wrapper is safe, given what is listed under "What is trusted". `tests/misuse/` has code
//! that must not compile. A function's borrow says what it may do:
//!
//! - With `&Interp` it runs no script, converts no list, and changes or deletes no variable or command.
//! - With `&mut Converter` it may convert values. On Tcl 9, converting an abstract list can run a script.
//! - With `&mut Interp` it may run any script.
//!
//! None of the types is `Send`, since Tcl's values and interpreters belong to one thread.
//!
//! # What is trusted
//!
//! No type and no check proves these.
//!
//! - The stubs table is set up before any value of these types exists. Each such value is made during a call from Tcl
//!   into this library, and the first of those calls sets the table up.
//! - The bytecode that the compiler emits is well formed, so an escape finds the operands that it expects. A debug
//!   build checks each instruction's operand, and the depth of the stack.
//! - Freeing a value runs no script. If a `freeIntRepProc` ran one, then any `drop` of an `Obj` could.
//! - On Tcl 8, an `updateStringProc` runs no script. On Tcl 9 that is trusted only of `int` and `string`.
//! - A resolver of variables or commands runs no script and changes no variable.
//! - A local that tipx edits or stores to is a variable, and not a temporary. `foreach` and `dict for` keep values in
//!   temporaries, and do not expect them to change. Only the compiler chooses the slot of a local.
//! - A read of a traced variable returns what the variable holds after its traces, and the write that follows replaces
//!   that value. Tcl's own `lset` relies on this too.
//! - Nothing cuts short the file of a `Mapping`.
//! - If the private structures pass `private::checks`, then the few fields that the checks cannot see are in their
//!   places too.
#![allow(unsafe_code)]

#[macro_use]
pub mod sys;
#[cfg_attr(not(private_headers), path = "private/absent.rs")]
pub mod private;

mod backslash;
mod builtin;
mod command;
mod converter;
mod core_command;
pub mod ensemble;
mod error;
mod file;
#[cfg(private_headers)]
pub mod in_place;
mod interp;
mod list;
mod namespace;
mod obj;
mod operand;
pub mod process;
mod source;
mod trace;
pub mod usage;
mod variable;

pub use backslash::substitute_backslashes;
pub use command::{Command, Definition};
pub use converter::Converter;
pub use core_command::Core;
pub use error::{Error, Result, guard};
pub use file::read_file;
pub use interp::Interp;
pub use list::{Elements, ExclusiveList, Outcome, SPAN_THRESHOLD, Subject};
pub use obj::{Obj, Text, read_as_c_int};
pub use operand::{Args, Operand, Operands, Sharing};
pub use source::Source;
pub use trace::{OnChange, Trace};
pub use variable::Variable;

use crate::index::Dialect;

pub const DIALECT: Dialect = if cfg!(tcl9) { Dialect::Tcl9 } else { Dialect::Tcl8 };
