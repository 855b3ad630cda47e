//! Putting a scratch interpreter into known states, for the checks to look at.

use std::cell::Cell;
use std::ffi::{CStr, c_int, c_void};
use std::{ptr, slice};

use super::command::Internals;
use super::layout::{Command, CompileEnv};
use super::variable::Variable;
use crate::tcl::sys::{ERROR, OK, Tcl_Interp, Tcl_Obj, Tcl_Parse};

/// A look at the interpreter from inside a command, given its words. It must not panic.
pub type RunningCheck = unsafe fn(&Probe, &[*mut Tcl_Obj]) -> Option<()>;
/// A look at the arguments of a compile procedure. It must not panic.
pub type CompilingCheck = unsafe fn(&Probe, &Tcl_Parse, *mut CompileEnv) -> Option<()>;

pub struct Probe {
    pub interp: *mut Tcl_Interp,
    running: Cell<Option<RunningCheck>>,
    compiling: Cell<Option<CompilingCheck>>,
    /// Whether a look has been taken, and every look has passed.
    verdict: Cell<Option<bool>>,
}

impl Probe {
    /// Lends `body` a probe, which scripts reach as the command `probe`.
    ///
    /// # Safety
    /// `interp` is a live interpreter that no program has touched.
    pub unsafe fn with<T>(interp: *mut Tcl_Interp, body: impl FnOnce(&Probe) -> T) -> T {
        let probe = Probe { interp, running: Cell::new(None), compiling: Cell::new(None), verdict: Cell::new(None) };
        let data = ptr::from_ref(&probe).cast_mut().cast();
        // SAFETY: the command goes before its client data does.
        unsafe {
            let token = stub!(tcl_CreateObjCommand(interp, c"probe".as_ptr(), Some(run), data, None));
            let outcome = body(&probe);
            stub!(tcl_DeleteCommandFromToken(interp, token));
            outcome
        }
    }

    /// The result of a script, good until the next one.
    pub fn eval(&self, script: &CStr) -> Option<*mut Tcl_Obj> {
        // SAFETY: the interpreter is live, and a length of -1 means up to the NUL.
        unsafe {
            (stub!(tcl_EvalEx(self.interp, script.as_ptr(), -1, 0)) == OK).then(|| stub!(tcl_GetObjResult(self.interp)))
        }
    }

    pub fn command(&self, name: &CStr) -> Option<Internals> {
        // SAFETY: the interpreter is live, and the context is optional.
        unsafe { Internals::of(stub!(tcl_FindCommand(self.interp, name.as_ptr(), ptr::null_mut(), 0))) }
    }

    pub fn variable(&self, name: &CStr) -> Option<Variable> {
        // SAFETY: the name is a value for as long as the result holds it.
        unsafe {
            stub!(tcl_SetObjResult(self.interp, stub!(tcl_NewStringObj(name.as_ptr(), -1))));
            Variable::named(self.interp, stub!(tcl_GetObjResult(self.interp)))
        }
    }

    /// Passes if the script calls `probe`, and `check` passes each time.
    pub fn while_running(&self, script: &CStr, check: RunningCheck) -> Option<()> {
        self.running.set(Some(check));
        self.judge(script)
    }

    /// The same, while the calls are compiled. Tcl shows its environment only to a compile procedure.
    ///
    /// # Safety
    /// The layout of commands has been checked.
    pub unsafe fn while_compiling(&self, script: &CStr, check: CompilingCheck) -> Option<()> {
        self.compiling.set(Some(check));
        // SAFETY: the caller's promise.
        unsafe { self.command(c"probe")?.0.as_mut().compileProc = Some(compile) };
        self.judge(script)
    }

    fn judge(&self, script: &CStr) -> Option<()> {
        self.eval(script);
        self.running.set(None);
        self.compiling.set(None);
        self.verdict.take()?.then_some(())
    }

    fn record(&self, outcome: Option<()>) {
        self.verdict.set(Some(outcome.is_some() && self.verdict.get() != Some(false)));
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

/// Looks, and then declines.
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
            probe.record(check(probe, &*parse, env));
        }
    }
    ERROR
}
