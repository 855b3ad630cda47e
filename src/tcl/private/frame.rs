//! Reading the frames of `info frame`. That command follows `Proc.cmdPtr`, which can dangle once two coroutines have
//! been in one method.

use std::ffi::CStr;
use std::slice;

use super::Checked;
use super::layout::{self, FRAME_IS_PROC, TCL_LOCATION_BC, TCL_LOCATION_SOURCE};
use crate::tcl::sys::Tcl_Interp;
use crate::tcl::{Interp, Obj, Origin, Source};

impl Checked {
    /// The source and the text of the command that is being called. A pure list has no text.
    pub fn running_command(self, interp: &Interp) -> Option<(Source, &[u8])> {
        // SAFETY: the interpreter is live, and its frames stay as they are while it is borrowed.
        unsafe { running_command(interp.as_ptr()) }
    }

    /// The procedure whose variables are in use.
    pub fn running_procedure(self, interp: &Interp) -> Origin {
        // SAFETY: the interpreter is live.
        unsafe { running_procedure(interp.as_ptr()) }
    }
}

/// # Safety
/// The interpreter is live, and runs no script for `'i`.
pub(super) unsafe fn running_command<'i>(interp: *mut Tcl_Interp) -> Option<(Source, &'i [u8])> {
    // SAFETY: the caller's promise. As in `TclInfoFrame`, a copy of a bytecode frame is filled in, and then has a
    // reference to any path.
    unsafe {
        let mut frame = (*interp.cast::<layout::Interp>()).cmdFramePtr.as_ref().map(|frame| std::ptr::read(frame))?;
        let is_bytecode = frame.type_ as u32 == TCL_LOCATION_BC as u32;
        if is_bytecode {
            internal!(tclGetSrcInfoForPc(&mut frame));
        }
        let origin = match frame.type_ as u32 == TCL_LOCATION_SOURCE as u32 {
            true if is_bytecode => Origin::File(std::mem::transmute::<*mut _, Obj>(frame.data.eval.path)),
            true => Origin::File(Obj::retain(frame.data.eval.path)),
            false => running_procedure(interp),
        };
        let line = frame.line.as_ref().map_or(1, |&line| line as i64);
        let text = if frame.cmd.is_null() { &[] } else { slice::from_raw_parts(frame.cmd.cast(), frame.len as usize) };
        Some((Source { origin, line }, text))
    }
}

/// # Safety
/// The interpreter is live.
unsafe fn running_procedure(interp: *mut Tcl_Interp) -> Origin {
    // SAFETY: there is always a frame, which keeps its namespace alive, and the words of its call.
    unsafe {
        let frame = (*interp.cast::<layout::Interp>()).varFramePtr;
        let kind = (*frame).isProcCallFrame as u32;
        if kind & FRAME_IS_PROC as u32 == 0 || (*frame).objc == 0 {
            return Origin::Script;
        }
        let called = Obj::retain(*(*frame).objv).cached_text();
        let Some(called) = called.filter(|_| kind == FRAME_IS_PROC as u32) else { return Origin::MethodOrLambda };
        let namespace = CStr::from_ptr((*(*frame).nsPtr).fullName).to_bytes();
        let tail = called.windows(2).rposition(|pair| pair == b"::").map_or(0, |position| position + 2);
        let parts = [namespace.strip_suffix(b"::").unwrap_or(namespace), b"::", &called[tail..]];
        Origin::Procedure(Obj::string(parts.concat()))
    }
}
