//! The storage of a list, in terms that suit every version.

use crate::tcl::sys::{Size, Tcl_Obj};

/// Storage that only one list refers to.
#[derive(Clone, Copy)]
pub struct Storage {
    /// The list's first element.
    pub start: *mut *mut Tcl_Obj,
    pub len: usize,
    /// How many slots come before the list. Only Tcl 9 has any.
    pub gap: usize,
    pub capacity: usize,
}

/// `None`, with the block as it was, if Tcl cannot give it this many slots after its header.
///
/// # Safety
/// The block is from Tcl's allocator.
pub(super) unsafe fn resize<T>(block: *mut T, header: usize, capacity: usize) -> Option<*mut T> {
    let bytes = capacity.checked_mul(size_of::<*mut Tcl_Obj>())?.checked_add(header)?;
    let size = Size::try_from(bytes).ok()?;
    // SAFETY: the caller's promise.
    let resized = unsafe { stub!(tcl_AttemptRealloc(block.cast(), size as _)) };
    if resized.is_null() { None } else { Some(resized.cast()) }
}
