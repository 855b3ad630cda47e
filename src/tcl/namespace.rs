//! Namespaces: their exports, and ensembles.

use std::ffi::{CStr, c_int};
use std::ptr;

use super::error::check;
use super::sys::{TCL_ENSEMBLE_PREFIX, TCL_LEAVE_ERR_MSG, Tcl_Namespace};
use super::{Error, Interp, Result};

impl Interp {
    fn namespace(&self, name: &CStr) -> Result<*mut Tcl_Namespace> {
        const FLAGS: c_int = TCL_LEAVE_ERR_MSG as c_int;
        // SAFETY: the name is a C string, and the context is optional.
        let namespace = unsafe { stub!(tcl_FindNamespace(self.as_ptr(), name.as_ptr(), ptr::null_mut(), FLAGS)) };
        if namespace.is_null() { Err(Error::Raised) } else { Ok(namespace) }
    }

    pub fn export(&self, namespace: &CStr, name: &CStr) -> Result<()> {
        // SAFETY: the namespace is fresh, and Tcl copies the name.
        check(unsafe { stub!(tcl_Export(self.as_ptr(), self.namespace(namespace)?, name.as_ptr(), 0)) })
    }

    /// Makes a command whose subcommands are those that the namespace exports.
    pub fn create_ensemble(&mut self, name: &CStr, namespace: &CStr) -> Result<()> {
        const FLAGS: c_int = TCL_ENSEMBLE_PREFIX as c_int;
        // SAFETY: the namespace is fresh, and Tcl copies the name.
        unsafe { stub!(tcl_CreateEnsemble(self.as_ptr(), name.as_ptr(), self.namespace(namespace)?, FLAGS)) };
        Ok(())
    }
}
