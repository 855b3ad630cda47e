//! Making an ensemble, and finding the command that an ensemble runs for a subcommand.

use std::ffi::{CStr, c_int};
use std::ptr::null_mut;

use super::error::check;
use super::sys::{OK, TCL_ENSEMBLE_PREFIX};
use super::{Command, Interp, Obj, Result};

impl Interp {
    /// Makes an ensemble with this `-map`, unless the command is that already.
    ///
    /// The ensemble belongs to the global namespace. Any other namespace might be in the middle of being deleted, and
    /// Tcl would then free it while the ensemble still pointed to it.
    pub fn create_ensemble(&mut self, name: &CStr, map: &Obj) -> Result<()> {
        const FLAGS: c_int = TCL_ENSEMBLE_PREFIX as c_int;
        let map = map.text(self)?;
        if let Some(present) = self.find_command(name).and_then(deciding_map)
            && present.text(self)? == map
        {
            return Ok(());
        }
        self.vacate(name)?;
        // SAFETY: no script runs. There is no command to replace, and the map is a new string, with no abstract list in
        // it. Tcl copies the name.
        check(unsafe {
            let global = stub!(tcl_GetGlobalNamespace(self.as_ptr()));
            let ensemble = stub!(tcl_CreateEnsemble(self.as_ptr(), name.as_ptr(), global, FLAGS));
            stub!(tcl_SetEnsembleMappingDict(self.as_ptr(), ensemble, Obj::string(&*map).as_ptr()))
        })
    }
}

/// The command's `-map`, if it is an ensemble and that alone decides what a subcommand runs.
pub fn deciding_map(command: Command) -> Option<Obj> {
    let [mut map, mut other_setting] = [null_mut(); 2];
    // SAFETY: the command is live, and the interpreter is optional. Each value is null or held by the ensemble.
    unsafe {
        if stub!(tcl_GetEnsembleMappingDict(null_mut(), command.token(), &mut map)) != OK {
            return None;
        }
        stub!(tcl_GetEnsembleSubcommandList(null_mut(), command.token(), &mut other_setting));
        #[cfg(not(tcl = "8.5"))]
        if other_setting.is_null() {
            stub!(tcl_GetEnsembleParameterList(null_mut(), command.token(), &mut other_setting));
        }
        if other_setting.is_null() { Obj::retain_optional(map) } else { None }
    }
}

/// The full name of the command that the map gives for a subcommand. `None` if the map adds further words to that name.
/// This runs no script.
#[cfg(private_headers)]
pub fn target(interp: &mut Interp, map: &Obj, subcommand: &Obj) -> Option<Obj> {
    if !map.is_dict() || !subcommand.has_string() {
        return None;
    }
    let mut prefix = null_mut();
    // SAFETY: nothing needs converting, and what comes back is null or held by the dictionary.
    let prefix = unsafe {
        stub!(tcl_DictObjGet(null_mut(), map.as_ptr(), subcommand.as_ptr(), &mut prefix));
        Obj::retain_optional(prefix)?
    };
    if prefix.is_read_by_script() || !prefix.convert_to_list(interp) {
        return None;
    }
    let [name] = prefix.elements(interp)? else { return None };
    if name.cached_text()?.starts_with(b"::") { Some(name.clone()) } else { None }
}
