//! Inline compilation, and the only user of Tcl's private headers.
//!
//! If the headers were missing at build time, the host fails a check, or `TIPX_BYTECODE=0` is set, an interpreter
//! has no `Compiler`, and the plain commands serve.
#![allow(unsafe_code)]

#[cfg(not(private_headers))]
#[path = "absent.rs"]
mod compiler;

#[cfg(private_headers)]
mod checks;
#[cfg(private_headers)]
mod compiler;
#[cfg(private_headers)]
mod emitter;
#[cfg(private_headers)]
#[cfg_attr(tcl9, path = "escape9.rs")]
#[cfg_attr(not(tcl9), path = "escape8.rs")]
mod escape;
#[cfg(private_headers)]
mod loan;
#[cfg(all(private_headers, not(tcl9)))]
mod lpop_ledit;
#[cfg(private_headers)]
mod lset;
#[cfg(private_headers)]
mod opcode;
#[cfg(private_headers)]
mod private;
#[cfg(private_headers)]
mod procedures;
#[cfg(private_headers)]
mod set;
#[cfg(private_headers)]
mod shortcuts;

pub use compiler::Compiler;

/// The commands that can be compiled inline.
#[derive(Clone, Copy, PartialEq)]
pub enum Inline {
    Ledit,
    Lindex,
    Lpop,
    Lset,
    Set,
}

impl Inline {
    /// Whether all that Tcl's own compiler emits for the command is right for tipx's too.
    pub fn core_agrees(self) -> bool {
        matches!(self, Inline::Lindex | Inline::Set)
    }
}
