//! Making a `compileProc` of a Rust function.

use std::ffi::c_int;

use super::Emitter;
use crate::compile::host::Host;
use crate::tcl::private::command::CompileProc;
use crate::tcl::private::layout::{Command, CompileEnv};
use crate::tcl::sys::{ERROR, OK, Tcl_Interp, Tcl_Parse};
use crate::tcl::{guard, memory};

pub trait Compile {
    /// Returns `None` to decline.
    fn compile(code: &mut Emitter) -> Option<()>;
}

pub fn compile_proc<C: Compile>() -> CompileProc {
    procedure::<C>
}

unsafe extern "C" fn procedure<C: Compile>(
    interp: *mut Tcl_Interp,
    parse: *mut Tcl_Parse,
    command: *mut Command,
    env: *mut CompileEnv,
) -> c_int {
    /// More than the compilers' own tables take, for a byte of the command.
    const BYTES_FOR_A_BYTE: usize = 64;
    // SAFETY: Tcl has parsed the command.
    if !memory::fits((unsafe { (*parse).commandSize } as usize).saturating_mul(BYTES_FOR_A_BYTE)) {
        return ERROR;
    }
    // SAFETY: these are the arguments of a compile procedure.
    let compile = || C::compile(&mut unsafe { Emitter::new(Host::get()?, interp, parse, command, env) });
    // After an error, Tcl discards whatever was emitted and compiles an ordinary call.
    if let Ok(Some(())) = guard(|| Ok(compile())) { OK } else { ERROR }
}
