//! Traces on global variables, which scripts cannot see or remove.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr;

use super::sys::{TCL_GLOBAL_ONLY, TCL_TRACE_DESTROYED, TCL_TRACE_UNSETS, TCL_TRACE_WRITES, Tcl_Interp};
use super::{Interp, Obj, Result, guard};

/// What a trace calls after a write or an unset, with the key if an element was written.
pub type OnChange = fn(&mut Interp, key: Option<&[u8]>) -> Result<()>;

pub struct Trace {
    pub variable: &'static CStr,
    pub on_change: OnChange,
}

impl Interp {
    /// Adds a trace, which lasts for as long as the interpreter lives.
    pub fn trace(&mut self, trace: &'static Trace) {
        const FLAGS: c_int = (TCL_GLOBAL_ONLY | TCL_TRACE_WRITES | TCL_TRACE_UNSETS) as c_int;
        let name = trace.variable.as_ptr();
        let data = ptr::from_ref(trace).cast_mut().cast();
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
    // SAFETY: these are the arguments of the trace that `trace` made. Tcl saves the interpreter's state around it.
    let mut interp = unsafe { Interp::from_raw(interp) };
    // SAFETY: as above.
    let trace = unsafe { &*data.cast::<Trace>() };
    if interp.is_deleted() {
        return ptr::null_mut();
    }
    if flags & TCL_TRACE_DESTROYED as c_int != 0 {
        interp.trace(trace);
    }
    let is_element_written = flags & TCL_TRACE_WRITES as c_int != 0 && !key.is_null();
    let outcome = guard(|| {
        if !is_element_written {
            return (trace.on_change)(&mut interp, None);
        }
        // SAFETY: the key is a C string. It is copied, since a script could free the element's own.
        let key = Obj::string(unsafe { CStr::from_ptr(key) }.to_bytes()).text(&mut interp)?;
        (trace.on_change)(&mut interp, Some(&key))
    });
    // The program's assignment is not at fault, so it must not fail. Report the error in the background instead.
    if let Err(error) = outcome {
        interp.raise(error);
        // SAFETY: the interpreter is live.
        unsafe {
            #[cfg(tcl = "8.5")]
            stub!(tcl_BackgroundError(interp.for_script()));
            #[cfg(not(tcl = "8.5"))]
            stub!(tcl_BackgroundException(interp.for_script(), super::sys::ERROR));
        }
    }
    ptr::null_mut()
}
