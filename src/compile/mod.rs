//! The compile procedures of tipx's six commands.
//!
//! If the host fails a check or `TIPX_BYTECODE=0` is set, an interpreter has no `Compiler`, and each command is called.

mod binding;
mod compile_procs;
mod compiler;
mod lremove;
mod set;
mod speculation;
mod variable_edits;

pub use crate::bytecode::inline::Inline;
pub use compiler::Compiler;
