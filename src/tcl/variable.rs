//! Variables, with their traces.

use std::ffi::c_int;
use std::ptr;
use std::sync::LazyLock;

use crate::tcl::sys::Tcl_Obj;

use super::{Error, Interp, Obj, Procedure, Result, Shortcuts, core_procedures};

const LEAVE_MESSAGE: c_int = crate::tcl::sys::TCL_LEAVE_ERR_MSG as c_int;

impl Interp {
    #[inline]
    pub fn get_var(&mut self, name: &Obj) -> Result<Obj> {
        let value = self.peek_var(name)?;
        // SAFETY: the variable holds the value, and no script has run since.
        Ok(unsafe { Obj::retain(value) })
    }

    /// Returns the value that the variable has once its traces have run.
    #[inline]
    pub fn set_var(&mut self, name: &Obj, value: &Obj) -> Result<Obj> {
        // SAFETY: all three are alive; what comes back is null or held by Tcl.
        unsafe {
            let stored =
                stub!(tcl_ObjSetVar2(self.as_ptr(), name.as_ptr(), ptr::null_mut(), value.as_ptr(), LEAVE_MESSAGE));
            if stored.is_null() { Err(Error::Raised) } else { Ok(Obj::retain(stored)) }
        }
    }

    /// Reads the variable, and stores what `update` makes of its value.
    ///
    /// `update` borrows the variable's own reference, so it can edit in place a value that has no other.
    #[inline]
    pub fn update_var(&mut self, name: &Obj, update: impl FnOnce(&Obj) -> Result<Obj>) -> Result<Obj> {
        let Some(mut slot) = Shortcuts::get().and_then(|shortcuts| (shortcuts.plain_variable)(self, name)) else {
            return self.update_any_var(name, update);
        };
        // SAFETY: the variable lives on, because `update` has no interpreter with which to unset it.
        let value = unsafe { slot.as_mut() };
        *value = update(value)?;
        Ok(value.clone())
    }

    fn update_any_var(&mut self, name: &Obj, update: impl FnOnce(&Obj) -> Result<Obj>) -> Result<Obj> {
        let raw = self.peek_var(name)?;
        // SAFETY: the variable holds the value, and `update` has no interpreter with which to change that.
        let value = unsafe { &Obj::slice(&raw, 1)[0] };
        // Tcl refuses to write a constant only at the store, when an edit in place would already have changed it.
        let shield = self.is_constant(name).then(|| value.clone());
        let updated = update(value)?;
        drop(shield);
        self.set_var(name, &updated)
    }

    #[inline]
    fn peek_var(&mut self, name: &Obj) -> Result<*mut Tcl_Obj> {
        // SAFETY: both are alive.
        let value = unsafe { stub!(tcl_ObjGetVar2(self.as_ptr(), name.as_ptr(), ptr::null_mut(), LEAVE_MESSAGE)) };
        if value.is_null() { Err(Error::Raised) } else { Ok(value) }
    }

    /// Fires no trace.
    #[inline]
    fn is_constant(&self, name: &Obj) -> bool {
        if cfg!(not(tcl9)) {
            return false;
        }
        static INFO_CONSTANT: LazyLock<Option<Procedure>> =
            LazyLock::new(|| core_procedures([c"tcl::info::constant"])[0]);
        let Some(info_constant) = *INFO_CONSTANT else { return false };
        let words = [name.as_ptr(); 2];
        // SAFETY: `info constant` has no client data, ignores its first word, and only looks the name up.
        unsafe { info_constant(ptr::null_mut(), self.as_ptr(), 2, words.as_ptr()) };
        self.result().cached_int() == Some(1)
    }
}
