//! What the versions of Tcl 9 have in common.

use std::ffi::c_int;
use std::mem;
use std::ops::Range;
use std::ptr::NonNull;

pub use super::layout::VAR_CONSTANT;
use super::layout::{LISTSTORE_CANONICAL, ListSpan, ListStore, TclVarHashTable, Var, VarInHash};
use super::storage::{Storage, resize};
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
    // SAFETY: the caller's promise.
    unsafe {
        let Storage { start, len, .. } =
            unshared_storage(list).filter(|all| all.len as Size == (*parts(list).0).numUsed)?;
        Some(NonNull::slice_from_raw_parts(NonNull::new_unchecked(start), len))
    }
}

/// The storage of a list, unless a duplicate shares it.
///
/// # Safety
/// `list` is a stored list.
#[inline(always)]
pub unsafe fn unshared_storage(list: *mut Tcl_Obj) -> Option<Storage> {
    // SAFETY: the caller's promise. Without a span, a list begins at the first slot.
    unsafe {
        let (storage, span) = parts(list);
        let (gap, len) = span.as_ref().map_or((0, (*storage).numUsed), |span| (span.spanStart, span.spanLength));
        let [gap, len, capacity] = [gap, len, (*storage).numAllocated].map(|number| number as usize);
        ((*storage).refCount == 1).then(|| Storage { start: slots(storage).add(gap), len, gap, capacity })
    }
}

/// `ListRepFreeUnreferenced`: lets go of the elements that the storage still holds outside the list's span.
///
/// # Safety
/// The storage is unshared.
#[inline(always)]
pub unsafe fn free_unreferenced(list: *mut Tcl_Obj) {
    // SAFETY: the caller's promise. A span lies within what is in use, and nothing else can see the rest of that.
    unsafe {
        let (storage, span) = parts(list);
        let Some(span) = span.as_ref().filter(|span| span.spanLength != (*storage).numUsed) else { return };
        let (first, end) = ((*storage).firstUsed, (*storage).firstUsed + (*storage).numUsed);
        ((*storage).firstUsed, (*storage).numUsed) = (span.spanStart, span.spanLength);
        for slot in (first..span.spanStart).chain(span.spanStart + span.spanLength..end) {
            drop(slots(storage).add(slot as usize).cast::<Obj>().read());
        }
    }
}

/// # Safety
/// The storage is unshared, and holds that many counted references from the list's start, and no others.
#[inline(always)]
pub unsafe fn set_length(list: *mut Tcl_Obj, len: usize) {
    // SAFETY: the caller's promise. The span of unshared storage is unshared.
    unsafe {
        let (storage, span) = parts(list);
        (*storage).numUsed = len as _;
        if let Some(span) = span.as_mut() {
            span.spanLength = len as _;
        }
    }
}

/// As `ListRepRange` does for a shared list, makes a span a part of itself and frees nothing, if `ListSpanMerited`.
///
/// # Safety
/// The storage is unshared, and the list includes `range`.
#[inline(always)]
pub unsafe fn narrow_span(list: *mut Tcl_Obj, range: Range<usize>) -> bool {
    // SAFETY: the caller's promise.
    unsafe {
        let ((storage, span), len) = (parts(list), range.len() as Size);
        let is_merited =
            len >= (*storage).numAllocated / 2 - (*storage).numAllocated / 8 && len >= (*storage).numUsed / 2;
        let is_narrowed = is_merited && !span.is_null();
        if is_narrowed {
            ((*span).spanStart, (*span).spanLength) = ((*span).spanStart + range.start as Size, len);
        }
        is_narrowed
    }
}

/// # Safety
/// The storage is unshared, and has that many slots before the list's span.
#[inline(always)]
pub unsafe fn prepend(list: *mut Tcl_Obj, new: &[Obj]) {
    // SAFETY: the caller's promise.
    unsafe {
        free_unreferenced(list);
        let ((storage, span), count) = (parts(list), new.len() as Size);
        ((*span).spanStart, (*span).spanLength) = ((*span).spanStart - count, (*span).spanLength + count);
        ((*storage).firstUsed, (*storage).numUsed) = ((*span).spanStart, (*span).spanLength);
        let start = slots(storage).add((*span).spanStart as usize).cast::<Obj>();
        new.iter().enumerate().for_each(|(offset, element)| start.add(offset).write(element.clone()));
    }
}

/// Moves the list to the first slot, so that it needs no span, and then does as `ListStoreReallocate`.
///
/// # Safety
/// The storage is unshared and holds only the list, which fits in the new one.
pub unsafe fn reallocate(list: *mut Tcl_Obj, capacity: usize) -> Option<()> {
    // SAFETY: the caller's promise. `ListSpanDecrRefs` frees a span with `Tcl_Free`.
    unsafe {
        let ((storage, span), held) = (parts(list), &raw mut (*list).internalRep.twoPtrValue);
        if !span.is_null() {
            let first = mem::take(&mut (*storage).firstUsed) as usize;
            slots(storage).copy_from(slots(storage).add(first), (*storage).numUsed as usize);
            stub!(tcl_Free(mem::take(&mut (*held).ptr2)));
        }
        let storage = resize(storage, mem::offset_of!(ListStore, slots), capacity)?;
        ((*held).ptr1, (*storage).numAllocated) = (storage.cast(), capacity as _);
    }
    Some(())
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
    storage.wrapping_byte_add(mem::offset_of!(ListStore, slots)).cast()
}
