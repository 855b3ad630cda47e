//! What is particular to Tcl 8.6.

use std::ffi::c_void;
use std::ptr::{self, NonNull};

use super::layout::{ByteCode, CmdFrame, Command, ExecStack, List, Var};
use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable, Tcl_Obj};

/// There are no constants.
pub const VAR_CONSTANT: u32 = 0;

pub fn client_data(command: &Command) -> *mut c_void {
    command.objClientData
}

/// # Safety
/// `table` is live, and its keys are values.
pub unsafe fn find_entry(table: *mut Tcl_HashTable, key: *mut Tcl_Obj) -> *mut Tcl_HashEntry {
    // SAFETY: the caller's promise.
    unsafe { (*table).findProc.unwrap_unchecked()(table, key.cast()) }
}

/// A link to an element does not fire its array's traces, so the array is of no account.
pub unsafe fn array_behind_link(_: *mut Var) -> *mut Var {
    ptr::null_mut()
}

/// The element array of a list, unless a duplicate shares it.
///
/// # Safety
/// `list` is a stored list.
#[inline(always)]
pub unsafe fn exclusive_elements(list: *mut Tcl_Obj) -> Option<NonNull<[*mut Tcl_Obj]>> {
    // SAFETY: the caller's promise. The elements follow the header in one block.
    unsafe {
        let storage: *mut List = (*list).internalRep.twoPtrValue.ptr1.cast();
        let start = NonNull::new_unchecked(&raw mut (*storage).elements).cast();
        ((*storage).refCount == 1).then(|| NonNull::slice_from_raw_parts(start, (*storage).elemCount as usize))
    }
}

/// The engine's record of the bytecode that it is running, which is the newest block on its stack. It begins with
/// the code. A block starts at the first aligned address after its marker.
#[inline(always)]
pub fn running_record(stack: &ExecStack) -> *mut *mut ByteCode {
    const ALIGNMENT: usize = if cfg!(target_vendor = "apple") { 16 } else { 2 * size_of::<usize>() };
    stack.markerPtr.map_addr(|marker| (marker + ALIGNMENT) & !(ALIGNMENT - 1)).cast()
}

/// Where that bytecode keeps its first operand: after three words, a frame, and a word for each nested catch.
///
/// # Safety
/// `record` is from `running_record`, while an instruction is running.
#[inline(always)]
pub unsafe fn first_operand(record: *mut *mut ByteCode) -> *mut *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    unsafe { record.add(3).byte_add(size_of::<CmdFrame>()).add((**record).maxExceptDepth as usize).cast() }
}
