//! The exports of a namespace.

use std::ffi::{CStr, c_int};
use std::ptr;

use super::error::check;
use super::sys::TCL_LEAVE_ERR_MSG;
use super::{Error, Interp, Result};

impl Interp {
    pub fn export(&self, namespace: &CStr, name: &CStr) -> Result<()> {
        const FLAGS: c_int = TCL_LEAVE_ERR_MSG as c_int;
        // SAFETY: the name is a C string, and the context is optional.
        let namespace = unsafe { stub!(tcl_FindNamespace(self.as_ptr(), namespace.as_ptr(), ptr::null_mut(), FLAGS)) };
        if namespace.is_null() {
            return Err(Error::Raised);
        }
        // SAFETY: the namespace is fresh, and Tcl copies the name.
        check(unsafe { stub!(tcl_Export(self.as_ptr(), namespace, name.as_ptr(), 0)) })
    }
}
