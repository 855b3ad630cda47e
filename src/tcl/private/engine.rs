//! An interpreter's bytecode engine.

use std::mem::offset_of;
use std::ptr::{self, NonNull};

use super::layout::{ByteCode, CmdFrame, ExecStack, Interp};
use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable, Tcl_Interp, Tcl_Obj};

/// The part of the stack that is in use.
///
/// # Safety
/// The interpreter is live, and no script runs for `'a`.
#[inline(always)]
pub unsafe fn stack<'a>(interp: *mut Tcl_Interp) -> &'a ExecStack {
    // SAFETY: an interpreter always has an engine, and that has a stack.
    unsafe { &*(*(*interp.cast::<Interp>()).execEnvPtr).execStackPtr }
}

/// What answers the engine when `jumpTable` searches a hooked table.
pub trait Lookup {
    /// # Safety
    /// The table is one that this was hooked into.
    unsafe fn look_up(table: *mut Tcl_HashTable) -> *mut Tcl_HashEntry;
}

/// The engine's record of the bytecode that it is running, `TEBCdata`, which is in no header. After it come a
/// word for each nested catch, and then the operands.
#[repr(C)]
pub struct Running {
    pub(super) code: *mut ByteCode,
    catches: *mut usize,
    /// `auxObjList`: null, or a value whose second pointer is the depth beneath the words that are being expanded.
    expansion: *mut Tcl_Obj,
    frame: CmdFrame,
}

impl Running {
    /// The record is the newest block on the stack, which starts at the first aligned address after its marker.
    ///
    /// # Safety
    /// The interpreter is live. The result is a record only while an instruction is running.
    #[inline(always)]
    pub unsafe fn of(interp: *mut Tcl_Interp) -> *mut Running {
        const ALIGNMENT: usize = if cfg!(target_vendor = "apple") { 16 } else { 2 * size_of::<usize>() };
        // SAFETY: the caller's promise.
        unsafe { stack(interp) }.markerPtr.map_addr(|marker| (marker + ALIGNMENT) & !(ALIGNMENT - 1)).cast()
    }

    /// The place of the first operand.
    ///
    /// # Safety
    /// The record's code is running.
    #[inline(always)]
    pub unsafe fn bottom(record: *mut Running) -> *mut *mut Tcl_Obj {
        // SAFETY: the caller's promise.
        unsafe { record.add(1).cast::<*mut Tcl_Obj>().add((*(*record).code).maxExceptDepth as usize) }
    }

    /// Where the engine keeps the depth beneath the words that are being expanded, to which `expandDrop` pops.
    #[inline(always)]
    pub fn expansion_base(&self) -> Option<NonNull<usize>> {
        // SAFETY: the engine owns the value for as long as it is in the record.
        NonNull::new(self.expansion)
            .and_then(|record| NonNull::new(unsafe { &raw mut (*record.as_ptr()).internalRep.twoPtrValue.ptr2 }.cast()))
    }
}

/// Whether this is the place of the last word of a call that bytecode is making. A forward's words can be on the stack
/// too, but then the newest block is theirs and not the caller's record.
///
/// # Safety
/// The interpreter is live.
#[inline]
pub unsafe fn is_top_operand(interp: *mut Tcl_Interp, place: *const *mut Tcl_Obj) -> bool {
    // SAFETY: the caller's promise. The record is not read.
    unsafe {
        let frame = Running::of(interp).wrapping_byte_add(offset_of!(Running, frame));
        ptr::eq(stack(interp).tosPtr, place) && (*interp.cast::<Interp>()).cmdFramePtr == frame.cast()
    }
}

/// Tells the engine where its stack ends, as an instruction does before it lets a script run.
///
/// # Safety
/// The interpreter is live, and `top` is the last place in use.
#[inline(always)]
pub unsafe fn note_top(interp: *mut Tcl_Interp, top: *mut *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    unsafe { (*(*(*interp.cast::<Interp>()).execEnvPtr).execStackPtr).tosPtr = top }
}

/// As `TclInterpReady` does before a call, forgets what an earlier command returned with. That can fire a trace.
///
/// # Safety
/// The interpreter is live.
#[inline(always)]
pub unsafe fn reset_return_options(interp: *mut Tcl_Interp) {
    // SAFETY: the caller's promise.
    unsafe {
        let Interp { returnOpts, errorInfo, errorCode, .. } = *interp.cast();
        if returnOpts.addr() | errorInfo.addr() | errorCode.addr() != 0 {
            stub!(tcl_ResetResult(interp));
        }
    }
}

/// Whether a call through this many commands would just run them: no trace is stepping, `NRCommand` has no limit to
/// check, and it may nest that deep.
///
/// # Safety
/// The interpreter is live.
#[inline(always)]
pub unsafe fn calls_plainly(interp: *mut Tcl_Interp, commands: usize) -> bool {
    // SAFETY: the caller's promise.
    let interp = unsafe { &*interp.cast::<Interp>() };
    interp.tracePtr.is_null()
        && interp.limit.active == 0
        && interp.numLevels as usize + commands <= interp.maxNestingDepth as usize
}

/// Counts commands that were not called after all, for `info cmdcount` and for limits.
///
/// # Safety
/// The interpreter is live.
#[inline(always)]
pub unsafe fn count_commands(interp: *mut Tcl_Interp, commands: usize) {
    // SAFETY: the caller's promise.
    let count = unsafe { &mut (*interp.cast::<Interp>()).cmdCount };
    *count = count.wrapping_add(commands as _);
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

/// # Safety
/// The interpreter is live.
#[inline(always)]
pub unsafe fn compile_epoch(interp: *mut Tcl_Interp) -> usize {
    // SAFETY: the caller's promise.
    unsafe { (*interp.cast::<Interp>()).compileEpoch as usize }
}
