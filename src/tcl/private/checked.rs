//! Questions that the private structures answer much faster than the public API. Everything works without them.

use std::ptr::NonNull;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::variable::Variable;
use super::{engine, version};
use crate::tcl::Obj;
use crate::tcl::sys::{Tcl_Interp, Tcl_Obj};

static ALLOWED: AtomicBool = AtomicBool::new(false);

/// # Safety
/// Only a host that has passed `checks` may allow them.
pub unsafe fn allow(allowed: bool) {
    ALLOWED.store(allowed, Relaxed);
}

/// The element array of a list, if nothing else refers to it.
///
/// # Safety
/// `list` is a stored list.
#[inline(always)]
pub unsafe fn exclusive_elements(list: *mut Tcl_Obj) -> Option<NonNull<[*mut Tcl_Obj]>> {
    // SAFETY: the caller's promise, and the layout has been checked.
    ALLOWED.load(Relaxed).then(|| unsafe { version::exclusive_elements(list) })?
}

/// Where a variable keeps its value, if it has one and nothing watches or forbids a change to it.
///
/// # Safety
/// Both are live.
#[inline]
pub unsafe fn plain_variable(interp: *mut Tcl_Interp, name: *mut Tcl_Obj) -> Option<NonNull<*mut Tcl_Obj>> {
    // SAFETY: the caller's promise, and the layout has been checked.
    ALLOWED.load(Relaxed).then(|| unsafe { Variable::named(interp, name) })??.plain_value()
}

/// Whether this is the place of the last word of a call that bytecode is making.
///
/// # Safety
/// The interpreter is live.
#[inline]
pub unsafe fn is_top_operand(interp: *mut Tcl_Interp, place: *const *mut Tcl_Obj) -> bool {
    // SAFETY: the caller's promise, and the layout has been checked.
    ALLOWED.load(Relaxed) && unsafe { engine::is_top_operand(interp, place) }
}

/// The slot that has to stand in for the variable's name, if any does.
///
/// # Safety
/// The interpreter is live.
#[inline]
pub unsafe fn slot_in_dying_frame(interp: *mut Tcl_Interp, name: &Obj) -> Option<usize> {
    // SAFETY: the caller's promise, and the layout has been checked.
    ALLOWED.load(Relaxed).then(|| unsafe { Variable::slot_in_dying_frame(interp, name) })?
}
