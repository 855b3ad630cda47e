//! What the versions of Tcl 9 have in common.

use std::ffi::c_int;
use std::ptr::NonNull;

pub use super::layout::VAR_CONSTANT;
use super::layout::{LISTSTORE_CANONICAL, ListSpan, ListStore, TclVarHashTable, Var, VarInHash};
use super::storage::Storage;
use crate::tcl::Obj;
use crate::tcl::sys::{Size, Tcl_Obj};

/// The array of an element, whose traces fire even if that is reached through a link.
///
/// # Safety
/// `element` is live, and still in its array.
#[inline]
pub unsafe fn array_behind_link(element: *mut Var) -> *mut Var {
    // SAFETY: the caller's promise. An element's entry points to its array's table.
    unsafe { (*(*element.cast::<VarInHash>()).entry.tablePtr.cast::<TclVarHashTable>()).arrayPtr }
}

/// The element array of a list, unless a duplicate shares it or it holds elements that an edit should let go of.
///
/// # Safety
/// `list` is a stored list.
#[inline(always)]
pub unsafe fn exclusive_elements(list: *mut Tcl_Obj) -> Option<NonNull<[*mut Tcl_Obj]>> {
    // SAFETY: the caller's promise. A list may be a span of its storage; one that is as long as what is in use
    // starts where that does.
    unsafe {
        let (storage, span) = parts(list);
        let len = (*storage).numUsed;
        ((*storage).refCount == 1 && span.as_ref().is_none_or(|span| span.spanLength == len)).then(|| {
            let start = slots(storage).add((*storage).firstUsed as usize);
            NonNull::slice_from_raw_parts(NonNull::new_unchecked(start), len as usize)
        })
    }
}

/// The storage of a list, unless a duplicate shares it. Elements that it still holds after the list are let go of.
///
/// # Safety
/// `list` is a stored list.
#[inline(always)]
pub unsafe fn claim_storage(list: *mut Tcl_Obj) -> Option<Storage> {
    // SAFETY: the caller's promise. A span lies within what is in use, and nothing else can see the rest of that.
    unsafe {
        let (storage, span) = parts(list);
        if (*storage).refCount != 1 {
            return None;
        }
        let (first, used) = ((*storage).firstUsed as usize, (*storage).numUsed as usize);
        let (at, len) = span.as_ref().map_or((first, used), |span| (span.spanStart as usize, span.spanLength as usize));
        let (start, capacity) = (slots(storage).add(at), (*storage).numAllocated as usize);
        if at + len < first + used {
            (*storage).numUsed = (at + len - first) as _;
            for after in len..first + used - at {
                drop(start.add(after).cast::<Obj>().read());
            }
        }
        Some(Storage { start, len, stale: at - first, room: capacity - at - len, capacity })
    }
}

/// Records where the list now lies in its storage. Whatever was before its start stays in use.
///
/// # Safety
/// The storage has been claimed, and holds counted references up to the list's new end.
#[inline(always)]
pub unsafe fn set_extent(list: *mut Tcl_Obj, start: *mut *mut Tcl_Obj, len: usize) {
    // SAFETY: the caller's promise. The span of unshared storage is unshared, and Tcl frees it with `Tcl_Free`.
    unsafe {
        let (storage, mut span) = parts(list);
        let at = start.offset_from_unsigned(slots(storage));
        (*storage).numUsed = (at + len) as Size - (*storage).firstUsed;
        if span.is_null() {
            if at == 0 {
                return;
            }
            span = stub!(tcl_Alloc(size_of::<ListSpan>())).cast();
            (*list).internalRep.twoPtrValue.ptr2 = span.cast();
        }
        ((*span).spanStart, (*span).spanLength, (*span).refCount) = (at as _, len as _, 1);
    }
}

/// Whether Tcl knows the string form to be the one that it would make of the elements.
///
/// # Safety
/// `list` is a stored list.
pub unsafe fn is_canonical(list: *mut Tcl_Obj) -> bool {
    // SAFETY: the caller's promise.
    unsafe {
        let (storage, span) = parts(list);
        (*list).bytes.is_null() || (*storage).flags & LISTSTORE_CANONICAL as c_int != 0 || !span.is_null()
    }
}

/// # Safety
/// `list` is a stored list.
#[inline(always)]
unsafe fn parts(list: *mut Tcl_Obj) -> (*mut ListStore, *mut ListSpan) {
    // SAFETY: the caller's promise.
    let held = unsafe { (*list).internalRep.twoPtrValue };
    (held.ptr1.cast(), held.ptr2.cast())
}

#[inline(always)]
fn slots(storage: *mut ListStore) -> *mut *mut Tcl_Obj {
    storage.wrapping_byte_add(std::mem::offset_of!(ListStore, slots)).cast()
}
