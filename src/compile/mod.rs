//! Inline compilation.
//!
//! If the host fails a check or `TIPX_BYTECODE=0` is set, an interpreter has no `Compiler`, and the plain commands
//! serve.

mod binding;
mod compiler;
mod emitter;
mod escape;
mod host;
mod inline;
mod ledit;
mod lpop;
mod lremove;
mod lset;
mod procedures;
mod set;
mod target;
mod update;

pub use compiler::Compiler;
pub use inline::Inline;
