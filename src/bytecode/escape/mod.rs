//! Escapes: calls from bytecode straight into Rust, without the dispatch of a command.
//!
//! There are three kinds:
//!
//! - A `Work` does a command's whole job. Tcl 8.6 and Tcl 9 reach it by different instructions.
//! - An `Attempt` does only the certain case, and otherwise leaves the job to the code after it.
//! - A note only looks at the operands.
//!
//! The engine drops the operands when an escape returns. So an escape is given them as `Operands`, the type that allows
//! a value to be edited in place.
#![allow(unsafe_code)]

mod attempt;
#[cfg(not(tcl9))]
mod jump_table;
mod note;
#[cfg(tcl9)]
mod set_element;
mod site;
mod work;

use std::panic::{AssertUnwindSafe, catch_unwind};

pub use attempt::{Arity, Attempt, attempt, observed_attempt};
#[cfg(not(tcl9))]
pub use jump_table::{Handle, can_emit, emit};
pub use note::note;
#[cfg(tcl9)]
pub use set_element::{Handle, can_emit, emit};
pub use work::{Destination, Work};

/// Runs `body` on behalf of the engine. After a panic, which has been printed, it returns `default`.
#[inline]
fn guard_or<T>(default: T, body: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or(default)
}
