//! Seeing each call of one of Tcl's own commands before its C function does.
//!
//! `EvalObjvCore` calls a command's `nreProc` if it has one. Its `objProc` stays, so the command is still Tcl's to
//! whoever asks, and keeps its traces and imports.

use std::ffi::{c_int, c_void};
use std::ptr;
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
    /// Does nothing to a command that has an `nreProc` or client data, or whose C function differs from that of the
    /// first command which `I` has intercepted.
    pub fn intercept<I: Interceptor>(self) {
        let command = self.0.as_ptr();
        // SAFETY: the command is live, and `intercepted` gives its function the client data that it has here.
        unsafe {
            if let (Some(procedure), None) = ((*command).objProc, (*command).nreProc)
                && (*command).objClientData.is_null()
                && ptr::fn_addr_eq(*I::ORIGINAL.get_or_init(|| procedure), procedure)
            {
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
    // SAFETY: these are the arguments of a command that `intercept` has seen, on a host that has been checked. The
    // original function needs no client data, so it can be called even if `before_call` has deleted the command.
    unsafe {
        let mut interp = Interp::from_raw(raw);
        let args = Obj::slice(objv.add(1), objc as usize - 1);
        match guard(|| I::before_call(Checked::assume(), &mut interp, args)).transpose() {
            Some(outcome) => interp.finish(outcome),
            None => I::ORIGINAL.get().unwrap_unchecked()(ptr::null_mut(), raw, objc, objv),
        }
    }
}
