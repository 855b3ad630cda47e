//! The compile procedures that Tcl calls.
#![allow(unsafe_code)]

use std::ffi::c_int;

use super::binding;
use super::commands::{ledit, lpop, lremove, lset, set};
use super::emitter::Emitter;
use super::host::Host;
use super::inline::Inline;
use crate::tcl::guard;
use crate::tcl::private::command::{Compilation, Internals};
use crate::tcl::private::layout::{Command, CompileEnv};
use crate::tcl::sys::{ERROR, OK, Tcl_Interp, Tcl_Parse};

/// Makes a compile procedure of a function that returns `None` to decline.
macro_rules! procedure {
    ($inline:expr, $compile:expr) => {{
        unsafe extern "C" fn procedure(
            interp: *mut Tcl_Interp,
            parse: *mut Tcl_Parse,
            command: *mut Command,
            env: *mut CompileEnv,
        ) -> c_int {
            // SAFETY: these are the arguments of a compile procedure.
            unsafe { run($inline, $compile, interp, parse, command, env) }
        }
        procedure
    }};
}

pub fn of(inline: Inline) -> Compilation {
    let procedure = match inline {
        Inline::Ledit => procedure!(Inline::Ledit, ledit::compile),
        Inline::Lindex => procedure!(Inline::Lindex, |code| code.borrow(Inline::Lindex, code.arguments())),
        Inline::Lpop => procedure!(Inline::Lpop, lpop::compile),
        Inline::Lremove => procedure!(Inline::Lremove, lremove::compile),
        Inline::Lset => procedure!(Inline::Lset, lset::compile),
        Inline::Set => procedure!(Inline::Set, set::compile),
    };
    Compilation { procedure: Some(procedure), takes_expansions: inline == Inline::Lremove }
}

/// # Safety
/// The pointers are the arguments of a compile procedure.
unsafe fn run(
    inline: Inline,
    compile: fn(&mut Emitter) -> Option<()>,
    interp: *mut Tcl_Interp,
    parse: *mut Tcl_Parse,
    command: *mut Command,
    env: *mut CompileEnv,
) -> c_int {
    // SAFETY: the caller's promise.
    let attempt = || unsafe {
        let mut code = Emitter::new(Host::get()?, interp, parse, command, env);
        binding::compile(&mut code, Internals::of(command.cast())?, inline, compile)
    };
    // After an error, Tcl discards whatever was emitted and compiles an ordinary call.
    if let Ok(Some(())) = guard(|| Ok(attempt())) { OK } else { ERROR }
}
