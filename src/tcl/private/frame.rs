//! Reading the frames of `info frame`. That command follows `Proc.cmdPtr`, which can dangle once two coroutines have
//! been in one method.

use std::ffi::{CStr, c_int, c_void};
use std::ptr::null_mut;
use std::slice;

use super::Checked;
use super::layout::{self, ByteCode, FRAME_IS_PROC, TCL_BYTECODE_RECOMPILE, TCL_LOCATION_BC, TCL_LOCATION_SOURCE};
use crate::tcl::sys::{ERROR, Tcl_Interp};
use crate::tcl::{Interp, Obj, Origin, Source};

impl Checked {
    /// The source and the text of the command that is being called. A pure list has no text.
    pub fn running_command(self, interp: &Interp) -> Option<(Source, &[u8])> {
        // SAFETY: the interpreter is live, and its frames stay as they are while it is borrowed.
        unsafe { running_command(interp.as_ptr()) }
    }

    /// If `instStartCmdFailed` is about to evaluate a command's text, has the line of an error in that counted from the
    /// start of the code around it.
    pub fn count_lines_before_text(self, interp: &Interp) {
        let none = null_mut();
        // SAFETY: the interpreter is live. The callback runs between the text and the code around it.
        unsafe {
            if running_code(interp.as_ptr()).is_some_and(|code| code.flags as u32 & TCL_BYTECODE_RECOMPILE as u32 != 0)
            {
                stub!(tcl_NRAddCallback(interp.as_ptr(), Some(add_lines_before), none, none, none, none));
            }
        }
    }

    /// The procedure whose variables are in use.
    pub fn running_procedure(self, interp: &Interp) -> Origin {
        // SAFETY: the interpreter is live.
        unsafe { running_procedure(interp.as_ptr()) }
    }
}

/// The bytecode that is making a call, or evaluating a script.
///
/// # Safety
/// The interpreter is live, and runs no script for `'i`.
unsafe fn running_code<'i>(interp: *mut Tcl_Interp) -> Option<&'i ByteCode> {
    // SAFETY: the caller's promise, and the frame's type says which member of the union is in use.
    unsafe {
        let frame = (*interp.cast::<layout::Interp>()).cmdFramePtr.as_ref()?;
        if frame.type_ as u32 == TCL_LOCATION_BC as u32 {
            frame.data.tebc.codePtr.cast::<ByteCode>().as_ref()
        } else {
            None
        }
    }
}

unsafe extern "C" fn add_lines_before(_: *mut *mut c_void, interp: *mut Tcl_Interp, status: c_int) -> c_int {
    // SAFETY: the interpreter is live, and the text of a compiled command lies in the source of its code.
    unsafe {
        if status == ERROR
            && let Some(code) = running_code(interp)
            && let Some((_, text @ [_, ..])) = running_command(interp)
        {
            let source = code.source.cast::<u8>();
            let before = slice::from_raw_parts(source, text.as_ptr().offset_from_unsigned(source));
            let lines = before.iter().filter(|&&byte| byte == b'\n').count() as c_int;
            stub!(tcl_SetErrorLine(interp, stub!(tcl_GetErrorLine(interp)) + lines));
        }
    }
    status
}

/// # Safety
/// As for `running_code`.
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
        let line = frame.line.as_ref().map(|&line| line as i64);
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
