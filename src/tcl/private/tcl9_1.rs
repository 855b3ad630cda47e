//! What is particular to Tcl 9.1.

use std::ffi::c_void;
use std::ptr;

use super::layout::Command;
pub use super::layout::VAR_CONSTANT;
pub use super::since9::{array_behind_link, exclusive_elements};
use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable, Tcl_Obj};

pub fn client_data(command: &Command) -> *mut c_void {
    command.objClientData2
}

/// # Safety
/// `table` is live, and its keys are values.
pub unsafe fn find_entry(table: *mut Tcl_HashTable, key: *mut Tcl_Obj) -> *mut Tcl_HashEntry {
    // SAFETY: the caller's promise. An address of -1 for the flag says to create nothing.
    unsafe { (*table).createProc.unwrap_unchecked()(table, key.cast(), ptr::without_provenance_mut(usize::MAX)) }
}
