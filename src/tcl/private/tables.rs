//! The hash tables in which an interpreter keeps its commands and its packages.

use std::ffi::{CStr, c_void};
use std::{iter, mem};

use super::command::Internals;
use super::version::find_entry;
use super::{Checked, layout};
use crate::tcl::Interp;
use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable, Tcl_Interp};

/// # Safety
/// The table is null, or stays as it is while the result is in use.
pub(super) unsafe fn entries(table: *mut Tcl_HashTable) -> impl Iterator<Item = *mut Tcl_HashEntry> {
    // SAFETY: the caller's promise. `Tcl_FirstHashEntry` fills the search in.
    unsafe {
        let mut search = mem::zeroed();
        let first = if table.is_null() { None } else { Some(stub!(tcl_FirstHashEntry(table, &mut search))) };
        iter::successors(first, move |_| Some(stub!(tcl_NextHashEntry(&mut search))))
            .take_while(|entry| !entry.is_null())
    }
}

/// # Safety
/// The interpreter is live, and its `packageTable` is where the headers have it.
#[inline]
pub(super) unsafe fn is_provided(interp: *mut Tcl_Interp, package: &CStr) -> bool {
    // SAFETY: the caller's promise. A `Package` of tclPkg.c begins with its version, which is null until it is provided.
    unsafe {
        let entry = find_entry(&raw mut (*interp.cast::<layout::Interp>()).packageTable, package.as_ptr());
        !entry.is_null() && !(*entry).clientData.cast::<*mut c_void>().read().is_null()
    }
}

impl Checked {
    /// Whether the package is loaded. `Tcl_PkgPresent` would leave an error in the interpreter if it is not.
    #[inline]
    pub fn is_provided(self, interp: &Interp, package: &CStr) -> bool {
        // SAFETY: the interpreter is live.
        unsafe { is_provided(interp.as_ptr(), package) }
    }

    /// The commands of every namespace, and the hidden ones.
    pub fn all_commands(self, interp: &Interp) -> Vec<Internals<'_>> {
        // SAFETY: no script runs while the interpreter is borrowed, so its tables and commands stay as they are.
        unsafe {
            let mut tables = vec![(*interp.as_ptr().cast::<layout::Interp>()).hiddenCmdTablePtr];
            let mut namespaces = vec![stub!(tcl_GetGlobalNamespace(interp.as_ptr()))];
            while let Some(namespace) = namespaces.pop() {
                tables.push(internal!(tclGetNamespaceCommandTable(namespace)));
                for child in entries(internal!(tclGetNamespaceChildTable(namespace))) {
                    namespaces.push((*child).clientData.cast());
                }
            }
            let commands = tables.into_iter().flat_map(|table| entries(table));
            commands.filter_map(|entry| Internals::of((*entry).clientData.cast())).collect()
        }
    }
}
