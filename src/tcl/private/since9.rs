//! What the versions of Tcl 9 have in common.

use std::ffi::c_int;
use std::mem;
use std::ops::Range;
use std::ptr::{self, NonNull};

use super::Checked;
pub use super::layout::VAR_CONSTANT;
use super::layout::{LISTSTORE_CANONICAL, ListSpan, ListStore, TclVarHashTable, Var, VarInHash};
use super::storage::{Storage, resize};
use crate::tcl::Obj;
use crate::tcl::sys::{Size, Tcl_Obj};

/// The array of an element. On Tcl 9 the array's traces fire even if the element is reached through an `upvar` link.
///
/// # Safety
/// `element` is live, and still in its array.
#[inline]
pub unsafe fn array_behind_link(element: *mut Var) -> *mut Var {
    // SAFETY: the caller's promise. An element's entry points to its array's table.
    unsafe { (*(*element.cast::<VarInHash>()).entry.tablePtr.cast::<TclVarHashTable>()).arrayPtr }
}

/// The element array of a list. `None` if another list shares the storage, or if the storage still holds elements
/// outside the list's span, which an edit should release.
///
/// # Safety
/// `list` is a stored list.
#[inline]
pub unsafe fn exclusive_elements(list: *mut Tcl_Obj) -> Option<NonNull<[*mut Tcl_Obj]>> {
    // SAFETY: the caller's promise.
    unsafe {
        let Storage { start, len, .. } = unshared_storage(list)?;
        let (storage, _) = parts(list);
        if len != (*storage).numUsed as usize {
            return None;
        }
        Some(NonNull::slice_from_raw_parts(NonNull::new_unchecked(start), len))
    }
}

/// The storage of a list, unless a duplicate shares it.
///
/// # Safety
/// `list` is a stored list.
#[inline]
pub unsafe fn unshared_storage(list: *mut Tcl_Obj) -> Option<Storage> {
    // SAFETY: the caller's promise. Without a span, a list begins at the first slot.
    unsafe {
        let (storage, span) = parts(list);
        if (*storage).refCount != 1 {
            return None;
        }
        let (gap, len) = if span.is_null() { (0, (*storage).numUsed) } else { ((*span).spanStart, (*span).spanLength) };
        let start = slots(storage).add(gap as usize);
        Some(Storage { start, len: len as usize, gap: gap as usize, capacity: (*storage).numAllocated as usize })
    }
}

/// `ListRepFreeUnreferenced`: lets go of the elements that the storage still holds outside the list's span.
///
/// # Safety
/// The storage is unshared.
#[inline(always)]
pub unsafe fn free_unreferenced(list: *mut Tcl_Obj) {
    // SAFETY: the caller's promise. A span lies within the slots in use, and no list can see those outside it.
    unsafe {
        let (storage, span) = parts(list);
        if span.is_null() || (*span).spanLength == (*storage).numUsed {
            return;
        }
        let before = (*storage).firstUsed..(*span).spanStart;
        let after = (*span).spanStart + (*span).spanLength..(*storage).firstUsed + (*storage).numUsed;
        use_only_span(storage, span);
        for slot in before.chain(after) {
            drop(slots(storage).add(slot as usize).cast::<Obj>().read());
        }
    }
}

/// # Safety
/// The storage is unshared, and holds that many counted references from the list's start, and no others.
#[inline]
pub unsafe fn set_length(list: *mut Tcl_Obj, len: usize) {
    // SAFETY: the caller's promise. The span of unshared storage is unshared.
    unsafe {
        let (storage, span) = parts(list);
        (*storage).numUsed = len as _;
        if !span.is_null() {
            (*span).spanLength = len as _;
        }
    }
}

/// Narrows the list's span to `range` and frees nothing, as `ListRepRange` does for a shared list. False, with nothing
/// changed, if the list has no span or `ListSpanMerited` would refuse the new one.
///
/// # Safety
/// The storage is unshared, and the list includes `range`.
#[inline]
pub unsafe fn narrow_span(list: *mut Tcl_Obj, range: Range<usize>) -> bool {
    // SAFETY: the caller's promise.
    unsafe {
        let (storage, span) = parts(list);
        let len = range.len() as Size;
        let three_eighths = (*storage).numAllocated / 2 - (*storage).numAllocated / 8;
        if span.is_null() || len < three_eighths || len < (*storage).numUsed / 2 {
            return false;
        }
        (*span).spanStart += range.start as Size;
        (*span).spanLength = len;
        true
    }
}

/// Where a list that has a `ListSpan` lies among the slots that its storage uses.
#[derive(Clone, Copy)]
pub struct Span {
    /// How many free slots come right before the list.
    pub free_before: usize,
    /// Whether the storage holds elements past the list's end.
    pub is_cut_short: bool,
    /// Whether another list has this very `ListSpan`, as a duplicate does.
    pub is_shared: bool,
}

impl Checked {
    #[inline]
    pub fn span(self, list: &Obj) -> Option<Span> {
        if !list.is_stored_list() {
            return None;
        }
        // SAFETY: the value is a stored list.
        unsafe {
            let (storage, span) = parts(list.as_ptr());
            let &ListSpan { spanStart: start, spanLength: len, refCount, .. } = span.as_ref()?;
            Some(Span {
                free_before: if start == (*storage).firstUsed { start as usize } else { 0 },
                is_cut_short: start + len < (*storage).firstUsed + (*storage).numUsed,
                is_shared: refCount > 1,
            })
        }
    }

    /// Puts an empty value into the free slot right before a list, if there is one. The value lies outside every list's
    /// span, like an element that has been cut off, and Tcl frees it in the same way.
    pub fn occupy_slot_before(self, list: &Obj) {
        if self.span(list).is_none_or(|span| span.free_before == 0) {
            return;
        }
        // SAFETY: the slot is free. No list gains the new value, because storage whose first slot is free is only used
        // by lists that have a span.
        unsafe {
            let (storage, _) = parts(list.as_ptr());
            (*storage).firstUsed -= 1;
            (*storage).numUsed += 1;
            slots(storage).add((*storage).firstUsed as usize).cast::<Obj>().write(Obj::empty());
        }
    }
}

/// # Safety
/// The storage is unshared, and has that many slots before the list's span.
#[inline(always)]
pub unsafe fn prepend(list: *mut Tcl_Obj, new: &[Obj]) {
    // SAFETY: the caller's promise.
    unsafe {
        free_unreferenced(list);
        let (storage, span) = parts(list);
        (*span).spanStart -= new.len() as Size;
        (*span).spanLength += new.len() as Size;
        use_only_span(storage, span);
        let start = slots(storage).add((*span).spanStart as usize).cast::<Obj>();
        for (offset, element) in new.iter().enumerate() {
            start.add(offset).write(element.clone());
        }
    }
}

/// # Safety
/// Both are live and unshared. The caller fills the slots that come into use, and releases those that go out of use.
unsafe fn use_only_span(storage: *mut ListStore, span: *const ListSpan) {
    // SAFETY: the caller's promise.
    unsafe {
        (*storage).firstUsed = (*span).spanStart;
        (*storage).numUsed = (*span).spanLength;
    }
}

/// Moves the list to the first slot, so that it needs no span, and then does as `ListStoreReallocate`.
///
/// # Safety
/// The storage is unshared and holds only the list, which fits in the new one.
pub unsafe fn reallocate(list: *mut Tcl_Obj, capacity: usize) -> Option<()> {
    // SAFETY: the caller's promise. `ListSpanDecrRefs` frees a span with `Tcl_Free`.
    unsafe {
        let (storage, span) = parts(list);
        let held = &raw mut (*list).internalRep.twoPtrValue;
        if !span.is_null() {
            slots(storage).copy_from(slots(storage).add((*storage).firstUsed as usize), (*storage).numUsed as usize);
            (*storage).firstUsed = 0;
            (*held).ptr2 = ptr::null_mut();
            stub!(tcl_Free(span.cast()));
        }
        let storage = resize(storage, mem::offset_of!(ListStore, slots), capacity)?;
        (*storage).numAllocated = capacity as _;
        (*held).ptr1 = storage.cast();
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
#[inline]
unsafe fn parts(list: *mut Tcl_Obj) -> (*mut ListStore, *mut ListSpan) {
    // SAFETY: the caller's promise.
    let held = unsafe { (*list).internalRep.twoPtrValue };
    (held.ptr1.cast(), held.ptr2.cast())
}

#[inline]
fn slots(storage: *mut ListStore) -> *mut *mut Tcl_Obj {
    storage.wrapping_byte_add(mem::offset_of!(ListStore, slots)).cast()
}
