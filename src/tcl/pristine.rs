//! Tcl's own commands, as they are before any program has renamed or wrapped them.

use std::collections::BTreeMap;
use std::ffi::{CStr, CString};
use std::sync::LazyLock;

use super::Interp;
use super::command::Procedure;

/// The C function behind one of Tcl's global commands or `::tcl::info` subcommands, if this host has it.
pub fn core_command(name: &CStr) -> Option<Procedure> {
    // A new interpreter is dear, so one serves for all the commands and all the threads.
    static PROCEDURES: LazyLock<BTreeMap<CString, Procedure>> =
        LazyLock::new(|| Interp::with_scratch(procedures).unwrap_or_default());
    PROCEDURES.get(name).copied()
}

fn procedures(interp: &mut Interp) -> Option<BTreeMap<CString, Procedure>> {
    let names = interp.eval("concat [info commands] [info commands ::tcl::info::*]").ok()?.list_elements().ok()?;
    let entry = |name: CString| interp.find_command(&name)?.procedure().map(|procedure| (name, procedure));
    Some(names.iter().filter_map(|name| entry(CString::new(&*name.text().ok()?).ok()?)).collect())
}
