//! The compile procedures of tipx's six commands.
//!
//! An interpreter has no `Compiler` if the host fails a check, or if `TIPX_BYTECODE` is 0. Each command is then called
//! and not compiled.

mod binding;
mod compile_procs;
mod compiler;
mod lremove;
mod set;
mod speculation;
mod variable_edits;

pub use crate::bytecode::inline::Inline;
pub use compiler::Compiler;
