//! The storage of lists since Tcl 9.0, where a list may be just a span of what its storage holds.

use std::ptr::NonNull;

use super::layout::{ListSpan, ListStore};
use crate::tcl::sys::Tcl_Obj;

/// The element array of a list, unless a duplicate shares it or it holds elements that an edit should let go of.
///
/// # Safety
/// `list` is a stored list.
#[inline(always)]
pub unsafe fn exclusive_elements(list: *mut Tcl_Obj) -> Option<NonNull<[*mut Tcl_Obj]>> {
    // SAFETY: the caller's promise. A span that is as long as what is in use starts where that does.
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
