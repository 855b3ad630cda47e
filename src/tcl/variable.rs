//! Variables, with their traces.

use std::ffi::{CStr, c_int};
use std::ptr::{self, NonNull};

use super::private::shortcuts;
use super::sys::{TCL_GLOBAL_ONLY, TCL_LEAVE_ERR_MSG, Tcl_Obj};
use super::{Error, Interp, Obj, Result};

const LEAVE_MESSAGE: c_int = TCL_LEAVE_ERR_MSG as c_int;

/// A variable, as something that can be looked at without firing a trace.
///
/// # Safety
/// `plain_value` returns only the place of a counted reference, which stays good until a script runs.
pub unsafe trait Holder {
    /// Where the variable keeps its value, if that can be told and nothing watches or forbids a change to it.
    fn plain_value(&self, interp: &Interp) -> Option<NonNull<*mut Tcl_Obj>>;

    #[inline(always)]
    #[cfg(private_headers)]
    fn value(&self, interp: &Interp) -> Option<Obj> {
        // SAFETY: the implementer's promise.
        self.plain_value(interp).map(|place| unsafe { Obj::retain(place.read()) })
    }

    #[inline(always)]
    fn holds(&self, interp: &Interp, value: &Obj) -> bool {
        // SAFETY: the implementer's promise.
        self.plain_value(interp).is_some_and(|place| unsafe { place.read() } == value.as_ptr())
    }

    /// Whether the one reference to an operand on the bytecode stack, besides the stack's, is this variable's.
    #[inline(always)]
    #[cfg(private_headers)]
    fn holds_alone(&self, interp: &Interp, operand: &Obj) -> bool {
        operand.references() == 2 && self.holds(interp, operand)
    }
}

// SAFETY: the shortcut returns what the trait asks for.
unsafe impl Holder for Obj {
    /// The value is taken as the name of a variable.
    #[inline]
    fn plain_value(&self, interp: &Interp) -> Option<NonNull<*mut Tcl_Obj>> {
        // SAFETY: both are alive.
        unsafe { shortcuts::plain_variable(interp.as_ptr(), self.as_ptr()) }
    }
}

/// A variable that can be read and written with its traces. Its name is for those, and for messages.
pub trait Access: Holder {
    fn read(&self, interp: &mut Interp, name: &Obj) -> Result<Obj>;

    fn write(&self, interp: &mut Interp, name: &Obj, value: &Obj) -> Result<Obj>;

    /// Whether it is a constant, or might be one. This fires no trace.
    fn may_be_constant(&self, interp: &mut Interp) -> bool;
}

impl Access for Obj {
    #[inline]
    fn read(&self, interp: &mut Interp, _: &Obj) -> Result<Obj> {
        interp.get_var(self)
    }

    #[inline]
    fn write(&self, interp: &mut Interp, _: &Obj, value: &Obj) -> Result<Obj> {
        interp.set_var(self, value)
    }

    #[inline]
    fn may_be_constant(&self, interp: &mut Interp) -> bool {
        interp.may_be_constant(self)
    }
}

/// A local scalar of the running procedure, on a host that has been checked.
#[cfg(private_headers)]
pub struct Slot(pub usize);

#[cfg(private_headers)]
impl Slot {
    #[inline(always)]
    fn find(&self, interp: &Interp) -> Option<super::private::variable::Variable> {
        // SAFETY: the interpreter is live.
        unsafe { super::private::variable::Variable::local(interp.as_ptr(), self.0) }
    }
}

#[cfg(private_headers)]
// SAFETY: `plain_value` returns what the trait asks for.
unsafe impl Holder for Slot {
    #[inline(always)]
    fn plain_value(&self, interp: &Interp) -> Option<NonNull<*mut Tcl_Obj>> {
        self.find(interp)?.plain_value()
    }
}

#[cfg(private_headers)]
impl Access for Slot {
    fn read(&self, interp: &mut Interp, name: &Obj) -> Result<Obj> {
        let Some(variable) = self.find(interp) else { return interp.get_var(name) };
        // SAFETY: both are alive; what comes back is null or held by Tcl.
        unsafe { retain(variable.read(interp.as_ptr(), name.as_ptr())) }
    }

    fn write(&self, interp: &mut Interp, name: &Obj, value: &Obj) -> Result<Obj> {
        let Some(variable) = self.find(interp) else { return interp.set_var(name, value) };
        // SAFETY: all three are alive; what comes back is null or held by Tcl.
        unsafe { retain(variable.write(interp.as_ptr(), name.as_ptr(), value.as_ptr())) }
    }

    fn may_be_constant(&self, interp: &mut Interp) -> bool {
        self.find(interp).is_none_or(|variable| variable.is_constant())
    }
}

impl Interp {
    #[inline]
    pub fn get_var(&mut self, name: &Obj) -> Result<Obj> {
        // SAFETY: both are alive; what comes back is null or held by Tcl.
        unsafe { retain(stub!(tcl_ObjGetVar2(self.as_ptr(), name.as_ptr(), ptr::null_mut(), LEAVE_MESSAGE))) }
    }

    /// The value of a global variable, if it has one. This leaves no message.
    pub fn global(&mut self, name: &CStr) -> Option<Obj> {
        // SAFETY: the name is a C string; what comes back is null or held by Tcl.
        unsafe { retain(stub!(tcl_GetVar2Ex(self.as_ptr(), name.as_ptr(), ptr::null(), TCL_GLOBAL_ONLY as c_int))) }
            .ok()
    }

    /// Returns the value that the variable has once its traces have run.
    #[inline]
    pub fn set_var(&mut self, name: &Obj, value: &Obj) -> Result<Obj> {
        let (name, value) = (name.as_ptr(), value.as_ptr());
        // SAFETY: all three are alive; what comes back is null or held by Tcl.
        unsafe { retain(stub!(tcl_ObjSetVar2(self.as_ptr(), name, ptr::null_mut(), value, LEAVE_MESSAGE))) }
    }
}

/// # Safety
/// `value` is live, or is null because Tcl has left an error.
#[inline]
unsafe fn retain(value: *mut Tcl_Obj) -> Result<Obj> {
    // SAFETY: the caller's promise.
    if value.is_null() { Err(Error::Raised) } else { Ok(unsafe { Obj::retain(value) }) }
}
