//! Reading and writing Tcl's bytecode, and calling Rust from it. Nothing here knows what a command does.
//!
//! The modules are in four layers, and each uses only the layers below it:
//!
//! 1. `around` and `escape`
//! 2. `emitter`
//! 3. `host`, `saving` and `target`
//! 4. `opcode` and `inline`

pub mod around;
pub mod emitter;
pub mod escape;
pub mod host;
pub mod inline;
pub mod opcode;
pub mod saving;
pub mod target;
