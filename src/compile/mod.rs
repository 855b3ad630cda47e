//! Inline compilation.
//!
//! If the host fails a check or `TIPX_BYTECODE=0` is set, an interpreter has no `Compiler`, and the plain commands
//! serve.
//!
//! Each of these layers uses only those after it: `compiler` and `procedures`, which Tcl calls; `commands`; `assign`;
//! `escape` and `binding`; `speculation`; `emitter`; `host` and `target`; `opcode` and `inline`.

pub mod around;
pub mod assign;
mod binding;
mod commands;
mod compiler;
pub mod emitter;
pub mod escape;
pub mod host;
mod inline;
pub mod opcode;
mod procedures;
mod speculation;
mod target;

pub use compiler::Compiler;
pub use inline::Inline;
