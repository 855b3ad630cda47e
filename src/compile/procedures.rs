//! The compile procedures that Tcl calls, and the cases in which they leave the call to the command.

use std::ffi::c_int;
use std::{ptr, slice};

use crate::tcl::sys::{Tcl_Interp, Tcl_Parse};

use super::compiler::{CompileProc, Host};
use super::emitter::Emitter;
use super::private::{CMD_HAS_EXEC_TRACES, Command, CompileEnv, internal};
use super::{Inline, lset, set};
use crate::tcl::{ERROR, OK, guard, stub};

/// Makes a compile procedure of a function that returns `None` to decline.
macro_rules! procedure {
    ($compile:expr) => {{
        unsafe extern "C" fn procedure(
            interp: *mut Tcl_Interp,
            parse: *mut Tcl_Parse,
            command: *mut Command,
            env: *mut CompileEnv,
        ) -> c_int {
            // SAFETY: these are the arguments of a compile procedure.
            unsafe { run($compile, interp, parse, command, env) }
        }
        Some(procedure)
    }};
}

pub fn of(inline: Inline) -> Option<CompileProc> {
    match inline {
        Inline::Lindex => procedure!(|code| code.borrow(Inline::Lindex, code.arguments())),
        Inline::Lset => procedure!(lset::compile),
        Inline::Set => procedure!(set::compile),
        #[cfg(not(tcl9))]
        Inline::Ledit => procedure!(super::lpop_ledit::compile_ledit),
        #[cfg(not(tcl9))]
        Inline::Lpop => procedure!(super::lpop_ledit::compile_lpop),
        #[cfg(tcl9)]
        Inline::Ledit | Inline::Lpop => None,
    }
}

/// # Safety
/// The pointers are the arguments of a compile procedure.
unsafe fn run(
    compile: fn(&mut Emitter) -> Option<()>,
    interp: *mut Tcl_Interp,
    parse: *mut Tcl_Parse,
    command: *mut Command,
    env: *mut CompileEnv,
) -> c_int {
    // SAFETY: the caller's promise.
    let compiled = guard(|| unsafe {
        let host = Host::get().filter(|_| origin_is_untouched(command) && shadowing_is_noticed(interp, parse, command));
        Ok(host.and_then(|host| compile(&mut Emitter::new(host, interp, parse, command, env))))
    });
    // After an error, Tcl discards whatever was emitted and compiles an ordinary call.
    if let Ok(Some(())) = compiled { OK } else { ERROR }
}

/// Tcl would compile a call of an import without looking whether the original has been traced or redefined.
///
/// # Safety
/// `command` is live.
unsafe fn origin_is_untouched(command: *mut Command) -> bool {
    // SAFETY: an import's original is live as well.
    let origin = unsafe { internal!(tclGetOriginalCommand(command.cast())).cast::<Command>().as_ref() };
    origin.is_none_or(|origin| origin.compileProc.is_some() && origin.flags as u32 & CMD_HAS_EXEC_TRACES == 0)
}

/// Whether a procedure that later takes this command's name would make Tcl discard the code. For a command that was
/// found along a `namespace path`, it does so only if the global command of that name is compiled too.
///
/// # Safety
/// The pointers are the arguments of a compile procedure.
unsafe fn shadowing_is_noticed(interp: *mut Tcl_Interp, parse: *mut Tcl_Parse, command: *mut Command) -> bool {
    // SAFETY: the caller's promise. The first token is the command's name as it was written.
    unsafe {
        let word = &*(*parse).tokenPtr;
        let is_qualified = slice::from_raw_parts(word.start.cast::<u8>(), word.size as usize).contains(&b':');
        let global = stub!(tcl_GetGlobalNamespace(interp));
        if is_qualified || [global, stub!(tcl_GetCurrentNamespace(interp))].contains(&(*command).nsPtr.cast()) {
            return true;
        }
        let name = stub!(tcl_GetCommandName(interp, command.cast()));
        let namesake = stub!(tcl_FindCommand(interp, name, global, 0)).cast::<Command>();
        !ptr::eq(namesake, command) && namesake.as_ref().is_some_and(|namesake| namesake.compileProc.is_some())
    }
}
