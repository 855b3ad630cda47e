//! What the versions of Tcl 9 have in common.

use std::ptr::NonNull;

use super::layout::{ListSpan, ListStore, TclVarHashTable, Var, VarInHash};
use crate::tcl::sys::Tcl_Obj;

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
        let held = (*list).internalRep.twoPtrValue;
        let (storage, span) = (held.ptr1.cast::<ListStore>(), held.ptr2.cast::<ListSpan>().as_ref());
        let len = (*storage).numUsed;
        ((*storage).refCount == 1 && span.is_none_or(|span| span.spanLength == len)).then(|| {
            let start = (&raw mut (*storage).slots).cast::<*mut Tcl_Obj>().wrapping_add((*storage).firstUsed as usize);
            NonNull::slice_from_raw_parts(NonNull::new_unchecked(start), len as usize)
        })
    }
}
