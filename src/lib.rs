//! tipx: Tcl's proposed list and assignment commands, as an extension for Tcl 8.6 and 9.0.
//!
//! This library is for Tcl's `load`; it has no Rust API. This file holds its entry points and its table of commands.

mod commands;
mod compile;
mod edits;
mod index;
mod overrides;
mod path;
mod tcl;

use std::ffi::{CStr, CString, c_int};

use crate::tcl::sys::Tcl_Interp;

use commands::{ledit, lindex, lpop, lremove, lset, set, tipx};
use compile::{Compiler, Inline};
use tcl::{Definition, Interp, Obj, Result};

const VERSION: &CStr = match CStr::from_bytes_with_nul(concat!(env!("CARGO_PKG_VERSION"), "\0").as_bytes()) {
    Ok(version) => version,
    Err(_) => panic!("a version has no NUL in it"),
};

/// A command that `::tipx` exports and that `tipx override` can make global.
struct Export {
    definition: &'static Definition,
    inline: Option<Inline>,
}

impl Export {
    fn name(&self) -> &'static str {
        self.definition.name.to_str().expect("command names are ASCII")
    }
}

static EXPORTS: [Export; 6] = [
    Export { definition: &ledit::LEDIT, inline: Some(Inline::Ledit) },
    Export { definition: &lindex::LINDEX, inline: Some(Inline::Lindex) },
    Export { definition: &lpop::LPOP, inline: Some(Inline::Lpop) },
    Export { definition: &lremove::LREMOVE, inline: None },
    Export { definition: &lset::LSET, inline: Some(Inline::Lset) },
    Export { definition: &set::SET, inline: Some(Inline::Set) },
];

fn init(interp: &mut Interp) -> Result<()> {
    let qualified = |namespace: &str, name: &CStr| {
        CString::new([namespace.as_bytes(), b"::", name.to_bytes()].concat()).expect("names have no NUL in them")
    };
    let compiler = Compiler::start(interp);
    for Export { definition, inline } in &EXPORTS {
        let command = interp.create_command(&qualified("::tipx", definition.name), definition)?;
        if let Some(compiler) = compiler {
            compiler.attach(command, *inline);
        }
    }
    for definition in &tipx::SUBCOMMANDS {
        interp.create_command(&qualified("::tcl::tipx", definition.name), definition)?;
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
