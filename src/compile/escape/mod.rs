//! Escapes: calls from bytecode straight into Rust, without the dispatch of a command.
//!
//! An escape replaces its operands on the stack with one result. Each major version has its own way in.
#![allow(unsafe_code)]

#[cfg_attr(tcl9, path = "set_element.rs")]
#[cfg_attr(not(tcl9), path = "jump_table.rs")]
mod entry;
mod work;

pub use entry::{CAN_FIRE_TRACES, Site, emit};
pub use work::{Outcome, Variable, Work};
