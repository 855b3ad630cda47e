//! What is particular to Tcl 9.1.

use std::ffi::{c_char, c_int};
use std::ptr;

pub use super::since9::*;
use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable};

/// # Safety
/// `table` is live, and has keys of this kind.
pub unsafe fn find_entry<Key>(table: *mut Tcl_HashTable, key: *const Key) -> *mut Tcl_HashEntry {
    // SAFETY: the caller's promise. A `newPtr` of -1, which is `TCL_HASH_FIND`, says to create no entry.
    unsafe { (*table).createProc.unwrap_unchecked()(table, key.cast(), ptr::without_provenance_mut(usize::MAX)) }
}

/// Has every search of the table answered by this function.
pub fn hook_lookup(
    table: &mut Tcl_HashTable,
    look_up: unsafe extern "C" fn(*mut Tcl_HashTable, *const c_char, *mut c_int) -> *mut Tcl_HashEntry,
) {
    table.createProc = Some(look_up);
}
