//! Looking into an ensemble.

use std::ptr::null_mut;

use super::Obj;
use super::sys::{OK, Tcl_Command};

/// The name of the command that a subcommand runs, if the ensemble's `-map` alone decides that and adds no word.
///
/// # Safety
/// The command is live. It need not be an ensemble.
pub unsafe fn ensemble_target(ensemble: Tcl_Command, subcommand: &Obj) -> Option<Obj> {
    let [mut map, mut subcommands, mut parameters] = [null_mut(); 3];
    // SAFETY: the caller's promise. The interpreter is optional, and each value is null or held by the ensemble.
    let map = unsafe {
        (stub!(tcl_GetEnsembleMappingDict(null_mut(), ensemble, &mut map)) == OK).then_some(())?;
        stub!(tcl_GetEnsembleSubcommandList(null_mut(), ensemble, &mut subcommands));
        stub!(tcl_GetEnsembleParameterList(null_mut(), ensemble, &mut parameters));
        (!map.is_null() && subcommands.is_null() && parameters.is_null()).then(|| Obj::retain(map))?
    };
    let prefix = map.dict_value(subcommand).filter(|prefix| !prefix.may_run_scripts())?;
    let name = (prefix.silent_list_len()? == 1).then(|| prefix.first_element())?;
    name.filter(|name| name.utf8().starts_with(b"::"))
}
