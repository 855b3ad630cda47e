//! tipx: Tcl's proposed list and assignment commands, as an extension for Tcl 8.6, 9.0 and 9.1.
//!
//! This library is for Tcl's `load`; it has no Rust API. This file holds its entry points.

mod autoload;
mod commands;
#[cfg_attr(not(private_headers), path = "compile/absent.rs")]
mod compile;
mod edits;
mod index;
mod overrides;
mod path;
mod tcl;

use std::ffi::{CStr, CString, c_int};

use commands::{EXPORTS, SUBCOMMANDS, VERSION};
use compile::Compiler;
use overrides::Export;
use tcl::sys::Tcl_Interp;
use tcl::{Interp, Obj, Result};

fn init(interp: &mut Interp) -> Result<()> {
    let qualified = |namespace: &str, name: &CStr| {
        CString::new([namespace.as_bytes(), b"::", name.to_bytes()].concat()).expect("names have no NUL in them")
    };
    let compiler = Compiler::start(interp);
    for Export { definition, inline } in &EXPORTS {
        let command = interp.create_command(&qualified("::tipx", definition.name), definition, 0)?;
        if let Ok(compiler) = compiler {
            compiler.attach(command, *inline);
        }
    }
    for definition in &SUBCOMMANDS {
        interp.create_command(&qualified("::tcl::tipx", definition.name), definition, 0)?;
    }
    let script = Obj::words(["exports", include_str!("../tcl/init.tcl")]);
    interp.call(&[Obj::string("::apply"), script, Obj::words(EXPORTS.iter().map(Export::name))])?;
    interp.provide(c"tipx", VERSION)
}

/// The entry point for `load`.
///
/// There is none for `unload`, so Tcl refuses it: compiled scripts and imported commands point into this library,
/// and Tcl offers no way to find them all.
///
/// # Safety
/// `interp` is a live interpreter of the calling thread.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tipx_Init(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Interp::load(interp, init) }
}

/// The entry point for a safe interpreter. No command reaches outside its interpreter, so it gets them all.
///
/// # Safety
/// As for [`Tipx_Init`].
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tipx_SafeInit(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tipx_Init(interp) }
}
