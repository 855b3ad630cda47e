//! tipx: Tcl's proposed list and assignment commands, as an extension for Tcl 8.5 to 9.1.
//!
//! This library is for Tcl's `load`; it has no Rust API. This file holds its entry points.

// A build without the private headers has no compiler, and so leaves unused what the other modules offer to the
// compiler.
#![cfg_attr(not(private_headers), allow(dead_code, unused_imports))]

#[cfg(private_headers)]
mod assign;
mod autoload;
#[cfg(private_headers)]
mod bytecode;
mod commands;
#[cfg_attr(not(private_headers), path = "compile/absent.rs")]
mod compile;
mod edits;
mod index;
#[cfg(misuse)]
#[path = "../tests/misuse/cases.rs"]
mod misuse;
mod name;
mod os;
mod overrides;
mod package;
mod path;
#[cfg(all(tcl9, private_headers))]
mod prepend;
mod report;
mod tcl;

use std::ffi::c_int;

use compile::Compiler;
use tcl::sys::Tcl_Interp;
use tcl::{Interp, Result};

fn load(interp: &mut Interp) -> Result<()> {
    Compiler::start(interp);
    package::provide(interp)?;
    report::join(interp)?;
    if let Ok(compiler) = Compiler::of(interp) {
        compiler.surround_core_commands(interp);
    }
    Ok(())
}

/// The entry point for `load`.
///
/// There is no entry point for `unload`, so Tcl refuses that. Compiled scripts and imported commands point into this
/// library, and Tcl offers no way to find them all.
///
/// # Safety
/// `interp` is a live interpreter of the calling thread.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tipx_Init(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Interp::load(interp, load) }
}

/// The entry point for a safe interpreter, which gets all the commands. The helper commands that `tipxsh` uses to start
/// a program or to read a file refuse to run there.
///
/// # Safety
/// As for [`Tipx_Init`].
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tipx_SafeInit(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tipx_Init(interp) }
}
