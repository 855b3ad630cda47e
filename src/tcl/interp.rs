//! Interpreters: evaluation, results and errors.

use std::ffi::{CStr, c_int};
use std::ptr::{self, NonNull};

use super::error::{check, guard};
use super::private::shortcuts;
use super::sys::{ERROR, OK, Size, TCL_EVAL_GLOBAL, Tcl_Interp, tclStubsPtr};
use super::{Error, Obj, Result, obj};

const EVAL_GLOBAL: c_int = TCL_EVAL_GLOBAL as c_int;

unsafe extern "C" {
    fn tipx_init_stubs(interp: *mut Tcl_Interp) -> c_int;
}

/// A live interpreter. Whatever can run a script takes `&mut self`, because a script can change anything.
pub struct Interp(NonNull<Tcl_Interp>);

impl Interp {
    /// # Safety
    /// `raw` belongs to this thread and outlives the result, as it does for the length of any call from Tcl.
    #[inline]
    pub unsafe fn from_raw(raw: *mut Tcl_Interp) -> Interp {
        // SAFETY: the caller's promise.
        Interp(unsafe { NonNull::new_unchecked(raw) })
    }

    #[inline]
    pub fn as_ptr(&self) -> *mut Tcl_Interp {
        self.0.as_ptr()
    }

    /// Connects the library to the host and runs `init`. Returns a Tcl status.
    ///
    /// # Safety
    /// `raw` is the interpreter that `load` passed to an entry point.
    pub unsafe fn load(raw: *mut Tcl_Interp, init: fn(&mut Interp) -> Result<()>) -> c_int {
        // SAFETY: the caller's promise. In the wrong major version this fails and leaves a message.
        let mut interp = unsafe {
            if tipx_init_stubs(raw) == 0 {
                return ERROR;
            }
            Interp::from_raw(raw)
        };
        // SAFETY: the interpreter is live.
        unsafe { stub!(tcl_Preserve(raw.cast())) };
        let outcome = guard(|| {
            obj::learn_types();
            init(&mut interp).map(|()| Obj::empty())
        });
        let status = interp.finish(outcome);
        // SAFETY: it has been preserved. `load` goes on using a child that a trace has deleted, so that is kept longer.
        unsafe {
            let release = (*tclStubsPtr).tcl_Release;
            if interp.is_deleted() {
                stub!(tcl_DoWhenIdle(release, raw.cast()))
            } else {
                stub!(tcl_Release(raw.cast()))
            }
        }
        status
    }

    pub(super) fn is_deleted(&self) -> bool {
        // SAFETY: the interpreter is live, if only just.
        unsafe { stub!(tcl_InterpDeleted(self.as_ptr())) != 0 }
    }

    pub fn is_safe(&self) -> bool {
        // SAFETY: the interpreter is live.
        unsafe { stub!(tcl_IsSafe(self.as_ptr())) != 0 }
    }

    /// Lends `body` a new interpreter.
    pub(super) fn with_new<T>(body: impl FnOnce(&mut Interp) -> T) -> T {
        // SAFETY: the interpreter lives until `body` is done with it.
        unsafe {
            let raw = stub!(tcl_CreateInterp());
            let outcome = body(&mut Interp::from_raw(raw));
            stub!(tcl_DeleteInterp(raw));
            outcome
        }
    }

    /// Lends `body` the nearest ancestor that is not safe, if there is one, with the path from there to this interpreter.
    pub fn with_trusted_ancestor<T>(&mut self, body: impl FnOnce(&mut Interp, &Obj) -> T) -> Option<T> {
        let mut ancestor = self.parent()?;
        while ancestor.is_safe() {
            ancestor = ancestor.parent()?;
        }
        // The path comes as a result, so the ancestor's own is put back.
        let result = ancestor.result();
        // SAFETY: both are live.
        unsafe { stub!(tcl_GetInterpPath(ancestor.as_ptr(), self.as_ptr())) };
        let path = ancestor.result();
        ancestor.set_result(&result);

        // SAFETY: a script that deletes the ancestor cannot free it while it is preserved.
        unsafe {
            stub!(tcl_Preserve(ancestor.as_ptr().cast()));
            let outcome = body(&mut ancestor, &path);
            stub!(tcl_Release(ancestor.as_ptr().cast()));
            Some(outcome)
        }
    }

    pub fn is_child(&self) -> bool {
        self.parent().is_some()
    }

    /// `None` also if either has been deleted. A parent deletes its children before it is freed.
    fn parent(&self) -> Option<Interp> {
        if self.is_deleted() {
            return None;
        }
        // SAFETY: the interpreter is live.
        #[cfg(tcl9)]
        let parent = unsafe { stub!(tcl_GetParent(self.as_ptr())) };
        // SAFETY: the interpreter is live.
        #[cfg(not(tcl9))]
        let parent = unsafe { stub!(tcl_GetMaster(self.as_ptr())) };
        NonNull::new(parent).map(Interp).filter(|parent| !parent.is_deleted())
    }

    pub fn provide(&self, package: &CStr, version: &CStr) -> Result<()> {
        // SAFETY: Tcl copies both strings.
        check(unsafe { stub!(tcl_PkgProvideEx(self.as_ptr(), package.as_ptr(), version.as_ptr(), ptr::null_mut())) })
    }

    /// Calls one command at global level.
    pub fn call(&mut self, words: &[Obj]) -> Result<Obj> {
        // SAFETY: the length is that of the array, whose references outlive the call.
        check(unsafe { stub!(tcl_EvalObjv(self.as_ptr(), words.len() as Size, words.as_ptr().cast(), EVAL_GLOBAL)) })?;
        Ok(self.result())
    }

    pub fn result(&self) -> Obj {
        // SAFETY: an interpreter always has a result.
        unsafe { Obj::retain(stub!(tcl_GetObjResult(self.as_ptr()))) }
    }

    /// Whether a command's arguments are known to be on the stack of bytecode, which drops them when it returns.
    #[inline]
    pub fn are_operands(&self, args: &[Obj]) -> bool {
        // SAFETY: the interpreter is live.
        args.last().is_some_and(|last| unsafe { shortcuts::is_top_operand(self.as_ptr(), ptr::from_ref(last).cast()) })
    }

    /// Remembers `key` for as long as the interpreter lives.
    pub fn set_flag(&self, key: &CStr) {
        // SAFETY: Tcl copies the key. The data is only ever compared with null.
        unsafe { stub!(tcl_SetAssocData(self.as_ptr(), key.as_ptr(), None, self.as_ptr().cast())) }
    }

    pub fn has_flag(&self, key: &CStr) -> bool {
        // SAFETY: the key is a C string, and the delete procedure is optional.
        unsafe { !stub!(tcl_GetAssocData(self.as_ptr(), key.as_ptr(), ptr::null_mut())).is_null() }
    }

    /// Leaves `outcome` in the interpreter and returns its Tcl status.
    #[inline]
    pub(super) fn finish(&self, outcome: Result<Obj>) -> c_int {
        match outcome {
            Ok(result) => {
                self.set_result(&result);
                OK
            }
            Err(error) => {
                self.raise(error);
                ERROR
            }
        }
    }

    #[inline]
    pub(super) fn set_result(&self, result: &Obj) {
        // SAFETY: Tcl takes a reference of its own.
        unsafe { stub!(tcl_SetObjResult(self.as_ptr(), result.as_ptr())) }
    }

    /// Leaves the message and the code of `error` in the interpreter.
    #[cold]
    pub fn raise(&self, error: Error) {
        match error {
            Error::Raised => {}
            Error::Usage => self.raise(Error::new("wrong # args", &["TCL", "WRONGARGS"])),
            Error::Message(message, code) => {
                self.set_result(&message);
                // SAFETY: Tcl takes a reference of its own.
                unsafe { stub!(tcl_SetObjErrorCode(self.as_ptr(), code.as_ptr())) }
            }
        }
    }
}
