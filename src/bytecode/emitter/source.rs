//! Where the command that is being compiled is written.

use std::cell::Cell;
use std::slice;

use super::Emitter;
use crate::tcl::private::layout::{self, TCL_LOCATION_SOURCE, WITHOUT_START_COMMAND};
use crate::tcl::sys::stub;
use crate::tcl::{Obj, Source};

thread_local! {
    /// Whether the script that Tcl began to compile most recently was a file. See `Emitter::file`.
    static WAS_FILE: Cell<bool> = const { Cell::new(false) };
}

impl Emitter<'_> {
    /// Keeps the right line in an error of this command, where the code around it has gone out of date.
    ///
    /// When `startCommand` finds its code out of date, it has the text of this one command compiled as a new script,
    /// whose lines count from 1. In Tcl alone that would not happen here, since a plain call has no `startCommand`. So
    /// this acts in that later compilation, in which this command is the script's first, and only once if Tcl makes two
    /// passes.
    pub fn keep_error_line(&mut self) {
        // SAFETY: the environment is live.
        let is_second_pass = unsafe { (*self.env).atCmdStart == WITHOUT_START_COMMAND };
        if self.location == 0 && !is_second_pass {
            self.host.checked.count_lines_before_text(self.interp);
        }
    }

    pub fn source(&mut self) -> Source {
        // SAFETY: the environment is live, and has a line for each word.
        let line = unsafe { (*(*(*self.env).extCmdMapPtr).loc.add(self.location)).line.read() };
        let line = Some(line as i64);
        match self.file() {
            Some(name) => Source::named(name, line),
            None => self.without_file(line),
        }
    }

    /// The file that is being compiled, if any. If a script calls no command, `TclSetByteCodeFromAny` compiles it a
    /// second time, with `atCmdStart` at 2. That second pass no longer knows of `TCL_EVAL_FILE`, so it uses
    /// `scriptFile`.
    fn file(&mut self) -> Option<Obj> {
        // SAFETY: the environment and its interpreter are live, and hold the paths. Normalizing a path may run a
        // script of a virtual file system, and the interpreter is borrowed mutably for that.
        unsafe {
            let map = &*(*self.env).extCmdMapPtr;
            let is_file = map.type_ as u32 == TCL_LOCATION_SOURCE as u32;
            if (*self.env).atCmdStart != WITHOUT_START_COMMAND {
                WAS_FILE.set(is_file);
            }
            if is_file {
                return Some(Obj::retain(map.path));
            }
            let script = (*self.interp.as_ptr().cast::<layout::Interp>()).scriptFile;
            if !WAS_FILE.get() || script.is_null() {
                return None;
            }
            let path = stub!(tcl_FSGetNormalizedPath(std::ptr::null_mut(), script));
            if path.is_null() { None } else { Some(Obj::retain(path)) }
        }
    }

    fn without_file(&self, line: Option<i64>) -> Source {
        // SAFETY: the environment is live, and has its script. A `Proc` has a command while it is compiled, though that
        // of a method or a lambda is in no table. Tcl appends the name to a new value.
        unsafe {
            let env = self.env;
            let script = slice::from_raw_parts((*env).source.cast(), (*env).numSrcBytes as usize);
            let Some(procedure) = (*env).procPtr.as_ref() else { return Source::in_script(script, line) };
            let command = procedure.cmdPtr;
            let name = Obj::empty();
            if !command.is_null() && !(*command).hPtr.is_null() {
                stub!(tcl_GetCommandFullName(self.interp.as_ptr(), command.cast(), name.as_ptr()));
            }
            Source::in_procedure(name, script, line)
        }
    }
}
