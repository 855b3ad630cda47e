//! Escapes: calls from bytecode straight into Rust, without the dispatch of a command.
//!
//! An escape replaces its operands on the stack with one result. A `Work` does a command's whole job, and each major
//! version has its own way in for it. An `Attempt` does only the certain case.
//!
//! The engine drops the operands when an escape returns, so here, and nowhere else, they are claimed for editing.
#![allow(unsafe_code)]

mod attempt;
#[cfg_attr(tcl9, path = "set_element.rs")]
#[cfg_attr(not(tcl9), path = "jump_table.rs")]
mod entry;
mod note;
mod table;
mod work;

use std::panic::{AssertUnwindSafe, catch_unwind};

pub use attempt::{Arity, Attempt, attempt};
pub use entry::{Handle, can_emit, emit};
pub use note::{Note, note};
pub use work::{Destination, Work};

/// Like `guard`, for work that is done in another way if this gives `default`. The panic has been printed.
#[inline]
fn guard_or<T>(default: T, body: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or(default)
}
