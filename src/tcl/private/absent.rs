//! Stands in for this folder in a build without the private headers.

pub mod shortcuts {
    use std::ptr::NonNull;

    use crate::tcl::sys::{Tcl_Interp, Tcl_Obj};

    pub unsafe fn exclusive_elements(_: *mut Tcl_Obj) -> Option<NonNull<[*mut Tcl_Obj]>> {
        None
    }

    pub unsafe fn plain_variable(_: *mut Tcl_Interp, _: *mut Tcl_Obj) -> Option<NonNull<*mut Tcl_Obj>> {
        None
    }

    pub unsafe fn is_top_operand(_: *mut Tcl_Interp, _: *const *mut Tcl_Obj) -> bool {
        false
    }
}
