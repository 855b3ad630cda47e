//! An interpreter's bytecode engine.

use super::layout::{ExecStack, Interp};
use crate::tcl::sys::Tcl_Interp;

/// The part of the stack that is in use.
///
/// # Safety
/// The interpreter is live, and no script runs for `'a`.
#[inline(always)]
pub unsafe fn stack<'a>(interp: *mut Tcl_Interp) -> &'a ExecStack {
    // SAFETY: an interpreter always has an engine, and that has a stack.
    unsafe { &*(*(*interp.cast::<Interp>()).execEnvPtr).execStackPtr }
}

/// Makes Tcl compile every script afresh, including the rest of any that is running.
///
/// # Safety
/// The interpreter is live.
pub unsafe fn discard_bytecode(interp: *mut Tcl_Interp) {
    // SAFETY: the caller's promise.
    let epoch = unsafe { &mut (*interp.cast::<Interp>()).compileEpoch };
    *epoch = epoch.wrapping_add(1);
}
