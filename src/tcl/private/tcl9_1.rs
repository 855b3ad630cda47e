//! What is particular to Tcl 9.1.

use std::ffi::{c_char, c_int, c_void};
use std::mem::offset_of;
use std::ptr;

use super::layout::Command;
pub use super::since9::*;
use crate::tcl::command::Procedure;
use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable, Tcl_Obj};

/// # Safety
/// The command is live.
pub unsafe fn client_data(command: *const Command) -> *mut c_void {
    // SAFETY: the caller's promise.
    unsafe { (*command).objClientData2 }
}

/// The command's `objProc2`.
///
/// # Safety
/// The command is live.
pub unsafe fn procedure(command: *const Command) -> Option<Procedure> {
    // SAFETY: the caller's promise.
    unsafe { (*command).objProc2 }
}

/// Where the command has its `nreProc2`.
pub fn nre_procedure(command: *mut Command) -> *mut Option<Procedure> {
    command.wrapping_byte_add(offset_of!(Command, nreProc2)).cast()
}

/// # Safety
/// `table` is live, and its keys are values.
pub unsafe fn find_entry(table: *mut Tcl_HashTable, key: *mut Tcl_Obj) -> *mut Tcl_HashEntry {
    // SAFETY: the caller's promise. An address of -1 for the flag says to create nothing.
    unsafe { (*table).createProc.unwrap_unchecked()(table, key.cast(), ptr::without_provenance_mut(usize::MAX)) }
}

/// Has every search of the table answered by this function.
pub fn hook_lookup(
    table: &mut Tcl_HashTable,
    look_up: unsafe extern "C" fn(*mut Tcl_HashTable, *const c_char, *mut c_int) -> *mut Tcl_HashEntry,
) {
    table.createProc = Some(look_up);
}
