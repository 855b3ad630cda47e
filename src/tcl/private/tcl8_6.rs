//! What is particular to Tcl 8.6.

use std::ptr::{self, NonNull};

pub use super::before9_1::*;
use super::layout::{List, Var};
use super::storage::Storage;
use crate::tcl::sys::Tcl_Obj;

/// There are no constants.
pub const VAR_CONSTANT: u32 = 0;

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
        let storage = storage_of(list);
        let start = NonNull::new_unchecked(&raw mut (*storage).elements).cast();
        ((*storage).refCount == 1).then(|| NonNull::slice_from_raw_parts(start, (*storage).elemCount as usize))
    }
}

/// The storage of a list, unless a duplicate shares it.
///
/// # Safety
/// `list` is a stored list.
#[inline(always)]
pub unsafe fn claim_storage(list: *mut Tcl_Obj) -> Option<Storage> {
    // SAFETY: the caller's promise.
    unsafe {
        let (elements, capacity) = (exclusive_elements(list)?, (*storage_of(list)).maxElemCount as usize);
        let len = elements.len();
        Some(Storage { start: elements.as_ptr().cast(), len, stale: 0, room: capacity - len, capacity })
    }
}

/// Records the list's new length. Its start never moves.
///
/// # Safety
/// The storage has been claimed, and holds that many counted references.
#[inline(always)]
pub unsafe fn set_extent(list: *mut Tcl_Obj, _start: *mut *mut Tcl_Obj, len: usize) {
    // SAFETY: the caller's promise.
    unsafe { (*storage_of(list)).elemCount = len as _ }
}

/// Whether Tcl knows the string form to be the one that it would make of the elements.
///
/// # Safety
/// `list` is a stored list.
pub unsafe fn is_canonical(list: *mut Tcl_Obj) -> bool {
    // SAFETY: the caller's promise.
    unsafe { (*list).bytes.is_null() || (*storage_of(list)).canonicalFlag != 0 }
}

/// # Safety
/// `list` is a stored list.
#[inline(always)]
unsafe fn storage_of(list: *mut Tcl_Obj) -> *mut List {
    // SAFETY: the caller's promise.
    unsafe { (*list).internalRep.twoPtrValue.ptr1.cast() }
}
