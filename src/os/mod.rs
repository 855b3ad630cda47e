//! What tipx asks of the operating system. Nothing here uses Tcl.
#![allow(unsafe_code)]

pub mod mapping;
pub mod memory;
pub mod program;
pub mod wait;
