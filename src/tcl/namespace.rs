//! Namespaces: their exports, and ensembles.

use std::ffi::{CStr, c_int};
use std::ptr;

use super::error::check;
use super::sys::{TCL_ENSEMBLE_PREFIX, TCL_LEAVE_ERR_MSG, Tcl_Namespace};
use super::{Error, Interp, Obj, Result};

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

    /// Makes an ensemble with this `-map`, unless the command is that already.
    ///
    /// It belongs to the global namespace. Tcl would free any other under it, if that were being deleted just then.
    pub fn create_ensemble(&mut self, name: &CStr, map: &Obj) -> Result<()> {
        const FLAGS: c_int = TCL_ENSEMBLE_PREFIX as c_int;
        let map = map.text(self)?;
        if let Some(present) = self.ensemble_map(name)
            && present.text(self)? == map
        {
            return Ok(());
        }
        self.vacate(name)?;
        // SAFETY: there is no command to replace, and the map is new text, so no script runs. Tcl copies the name.
        check(unsafe {
            let global = stub!(tcl_GetGlobalNamespace(self.as_ptr()));
            let ensemble = stub!(tcl_CreateEnsemble(self.as_ptr(), name.as_ptr(), global, FLAGS));
            stub!(tcl_SetEnsembleMappingDict(self.as_ptr(), ensemble, Obj::string(&*map).as_ptr()))
        })
    }

    fn ensemble_map(&self, name: &CStr) -> Option<Obj> {
        let command = self.find_command(name)?;
        let mut map = ptr::null_mut();
        // SAFETY: the interpreter is optional. The map stays null, or is held by the ensemble.
        unsafe {
            stub!(tcl_GetEnsembleMappingDict(ptr::null_mut(), command.token(), &mut map));
            Obj::retain_optional(map)
        }
    }
}
