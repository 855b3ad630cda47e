//! The hash tables in which an interpreter keeps its commands, its packages and its associated data.

use std::ffi::{CStr, c_void};
use std::{iter, mem};

use super::command::Internals;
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

/// `Tcl_FindHashEntry` for a table with string keys. Inlined, it hashes a constant name while tipx is built, and so
/// takes a tenth of the instructions. That shows in the rows of `make bench` for compiling.
///
/// # Safety
/// The table is live, and has string keys.
#[inline(always)]
pub(super) unsafe fn find_name(table: *const Tcl_HashTable, name: &CStr) -> Option<*mut Tcl_HashEntry> {
    // `TclHashStringKey`
    let hash = name.to_bytes().iter().fold(0_usize, |hash, &byte| hash.wrapping_mul(9).wrapping_add(byte.into()));
    // SAFETY: the caller's promise. The mask picks one of the buckets, and a key is compared no further than its NUL.
    unsafe {
        let mut entry = (*table).buckets.add(hash & (*table).mask as usize).read();
        while !entry.is_null() {
            let key = (&raw const (*entry).key).cast::<u8>();
            if name.to_bytes_with_nul().iter().enumerate().all(|(position, &byte)| key.add(position).read() == byte) {
                return Some(entry);
            }
            entry = (*entry).nextPtr;
        }
    }
    None
}

/// # Safety
/// The interpreter is live, and its `packageTable` is where the headers have it.
#[inline(always)]
pub(super) unsafe fn is_provided(interp: *mut Tcl_Interp, package: &CStr) -> bool {
    // SAFETY: the caller's promise. A `Package` of tclPkg.c begins with its version, which is null until the package is
    // provided.
    unsafe {
        let entry = find_name(&raw const (*interp.cast::<layout::Interp>()).packageTable, package);
        entry.is_some_and(|entry| !(*entry).clientData.cast::<*mut c_void>().read().is_null())
    }
}

impl Checked {
    /// Whether `Tcl_SetAssocData` has been given this key.
    #[inline(always)]
    pub fn has_associated_data(self, interp: &Interp, key: &CStr) -> bool {
        // SAFETY: the interpreter is live. The table has string keys, and is null while the interpreter is deleted.
        unsafe {
            let table = (*interp.as_ptr().cast::<layout::Interp>()).assocData;
            !table.is_null() && find_name(table, key).is_some()
        }
    }

    /// Whether the package is loaded. `Tcl_PkgPresent` would leave an error in the interpreter if it is not.
    #[inline(always)]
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
