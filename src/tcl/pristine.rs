//! Tcl's own commands, as they are before any program has renamed or wrapped them.

use std::ffi::CStr;

use super::{Interp, Procedure};

/// The C functions behind those of these commands that the host has. This makes an interpreter, so keep the answer.
pub fn core_procedures<const N: usize>(names: [&CStr; N]) -> [Option<Procedure>; N] {
    Interp::with_scratch(|interp| names.map(|name| interp.find_command(name)?.procedure()))
}
