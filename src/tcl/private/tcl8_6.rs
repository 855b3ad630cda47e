//! What is particular to Tcl 8.6.

use std::ptr::{self, NonNull};

pub use super::before9_1::*;
use super::layout::{List, Var};
use super::storage::{Storage, resize};
use crate::tcl::sys::Tcl_Obj;

/// There are no constants.
pub const VAR_CONSTANT: u32 = 0;

/// On 8.6, an `upvar` link to an element does not fire the array's traces. So the array need not be found.
pub unsafe fn array_behind_link(_: *mut Var) -> *mut Var {
    ptr::null_mut()
}

/// The element array of a list, unless a duplicate shares it.
///
/// # Safety
/// `list` is a stored list.
#[inline]
pub unsafe fn exclusive_elements(list: *mut Tcl_Obj) -> Option<NonNull<[*mut Tcl_Obj]>> {
    // SAFETY: the caller's promise. The elements follow the header in one block.
    unsafe {
        let storage = storage_of(list);
        if (*storage).refCount != 1 {
            return None;
        }
        let start = NonNull::new_unchecked(&raw mut (*storage).elements).cast();
        Some(NonNull::slice_from_raw_parts(start, (*storage).elemCount as usize))
    }
}

/// The storage of a list, unless a duplicate shares it.
///
/// # Safety
/// `list` is a stored list.
#[inline]
pub unsafe fn unshared_storage(list: *mut Tcl_Obj) -> Option<Storage> {
    // SAFETY: the caller's promise.
    unsafe {
        let elements = exclusive_elements(list)?;
        let capacity = (*storage_of(list)).maxElemCount as usize;
        Some(Storage { start: elements.as_ptr().cast(), len: elements.len(), gap: 0, capacity })
    }
}

/// On 8.6 the storage holds nothing but its list, so there is nothing to free.
pub unsafe fn free_unreferenced(_: *mut Tcl_Obj) {}

/// # Safety
/// The storage is unshared, and holds that many counted references.
#[inline]
pub unsafe fn set_length(list: *mut Tcl_Obj, len: usize) {
    // SAFETY: the caller's promise.
    unsafe { (*storage_of(list)).elemCount = len as _ }
}

/// # Safety
/// The storage is unshared, and the list fits in the new one.
pub unsafe fn reallocate(list: *mut Tcl_Obj, capacity: usize) -> Option<()> {
    // SAFETY: the caller's promise. `Tcl_ListObjAppendElement` reallocates it in the same way.
    unsafe {
        let storage = resize(storage_of(list), std::mem::offset_of!(List, elements), capacity)?;
        (*storage).maxElemCount = capacity as _;
        (*list).internalRep.twoPtrValue.ptr1 = storage.cast();
    }
    Some(())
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
#[inline]
unsafe fn storage_of(list: *mut Tcl_Obj) -> *mut List {
    // SAFETY: the caller's promise.
    unsafe { (*list).internalRep.twoPtrValue.ptr1.cast() }
}
