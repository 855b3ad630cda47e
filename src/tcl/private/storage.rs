//! The storage of a list, in terms that suit every version.

use crate::tcl::sys::Tcl_Obj;

/// Storage that only one list refers to.
#[derive(Clone, Copy)]
pub struct Storage {
    /// The list's first element.
    pub start: *mut *mut Tcl_Obj,
    pub len: usize,
    /// How many elements that the list has given up are still held just before it. Only Tcl 9 has any.
    pub stale: usize,
    /// How many free places follow the list.
    pub room: usize,
    /// How many places there are in all.
    pub capacity: usize,
}
