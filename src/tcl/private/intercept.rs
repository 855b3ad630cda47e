//! Seeing each call of one of Tcl's own commands before its C function does.
//!
//! `EvalObjvCore` calls a command's `nreProc` if it has one, so tipx gives it one. The `objProc` stays as it is. So an
//! extension that asks still sees Tcl's own command, and the command keeps its traces and imports.

use std::ffi::{c_int, c_void};
use std::ptr;

use super::Checked;
use super::command::Internals;
use crate::tcl::command::Count;
use crate::tcl::sys::{Tcl_Interp, Tcl_Obj};
use crate::tcl::{Core, Interp, Obj, Result, guard};

pub trait Interceptor {
    const COMMAND: Core;

    /// The command's result, or `None` to leave the call to Tcl's own function.
    fn before_call(checked: Checked, interp: &mut Interp, args: &[Obj]) -> Result<Option<Obj>>;
}

impl Internals<'_> {
    /// Has `I` see each call of this command, if this is `I`'s command and has no `nreProc` yet.
    pub fn intercept<I: Interceptor>(self) {
        let command = self.0.as_ptr();
        // SAFETY: the command is live, and `intercepted` ends in the command's own function.
        unsafe {
            if self.is_core(I::COMMAND) && (*command).nreProc.is_none() {
                (*command).nreProc = Some(intercepted::<I>);
            }
        }
    }
}

unsafe extern "C" fn intercepted<I: Interceptor>(
    _: *mut c_void,
    raw: *mut Tcl_Interp,
    objc: Count,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: these are the arguments of a command, on a host that has been checked. `intercept` has found Tcl's
    // function. That takes no client data, so it can be called even if `before_call` has deleted the command.
    unsafe {
        let mut interp = Interp::from_raw(raw);
        let args = Obj::slice(objv.add(1), objc as usize - 1);
        match guard(|| I::before_call(Checked::assume(), &mut interp, args)).transpose() {
            Some(outcome) => interp.finish(outcome),
            None => I::COMMAND.obj_proc().unwrap_unchecked()(ptr::null_mut(), raw, objc, objv),
        }
    }
}
