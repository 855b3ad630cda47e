//! How the internal representations of strings, byte arrays and dictionaries begin. No installed header has them all.

use std::ffi::c_void;

use crate::tcl::sys::{Size, Tcl_HashTable, Tcl_Obj};

/// In `tclStringRep.h`.
#[repr(C)]
pub struct String {
    /// -1 unless someone has counted them since the last change.
    pub num_chars: Size,
    /// The room for UTF-8, in bytes.
    pub allocated: Size,
    /// The room for `Tcl_UniChar`s.
    pub max_chars: Size,
}

/// In `tclBinary.c`.
#[repr(C)]
pub struct ByteArray {
    pub used: Size,
    pub allocated: Size,
}

/// In `tclDictObj.c`.
#[repr(C)]
pub struct Dict {
    pub table: Tcl_HashTable,
    entry_chain: [*mut c_void; 2],
    epoch: Size,
    /// One for the value, and one for each search.
    pub ref_count: usize,
}

/// Where the internal representation is, until the value is changed or converted.
///
/// # Safety
/// The value is live, and is held as a `T`.
#[inline]
pub unsafe fn internal_rep<T>(value: *mut Tcl_Obj) -> *mut T {
    // SAFETY: the caller's promise.
    unsafe { (*value).internalRep.twoPtrValue.ptr1.cast() }
}
