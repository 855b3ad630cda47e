//! Reading and writing Tcl's bytecode, and calling Rust from it. Nothing here knows what a command does.
//!
//! Each uses only those after it: `around` and `escape`; `emitter`; `host` and `target`; `opcode` and `inline`.

pub mod around;
pub mod emitter;
pub mod escape;
pub mod host;
pub mod inline;
pub mod opcode;
pub mod saving;
pub mod target;
