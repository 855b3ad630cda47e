//! What Tcl 8.6 and 9.0 have in common.

use std::ffi::c_char;

use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable, Tcl_Obj};

/// # Safety
/// `table` is live, and its keys are values or single words.
pub unsafe fn find_entry(table: *mut Tcl_HashTable, key: *mut Tcl_Obj) -> *mut Tcl_HashEntry {
    // SAFETY: the caller's promise.
    unsafe { (*table).findProc.unwrap_unchecked()(table, key.cast()) }
}

/// Has every search of the table answered by this function.
pub fn hook_lookup(
    table: &mut Tcl_HashTable,
    look_up: unsafe extern "C" fn(*mut Tcl_HashTable, *const c_char) -> *mut Tcl_HashEntry,
) {
    table.findProc = Some(look_up);
}
