//! Variables, with their traces.

use std::ffi::c_int;
use std::ptr::{self, NonNull};

use super::private::shortcuts;
use super::sys::{TCL_LEAVE_ERR_MSG, Tcl_Obj};
use super::{Error, Holder, Interp, Obj, Result, Subject};

const LEAVE_MESSAGE: c_int = TCL_LEAVE_ERR_MSG as c_int;

// SAFETY: the shortcut returns what the trait asks for.
unsafe impl Holder for Obj {
    /// The value is taken as the name of a variable.
    #[inline]
    fn plain_value(&self, interp: &Interp) -> Option<NonNull<*mut Tcl_Obj>> {
        // SAFETY: both are alive.
        unsafe { shortcuts::plain_variable(interp.as_ptr(), self.as_ptr()) }
    }
}

impl Interp {
    #[inline]
    pub fn get_var(&mut self, name: &Obj) -> Result<Obj> {
        // SAFETY: both are alive; what comes back is null or held by Tcl.
        unsafe { retain(stub!(tcl_ObjGetVar2(self.as_ptr(), name.as_ptr(), ptr::null_mut(), LEAVE_MESSAGE))) }
    }

    /// Returns the value that the variable has once its traces have run.
    #[inline]
    pub fn set_var(&mut self, name: &Obj, value: &Obj) -> Result<Obj> {
        let (name, value) = (name.as_ptr(), value.as_ptr());
        // SAFETY: all three are alive; what comes back is null or held by Tcl.
        unsafe { retain(stub!(tcl_ObjSetVar2(self.as_ptr(), name, ptr::null_mut(), value, LEAVE_MESSAGE))) }
    }

    /// Reads the variable, and stores what `update` makes of its value.
    #[inline(always)]
    pub fn update_var(&mut self, name: &Obj, update: impl Update) -> Result<Obj> {
        self.update_var_through(name, name, update)
    }

    /// The same, for a caller that has a quicker way to the variable than its name.
    #[inline(always)]
    pub fn update_var_through(&mut self, name: &Obj, holder: &impl Holder, update: impl Update) -> Result<Obj> {
        let place = holder.plain_value(self);
        let value = match place {
            // SAFETY: no script has run since the place was found.
            Some(place) => unsafe { Obj::retain(place.read()) },
            None => self.get_var(name)?,
        };
        // Tcl refuses to write a constant only at the store, when an edit in place would already have changed it.
        let is_writable = place.is_some() || (value.references() == 2 && !self.may_be_constant(name));
        let mut subject = Subject::new(&value, is_writable.then_some(holder));
        let updated = update(self, &mut subject)?;
        if place.is_some() && subject.is_held() && updated.as_ptr() == value.as_ptr() {
            return Ok(updated);
        }
        drop(value);
        // An abstract list may have run a script meanwhile, so the place is looked for again.
        let Some(place) = place.and_then(|_| holder.plain_value(self)) else { return self.set_var(name, &updated) };
        // SAFETY: the place holds a counted reference, and no script has run since it was found.
        drop(unsafe { place.cast::<Obj>().replace(updated.clone()) });
        Ok(updated)
    }
}

/// Makes a variable's new value of its old one.
pub trait Update: FnOnce(&mut Interp, &mut Subject) -> Result<Obj> {}
impl<F: FnOnce(&mut Interp, &mut Subject) -> Result<Obj>> Update for F {}

/// # Safety
/// `value` is live, or is null because Tcl has left an error.
#[inline]
unsafe fn retain(value: *mut Tcl_Obj) -> Result<Obj> {
    // SAFETY: the caller's promise.
    if value.is_null() { Err(Error::Raised) } else { Ok(unsafe { Obj::retain(value) }) }
}
