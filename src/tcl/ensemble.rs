//! Looking into an ensemble.
#![allow(unsafe_code)]

use std::ptr::null_mut;

use crate::tcl::private::command::Internals;
use crate::tcl::sys::OK;
use crate::tcl::{Interp, Obj};

/// The command's `-map`, if it is an ensemble and that alone decides what a subcommand runs.
pub fn deciding_map(command: Internals) -> Option<Obj> {
    let [mut map, mut subcommands, mut parameters] = [null_mut(); 3];
    // SAFETY: the command is live, and the interpreter is optional. Each value is null or held by the ensemble.
    unsafe {
        if stub!(tcl_GetEnsembleMappingDict(null_mut(), command.token(), &mut map)) != OK {
            return None;
        }
        stub!(tcl_GetEnsembleSubcommandList(null_mut(), command.token(), &mut subcommands));
        stub!(tcl_GetEnsembleParameterList(null_mut(), command.token(), &mut parameters));
        if subcommands.is_null() && parameters.is_null() { Obj::retain_optional(map) } else { None }
    }
}

/// The full name of the command that the map gives a subcommand, if it adds no word. This runs no script.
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
