//! Making a `compileProc` of a Rust function.

use std::ffi::c_int;

use super::Emitter;
use crate::bytecode::host::Host;
use crate::bytecode::saving;
use crate::os::memory;
use crate::tcl::private::command::{CompileProc, Internals};
use crate::tcl::private::layout::{Command, CompileEnv};
use crate::tcl::sys::{ERROR, OK, Tcl_Interp, Tcl_Parse};
use crate::tcl::{Interp, guard};

/// An upper bound on the memory that compiling takes, for each byte of the command.
const BYTES_FOR_A_BYTE: usize = 64;

/// A compile procedure in Rust.
pub trait Compile {
    /// Emits code that pushes the command's result. `None` declines, and Tcl then compiles a plain call.
    fn compile(code: &mut Emitter) -> Option<()>;

    /// The same, for code that may be saved in a file. It emits just what Tcl alone would, or declines.
    fn leave_to_core(code: &mut Emitter) -> Option<()>;
}

pub fn compile_proc<C: Compile>() -> CompileProc {
    compile_command::<C>
}

unsafe extern "C" fn compile_command<C: Compile>(
    interp: *mut Tcl_Interp,
    parse: *mut Tcl_Parse,
    command: *mut Command,
    env: *mut CompileEnv,
) -> c_int {
    let Some(host) = Host::get() else { return ERROR };
    // SAFETY: these are the arguments of a compile procedure, on a host that has been checked.
    let compile = || unsafe {
        if !memory::fits(((*parse).commandSize as usize).saturating_mul(BYTES_FOR_A_BYTE)) {
            return None;
        }
        let mut interp = Interp::from_raw(interp);
        // This is asked for each command, since the tool may have been loaded after tipx.
        let may_be_saved = saving::reason(host.checked, &interp).is_some();
        let code = &mut Emitter::new(host, &mut interp, parse, Internals::of(command.cast())?, env);
        if may_be_saved { C::leave_to_core(code) } else { C::compile(code) }?;
        debug_assert_eq!(code.stack_depth(), code.base_depth + 1);
        Some(())
    };
    if let Ok(Some(())) = guard(|| Ok(compile())) { OK } else { ERROR }
}
