//! What Tcl 8.6 and 9.0 have in common.

use std::ffi::c_char;

use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable};

/// # Safety
/// `table` is live, and has keys of this kind.
pub unsafe fn find_entry<Key>(table: *mut Tcl_HashTable, key: *const Key) -> *mut Tcl_HashEntry {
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
