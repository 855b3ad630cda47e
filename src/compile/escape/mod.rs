//! Escapes: calls from bytecode straight into Rust, without the dispatch of a command.
//!
//! An escape replaces its operands on the stack with one result. A `Work` does a command's whole job, and each major
//! version has its own way in for it. An `Attempt` does only the certain case.
#![allow(unsafe_code)]

mod attempt;
#[cfg_attr(tcl9, path = "set_element.rs")]
#[cfg_attr(not(tcl9), path = "jump_table.rs")]
mod entry;
mod table;
mod work;

pub use attempt::{Attempt, Operands, attempt};
pub use entry::{CAN_FIRE_TRACES, can_emit, emit};
pub use work::{Outcome, Variable, Work};
