//! Traces on global variables, which scripts cannot see or remove.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr;

use super::sys::{TCL_GLOBAL_ONLY, TCL_TRACE_DESTROYED, TCL_TRACE_UNSETS, TCL_TRACE_WRITES, Tcl_Interp};
use super::{Interp, Result, guard};

/// Is told of a write or an unset, with the key if an element was written.
pub type Watcher = fn(&mut Interp, key: Option<&[u8]>) -> Result<()>;

pub struct Watch {
    pub variable: &'static CStr,
    pub watcher: Watcher,
}

impl Interp {
    /// Calls the watcher after each change, for as long as the interpreter lives.
    pub fn watch(&mut self, watch: &'static Watch) {
        const FLAGS: c_int = (TCL_GLOBAL_ONLY | TCL_TRACE_WRITES | TCL_TRACE_UNSETS) as c_int;
        let (name, data) = (watch.variable.as_ptr(), ptr::from_ref(watch).cast_mut().cast());
        // SAFETY: the client data is what `traced` expects, and needs no freeing.
        unsafe { stub!(tcl_TraceVar2(self.as_ptr(), name, ptr::null(), FLAGS, Some(traced), data)) };
    }
}

unsafe extern "C" fn traced(
    data: *mut c_void,
    interp: *mut Tcl_Interp,
    _name: *const c_char,
    key: *const c_char,
    flags: c_int,
) -> *mut c_char {
    // SAFETY: these are the arguments of the trace that `watch` made. Tcl saves the interpreter's state around it.
    unsafe {
        let (mut interp, watch) = (Interp::from_raw(interp), &*data.cast::<Watch>());
        if interp.is_deleted() {
            return ptr::null_mut();
        }
        if flags & TCL_TRACE_DESTROYED as c_int != 0 {
            interp.watch(watch);
        }
        let key = (flags & TCL_TRACE_WRITES as c_int != 0 && !key.is_null()).then(|| CStr::from_ptr(key).to_bytes());
        let outcome = guard(|| (watch.watcher)(&mut interp, key));
        // The program's assignment is not at fault, so it does not fail.
        if let Err(error) = outcome {
            interp.raise(error);
            #[cfg(tcl = "8.5")]
            stub!(tcl_BackgroundError(interp.as_ptr()));
            #[cfg(not(tcl = "8.5"))]
            stub!(tcl_BackgroundException(interp.as_ptr(), super::sys::ERROR));
        }
    }
    ptr::null_mut()
}
