//! Seeing each call of one of Tcl's own commands before its C function does.
//!
//! `EvalObjvCore` calls a command's `nreProc` if it has one. Its `objProc` stays, so the command is still Tcl's to
//! whoever asks, and keeps its traces and imports.

use std::ffi::{c_int, c_void};
use std::sync::OnceLock;

use super::Checked;
use super::command::Internals;
use crate::tcl::command::{Count, Procedure};
use crate::tcl::sys::{Tcl_Interp, Tcl_Obj};
use crate::tcl::{Interp, Obj, Result, guard};

pub trait Interceptor {
    /// Where the command's own C function is kept, once it has been found.
    const ORIGINAL: &'static OnceLock<Procedure>;

    /// The command's result, or `None` to leave the call to its own function.
    fn before_call(checked: Checked, interp: &mut Interp, args: &[Obj]) -> Result<Option<Obj>>;
}

impl Internals<'_> {
    /// Does nothing to a command that has an `nreProc`, or another function than the last that `I` was put before.
    pub fn intercept<I: Interceptor>(self) {
        let command = self.0.as_ptr();
        // SAFETY: the command is live, and `intercepted` passes its client data to the function that expects that.
        unsafe {
            if let (Some(procedure), None) = ((*command).objProc, (*command).nreProc)
                && std::ptr::fn_addr_eq(*I::ORIGINAL.get_or_init(|| procedure), procedure)
            {
                (*command).nreProc = Some(intercepted::<I>);
            }
        }
    }
}

unsafe extern "C" fn intercepted<I: Interceptor>(
    data: *mut c_void,
    raw: *mut Tcl_Interp,
    objc: Count,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: these are the arguments of a command that `intercept` has seen, on a host that has been checked.
    unsafe {
        let mut interp = Interp::from_raw(raw);
        let args = Obj::slice(objv.add(1), objc as usize - 1);
        match guard(|| I::before_call(Checked::assume(), &mut interp, args)).transpose() {
            Some(outcome) => interp.finish(outcome),
            None => I::ORIGINAL.get().unwrap_unchecked()(data, raw, objc, objv),
        }
    }
}
