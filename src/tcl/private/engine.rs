//! An interpreter's bytecode engine.

use std::mem::offset_of;
use std::ptr::{self, NonNull};

use super::Checked;
use super::layout::{self, ByteCode, CmdFrame, ExecStack};
use crate::tcl::sys::{Tcl_Interp, Tcl_Obj};
use crate::tcl::{Interp, Obj};

/// The part of the stack that is in use.
///
/// # Safety
/// The layout has been checked, and the interpreter is live.
#[inline]
pub unsafe fn stack(interp: *mut Tcl_Interp) -> *mut ExecStack {
    // SAFETY: an interpreter always has an engine, and that has a stack.
    unsafe { (*(*interp.cast::<layout::Interp>()).execEnvPtr).execStackPtr }
}

/// The engine's record of the bytecode that it is running, `TEBCdata`, which is in no header. After it come a
/// word for each nested catch, and then the operands.
#[repr(C)]
pub struct Running {
    pub(super) code: *mut ByteCode,
    catches: *mut usize,
    /// `auxObjList`: null, or a value whose second pointer is the depth that the stack had before the words of the
    /// command with `{*}`.
    expansion: *mut Tcl_Obj,
    frame: CmdFrame,
}

impl Running {
    /// The record of the running bytecode. It is the newest block on the stack, and such a block starts at the first
    /// aligned address after its marker.
    ///
    /// # Safety
    /// As for `stack`. The result is a record only while an instruction is running.
    #[inline]
    pub unsafe fn of(interp: *mut Tcl_Interp) -> *mut Running {
        /// `TCL_ALLOCALIGN`
        const ALIGNMENT: usize = if cfg!(target_vendor = "apple") { 16 } else { 2 * size_of::<usize>() };
        // SAFETY: the caller's promise.
        let marker = unsafe { (*stack(interp)).markerPtr };
        marker.map_addr(|marker| (marker + ALIGNMENT) & !(ALIGNMENT - 1)).cast()
    }

    /// The place of the first operand.
    ///
    /// # Safety
    /// The record's code is running.
    #[inline]
    pub unsafe fn bottom(record: *mut Running) -> *mut *mut Tcl_Obj {
        // SAFETY: the caller's promise.
        unsafe { record.add(1).cast::<*mut Tcl_Obj>().add((*(*record).code).maxExceptDepth as usize) }
    }

    /// Where the engine keeps the depth that the stack had before the words of the command with `{*}`. `expandDrop`
    /// pops down to that depth.
    ///
    /// # Safety
    /// The record's code is running.
    #[inline]
    pub unsafe fn expansion_base(record: *mut Running) -> Option<NonNull<usize>> {
        // SAFETY: the engine owns the value for as long as it is in the record.
        unsafe {
            let expansion = NonNull::new((*record).expansion)?;
            NonNull::new((&raw mut (*expansion.as_ptr()).internalRep.twoPtrValue.ptr2).cast())
        }
    }
}

/// Whether `place` holds the last word of a call that bytecode is making. A TclOO forward also has its words on the
/// stack. But then the newest block on the stack is those words, and not the record of the running bytecode.
///
/// # Safety
/// As for `stack`.
pub(super) unsafe fn is_top_operand(interp: *mut Tcl_Interp, place: *const *mut Tcl_Obj) -> bool {
    // SAFETY: the caller's promise. The record is not read.
    unsafe {
        let frame = Running::of(interp).wrapping_byte_add(offset_of!(Running, frame));
        ptr::eq((*stack(interp)).tosPtr, place) && (*interp.cast::<layout::Interp>()).cmdFramePtr == frame.cast()
    }
}

fn fields(interp: &Interp) -> *mut layout::Interp {
    interp.as_ptr().cast()
}

impl Checked {
    /// Whether this very reference is the last word of a call that bytecode is making.
    pub fn is_top_operand(self, interp: &Interp, word: &Obj) -> bool {
        // SAFETY: the interpreter is live.
        unsafe { is_top_operand(interp.as_ptr(), ptr::from_ref(word).cast()) }
    }

    /// As `TclInterpReady` does before a call, forgets what an earlier command returned with. That can fire a trace.
    #[inline]
    pub fn reset_return_options(self, interp: &mut Interp) {
        let fields = fields(interp);
        // SAFETY: the interpreter is live.
        unsafe {
            if (*fields).returnOpts.addr() | (*fields).errorInfo.addr() | (*fields).errorCode.addr() != 0 {
                stub!(tcl_ResetResult(interp.for_script()));
            }
        }
    }

    /// The code of the error that is being raised, if it has one.
    #[cfg(not(tcl9))]
    pub fn error_code(self, interp: &Interp) -> Option<Obj> {
        // SAFETY: the interpreter is live, and its error code is null or counted.
        unsafe { Obj::retain_optional((*fields(interp)).errorCode) }
    }

    /// Whether a call would do nothing but run its command. That is so if there is no step trace, `NRCommand` has no
    /// limit to check, and the call stays within the recursion limit. `commands` counts the command, and each import or
    /// ensemble that leads to it.
    #[inline]
    pub fn calls_plainly(self, interp: &Interp, commands: usize) -> bool {
        let fields = fields(interp);
        // SAFETY: the interpreter is live.
        unsafe {
            (*fields).tracePtr.is_null()
                && (*fields).limit.active == 0
                && (*fields).numLevels as usize + commands <= (*fields).maxNestingDepth as usize
        }
    }

    /// Adds to the count of commands, for those that an edit in place has stood in for. `info cmdcount` and
    /// `interp limit` use that count.
    #[inline]
    pub fn count_commands(self, interp: &Interp, commands: usize) {
        let fields = fields(interp);
        // SAFETY: the interpreter is live.
        unsafe { (*fields).cmdCount = (*fields).cmdCount.wrapping_add(commands as _) }
    }

    /// A number that changes whenever a compiled command is deleted or renamed.
    pub fn compile_epoch(self, interp: &Interp) -> usize {
        // SAFETY: the interpreter is live.
        unsafe { (*fields(interp)).compileEpoch as usize }
    }

    /// Makes Tcl compile every script afresh, including the rest of any that is running.
    pub fn discard_bytecode(self, interp: &Interp) {
        let fields = fields(interp);
        // SAFETY: the interpreter is live.
        unsafe { (*fields).compileEpoch = (*fields).compileEpoch.wrapping_add(1) }
    }
}
