//! Putting a scratch interpreter into known states, for the checks to look at.

use std::cell::Cell;
use std::ffi::{CStr, c_int, c_void};
use std::{ptr, slice};

use super::{Mismatch, Verdict};
use crate::tcl::private::Var;
use crate::tcl::private::command::Internals;
use crate::tcl::private::layout::{Command, CompileEnv};
use crate::tcl::sys::{ERROR, OK, Tcl_Interp, Tcl_Obj, Tcl_Parse};

/// A look at the interpreter from inside a command, given its words. A panic in it aborts.
pub type RunningCheck = unsafe fn(&Probe, &[*mut Tcl_Obj]) -> Verdict;
/// The same for the arguments of a compile procedure.
pub type CompilingCheck = unsafe fn(&Probe, *const Tcl_Parse, *const CompileEnv) -> Verdict;

pub struct Probe {
    interp: *mut Tcl_Interp,
    running: Cell<Option<RunningCheck>>,
    compiling: Cell<Option<CompilingCheck>>,
    /// Whether the check has passed each time that it was run. `None` until it has been run.
    has_passed: Cell<Option<bool>>,
}

impl Probe {
    /// Lends `body` a probe, which scripts reach as the command `probe`.
    ///
    /// # Safety
    /// `interp` is a live interpreter that no program has touched.
    pub unsafe fn with<T>(interp: *mut Tcl_Interp, body: impl FnOnce(&Probe) -> T) -> T {
        let probe = Probe { interp, running: Cell::new(None), compiling: Cell::new(None), has_passed: Cell::new(None) };
        let data = ptr::from_ref(&probe).cast_mut().cast();
        // SAFETY: the command is deleted before its client data is dropped.
        unsafe {
            let token = stub!(tcl_CreateObjCommand(interp, c"probe".as_ptr(), Some(run), data, None));
            let outcome = body(&probe);
            stub!(tcl_DeleteCommandFromToken(interp, token));
            outcome
        }
    }

    pub fn interp(&self) -> *mut Tcl_Interp {
        self.interp
    }

    /// The result of a script, good until the next one.
    ///
    /// # Safety
    /// The script deletes nothing that the check goes on to use, and leaves `probe` alone.
    pub unsafe fn eval(&self, script: &CStr) -> Verdict<*mut Tcl_Obj> {
        // SAFETY: the interpreter is live, and a length of -1 means up to the NUL.
        unsafe {
            require!(stub!(tcl_EvalEx(self.interp, script.as_ptr(), -1, 0)) == OK);
            Ok(stub!(tcl_GetObjResult(self.interp)))
        }
    }

    /// # Safety
    /// The result is used only as far as its layout has been checked, and until a script deletes it.
    pub unsafe fn command(&self, name: &CStr) -> Verdict<Internals<'_>> {
        // SAFETY: the caller's promise, and the context is optional.
        unsafe { Internals::of(stub!(tcl_FindCommand(self.interp, name.as_ptr(), ptr::null_mut(), 0))) }.ok_or(Mismatch)
    }

    /// # Safety
    /// As for `command`.
    pub unsafe fn variable(&self, name: &CStr) -> Verdict<Var<'_>> {
        // SAFETY: the caller's promise. The interpreter's result keeps the name alive.
        unsafe {
            stub!(tcl_SetObjResult(self.interp, stub!(tcl_NewStringObj(name.as_ptr(), -1))));
            Var::named(self.interp, stub!(tcl_GetObjResult(self.interp))).ok_or(Mismatch)
        }
    }

    /// Passes if the script calls `probe`, and `check` passes each time.
    ///
    /// # Safety
    /// As for `eval`, and the conditions of `check` hold wherever the script calls `probe`.
    pub unsafe fn while_running(&self, script: &CStr, check: RunningCheck) -> Verdict {
        self.running.set(Some(check));
        // SAFETY: the caller's promise.
        unsafe { self.judge(script) }
    }

    /// The same, while the calls are compiled. Tcl shows its environment only to a compile procedure.
    ///
    /// # Safety
    /// As for `while_running`, and the layout of commands has been checked.
    pub unsafe fn while_compiling(&self, script: &CStr, check: CompilingCheck) -> Verdict {
        self.compiling.set(Some(check));
        // SAFETY: the caller's promise.
        unsafe {
            (*self.command(c"probe")?.0.as_ptr()).compileProc = Some(compile);
            self.judge(script)
        }
    }

    /// # Safety
    /// As for `eval`.
    unsafe fn judge(&self, script: &CStr) -> Verdict {
        // SAFETY: the caller's promise. An error is ignored, since some scripts fail after the check has been run.
        let _ = unsafe { self.eval(script) };
        self.running.set(None);
        self.compiling.set(None);
        require!(self.has_passed.take() == Some(true));
        Ok(())
    }

    fn record(&self, verdict: Verdict) {
        let has_failed = verdict.is_err() || self.has_passed.get() == Some(false);
        self.has_passed.set(Some(!has_failed));
    }
}

unsafe extern "C" fn run(data: *mut c_void, _: *mut Tcl_Interp, count: c_int, words: *const *mut Tcl_Obj) -> c_int {
    // SAFETY: these are the arguments of the command that `Probe::with` made.
    unsafe {
        let probe = &*data.cast::<Probe>();
        if let Some(check) = probe.running.get() {
            probe.record(check(probe, slice::from_raw_parts(words, count as usize)));
        }
    }
    OK
}

/// The compile procedure of `probe`. It runs the check, and then declines to compile.
unsafe extern "C" fn compile(
    _: *mut Tcl_Interp,
    parse: *mut Tcl_Parse,
    command: *mut Command,
    env: *mut CompileEnv,
) -> c_int {
    // SAFETY: these are the arguments of a compile procedure, for the command that `Probe::with` made.
    unsafe {
        let mut info = std::mem::zeroed();
        stub!(tcl_GetCommandInfoFromToken(command.cast(), &mut info));
        let probe = &*info.objClientData.cast::<Probe>();
        if let Some(check) = probe.compiling.get() {
            probe.record(check(probe, parse, env));
        }
    }
    ERROR
}
