//! Reading the frames that `info frame` and `info level` describe.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;
use std::slice;

use super::Checked;
use super::layout::{self, ByteCode, TCL_BYTECODE_RECOMPILE, TCL_LOCATION_BC, TCL_LOCATION_SOURCE};
use crate::tcl::sys::{ERROR, Tcl_Interp};
use crate::tcl::{Converter, Interp, Obj, Source};

impl Checked {
    /// Where the command that is being called was written.
    pub fn running_source(self, interp: &Interp) -> Option<Source> {
        // SAFETY: the interpreter is live, and its frames stay as they are while it is borrowed.
        unsafe { running_command(interp.as_ptr()) }.map(|(source, _)| source)
    }

    /// The words of `info level 0`.
    pub fn call_words(self, interp: &Converter) -> Vec<Obj> {
        // SAFETY: there is always a frame, which holds the words of its call if it has any.
        unsafe {
            let frame = &*(*interp.as_ptr().cast::<layout::Interp>()).varFramePtr;
            if frame.objc == 0 { Vec::new() } else { Obj::slice(frame.objv, frame.objc as usize).to_vec() }
        }
    }

    /// `instStartCmdFailed` evaluates the text of one command as a script of its own, so an error in it is at line 1.
    /// This is called while that text is compiled. It then adds a callback that corrects the line, by the number of
    /// lines before the command. It knows the case by `TCL_BYTECODE_RECOMPILE`, which `instStartCmdFailed` sets on the
    /// running code.
    pub fn count_lines_before_text(self, interp: &Interp) {
        let none = null_mut();
        // SAFETY: the interpreter is live. The callback runs after the command's text, and before the code around it
        // goes on.
        unsafe {
            if running_code(interp.as_ptr()).is_some_and(|code| code.flags as u32 & TCL_BYTECODE_RECOMPILE as u32 != 0)
            {
                stub!(tcl_NRAddCallback(interp.as_ptr(), Some(add_lines_before), none, none, none, none));
            }
        }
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

/// The source and the text of the command that is being called. A pure list has no text.
///
/// # Safety
/// As for `running_code`.
pub(super) unsafe fn running_command<'i>(interp: *mut Tcl_Interp) -> Option<(Source, &'i [u8])> {
    // SAFETY: the caller's promise. As in `TclInfoFrame`, `TclGetSrcInfoForPc` fills in a copy of a bytecode frame. If
    // there is a file, the copy gets a reference to its path, and the `Source` takes that reference over.
    unsafe {
        let mut frame = (*interp.cast::<layout::Interp>()).cmdFramePtr.as_ref().map(|frame| std::ptr::read(frame))?;
        if running_code(interp).is_some() {
            internal!(tclGetSrcInfoForPc(&mut frame));
        }
        let line = frame.line.as_ref().map(|&line| line as i64);
        let text = if frame.cmd.is_null() { &[] } else { slice::from_raw_parts(frame.cmd.cast(), frame.len as usize) };
        let is_file = frame.type_ as u32 == TCL_LOCATION_SOURCE as u32;
        let script = |code: &ByteCode| slice::from_raw_parts(code.source.cast(), code.numSrcBytes as usize);
        let source = match running_code(interp) {
            Some(_) if is_file => Source::named(std::mem::transmute::<*mut _, Obj>(frame.data.eval.path), line),
            None if is_file => Source::named(Obj::retain(frame.data.eval.path), line),
            Some(code) if code.procPtr.is_null() => Source::in_script(script(code), line),
            Some(code) => Source::in_procedure(Obj::empty(), script(code), line),
            None => Source::in_script(text, line),
        };
        Some((source, text))
    }
}
