//! The compile procedures of tipx's six commands.
//!
//! If the host fails a check or `TIPX_BYTECODE=0` is set, an interpreter has no `Compiler`, and each command is called.

mod binding;
mod compiler;
mod lremove;
mod procedures;
mod set;
mod speculation;
mod update;

pub use crate::bytecode::inline::Inline;
pub use compiler::Compiler;
