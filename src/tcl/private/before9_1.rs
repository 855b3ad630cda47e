//! What Tcl 8.6 and 9.0 have in common.

use std::ffi::{c_char, c_void};

use super::engine::Lookup;
use super::layout::Command;
use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable, Tcl_Obj};

pub fn client_data(command: &Command) -> *mut c_void {
    command.objClientData
}

/// The address of the command's C function.
pub fn procedure(command: &Command) -> usize {
    command.objProc.map_or(0, |procedure| procedure as usize)
}

/// # Safety
/// `table` is live, and its keys are values.
pub unsafe fn find_entry(table: *mut Tcl_HashTable, key: *mut Tcl_Obj) -> *mut Tcl_HashEntry {
    // SAFETY: the caller's promise.
    unsafe { (*table).findProc.unwrap_unchecked()(table, key.cast()) }
}

/// Has every search of the table answered by `L`.
pub fn hook_lookup<L: Lookup>(table: &mut Tcl_HashTable) {
    unsafe extern "C" fn hook<L: Lookup>(table: *mut Tcl_HashTable, _: *const c_char) -> *mut Tcl_HashEntry {
        // SAFETY: this is the table that was hooked.
        unsafe { L::look_up(table) }
    }
    table.findProc = Some(hook::<L>);
}
