//! Interpreters: evaluation, results and errors.

use std::ffi::{CStr, c_int};
use std::ops::{Deref, DerefMut};
use std::ptr::{self, NonNull};

use super::error::{check, guard};
use super::sys::{ERROR, OK, Size, TCL_EVAL_GLOBAL, Tcl_Interp, tclStubsPtr};
use super::{Converter, Error, Obj, Result, obj};

const EVAL_GLOBAL: c_int = TCL_EVAL_GLOBAL as c_int;

unsafe extern "C" {
    fn tipx_init_stubs(interp: *mut Tcl_Interp) -> c_int;
}

/// A live interpreter, which safe code only ever borrows, and only one at a time.
///
/// Whatever can run a script, in any interpreter, or take a value's internal representation away, borrows it mutably.
/// So under a shared borrow no command is deleted, no variable is changed and no list is converted. The result, the
/// error code, tipx's flags and the `compileEpoch` can still change.
pub struct Interp(Converter);

impl Deref for Interp {
    type Target = Converter;

    #[inline]
    fn deref(&self) -> &Converter {
        &self.0
    }
}

impl DerefMut for Interp {
    #[inline]
    fn deref_mut(&mut self) -> &mut Converter {
        &mut self.0
    }
}

impl Interp {
    /// # Safety
    /// Tcl has called this library with `raw`. For the length of that call, no other `Interp` is used than the one
    /// returned.
    #[inline]
    pub unsafe fn from_raw(raw: *mut Tcl_Interp) -> Interp {
        // SAFETY: the caller's promise.
        Interp(unsafe { Converter::new(NonNull::new_unchecked(raw)) })
    }

    /// For a call that may run a script.
    #[inline]
    pub fn for_script(&mut self) -> *mut Tcl_Interp {
        self.as_ptr()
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
            stub!(tcl_Preserve(raw.cast()));
            Interp::from_raw(raw)
        };
        let outcome = guard(|| {
            obj::learn_types();
            init(&mut interp)?;
            Ok(Obj::empty())
        });
        let status = interp.finish(outcome);
        // SAFETY: it has been preserved.
        unsafe {
            if interp.is_deleted() {
                // A trace has deleted this child interpreter, but the `load` command will still use it. So release it
                // only later.
                stub!(tcl_DoWhenIdle((*tclStubsPtr).tcl_Release, raw.cast()));
            } else {
                stub!(tcl_Release(raw.cast()));
            }
        }
        status
    }

    /// Lends `body` the nearest ancestor that is not safe, if there is one, with the path from there to this
    /// interpreter.
    pub fn with_trusted_ancestor<T>(&mut self, body: impl FnOnce(&mut Interp, &Obj) -> T) -> Option<T> {
        let child = self.as_ptr();
        // SAFETY: each ancestor is live, and no script runs until the one that is found has been preserved. `self` is
        // borrowed meanwhile.
        unsafe {
            let mut ancestor = parent(child)?;
            while stub!(tcl_IsSafe(ancestor.as_ptr())) != 0 {
                ancestor = parent(ancestor.as_ptr())?;
            }
            stub!(tcl_Preserve(ancestor.as_ptr().cast()));
            let ancestor = &mut Interp(Converter::new(ancestor));
            // `Tcl_GetInterpPath` leaves the path as the ancestor's result, so the earlier result is put back
            // afterwards.
            let result = ancestor.result();
            stub!(tcl_GetInterpPath(ancestor.as_ptr(), child));
            let path = ancestor.result();
            ancestor.set_result(&result);
            let outcome = body(ancestor, &path);
            stub!(tcl_Release(ancestor.as_ptr().cast()));
            Some(outcome)
        }
    }

    pub fn is_child(&self) -> bool {
        // SAFETY: the interpreter is live.
        unsafe { parent(self.as_ptr()) }.is_some()
    }

    pub(super) fn is_deleted(&self) -> bool {
        // SAFETY: the interpreter may have been deleted, but has not been freed.
        unsafe { stub!(tcl_InterpDeleted(self.as_ptr())) != 0 }
    }

    pub fn is_safe(&self) -> bool {
        // SAFETY: the interpreter is live.
        unsafe { stub!(tcl_IsSafe(self.as_ptr())) != 0 }
    }

    pub fn provide(&self, package: &CStr, version: &CStr) -> Result<()> {
        // SAFETY: Tcl copies both strings.
        check(unsafe { stub!(tcl_PkgProvideEx(self.as_ptr(), package.as_ptr(), version.as_ptr(), ptr::null_mut())) })
    }

    /// Calls one command, of a few words, at global level.
    pub fn call(&mut self, words: &[Obj]) -> Result<Obj> {
        // A command may edit a word that has only one reference, so each gets a second.
        let words = words.to_vec();
        // SAFETY: the length is that of the array, whose references outlive the call.
        check(unsafe {
            stub!(tcl_EvalObjv(self.for_script(), words.len() as Size, words.as_ptr().cast(), EVAL_GLOBAL))
        })?;
        Ok(self.result())
    }

    /// Remembers `name`, which begins with the word `tipx`, for as long as the interpreter lives. True if it is new.
    pub fn set_flag(&self, name: &CStr) -> bool {
        let is_new = !self.has_flag(name);
        // SAFETY: Tcl copies the key, and has no data of its own under it. The data is only ever compared with null.
        unsafe { stub!(tcl_SetAssocData(self.as_ptr(), flag_key(name).as_ptr(), None, self.as_ptr().cast())) };
        is_new
    }

    pub fn clear_flag(&self, name: &CStr) {
        // SAFETY: the key ends in a NUL, and its data has no delete procedure.
        unsafe { stub!(tcl_DeleteAssocData(self.as_ptr(), flag_key(name).as_ptr())) }
    }

    pub fn has_flag(&self, name: &CStr) -> bool {
        // SAFETY: the key ends in a NUL, and the delete procedure is optional.
        unsafe { !stub!(tcl_GetAssocData(self.as_ptr(), flag_key(name).as_ptr(), ptr::null_mut())).is_null() }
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

    pub(super) fn set_result(&self, result: &Obj) {
        // SAFETY: Tcl takes a reference of its own.
        unsafe { stub!(tcl_SetObjResult(self.as_ptr(), result.as_ptr())) }
    }

    /// Leaves the message and the code of `error` in the interpreter.
    #[cold]
    pub fn raise(&self, error: Error) {
        match error {
            Error::Raised => {}
            Error::NeedsScript => self.raise(Error::internal("an abstract list was met where no script may run")),
            Error::Usage => self.raise(Error::new("wrong # args", &["TCL", "WRONGARGS"])),
            Error::Message(message, code) => {
                self.set_result(&message);
                // SAFETY: Tcl takes a reference of its own.
                unsafe { stub!(tcl_SetObjErrorCode(self.as_ptr(), code.as_ptr())) }
            }
        }
    }
}

/// The key of a flag among the associated data. Its prefix keeps it apart from the keys of Tcl and of other extensions.
fn flag_key(name: &CStr) -> &CStr {
    assert!(name.to_bytes().starts_with(b"tipx "));
    name
}

/// The parent interpreter. `None` also if the child or the parent has been deleted. A parent deletes its children
/// before it is freed, so the parent of a child that is not deleted is live.
///
/// # Safety
/// `child` is live.
unsafe fn parent(child: *mut Tcl_Interp) -> Option<NonNull<Tcl_Interp>> {
    // SAFETY: the caller's promise.
    unsafe {
        if stub!(tcl_InterpDeleted(child)) != 0 {
            return None;
        }
        #[cfg(tcl9)]
        let parent = NonNull::new(stub!(tcl_GetParent(child)))?;
        #[cfg(not(tcl9))]
        let parent = NonNull::new(stub!(tcl_GetMaster(child)))?;
        if stub!(tcl_InterpDeleted(parent.as_ptr())) != 0 { None } else { Some(parent) }
    }
}
