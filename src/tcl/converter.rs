//! The part of an interpreter that an edit needs.

use std::ptr::NonNull;

use super::sys::Tcl_Interp;
use super::{Error, Obj, Result};

/// A live interpreter, with the right to convert values and to look at variables, but to change no variable or command.
/// An `Interp` derefs to one.
///
/// On Tcl 8 a converter runs no script. On Tcl 9 the functions of an abstract list can run one, except with a converter
/// from `without_scripts`.
pub struct Converter {
    raw: NonNull<Tcl_Interp>,
    may_run_scripts: bool,
}

impl Converter {
    /// # Safety
    /// The interpreter is live. No other `Converter` or `Interp` is used while the one returned is in use.
    #[inline]
    pub(super) unsafe fn new(raw: NonNull<Tcl_Interp>) -> Converter {
        Converter { raw, may_run_scripts: true }
    }

    /// Lends `body` a converter that runs no script, so that no variable changes meanwhile. With it, anything that
    /// would call a function of an abstract list fails with `Error::NeedsScript`.
    #[inline(always)]
    pub fn without_scripts<T>(&mut self, body: impl FnOnce(&mut Converter) -> T) -> T {
        body(&mut Converter { raw: self.raw, may_run_scripts: false })
    }

    /// For a call that runs no script.
    #[inline]
    pub fn as_ptr(&self) -> *mut Tcl_Interp {
        self.raw.as_ptr()
    }

    /// For a call that may reach an abstract list.
    #[inline]
    pub(super) fn for_abstract_list(&mut self) -> Result<*mut Tcl_Interp> {
        if self.may_run_scripts { Ok(self.as_ptr()) } else { Err(Error::NeedsScript) }
    }

    pub fn result(&self) -> Obj {
        // SAFETY: an interpreter always has a result.
        unsafe { Obj::retain(stub!(tcl_GetObjResult(self.as_ptr()))) }
    }
}
