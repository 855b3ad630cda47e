//! Variables, with their traces and without.

use std::ffi::{CStr, c_int};
use std::ptr;

use super::private::Checked;
use super::sys::{TCL_GLOBAL_ONLY, TCL_LEAVE_ERR_MSG};
use super::{Converter, Error, Interp, Obj, Result};

const LEAVE_MESSAGE: c_int = TCL_LEAVE_ERR_MSG as c_int;

/// How to find a variable. It is looked up again each time that it is used. A called command has only a name, and the
/// other variants are for bytecode.
#[derive(Clone, Copy)]
pub enum Variable<'a> {
    Named(&'a Obj),
    /// A local of the running procedure.
    Slot(Checked, usize),
    /// The element with this key, of the local array in a slot.
    Element(Checked, usize, &'a Obj),
    /// The element with this key, of an array that is looked up by its name.
    NamedElement(Checked, &'a Obj, &'a Obj),
}

impl<'a> Variable<'a> {
    /// The variable that a called command means by this name.
    #[inline]
    pub fn called(interp: &Interp, name: &'a Obj) -> Self {
        if let Some(checked) = Checked::get()
            && let Some(slot) = checked.slot_in_dying_frame(interp, name)
        {
            return Variable::Slot(checked, slot);
        }
        Variable::Named(name)
    }

    /// The variable's value, if the variable is plain: it has no read or write trace, and is no constant. `None` also
    /// without the private structures.
    #[inline(always)]
    pub fn plain_value(&self, interp: &mut Converter) -> Option<Obj> {
        self.find(interp)?.plain_value()
    }

    /// Whether the variable is plain, and holds this very `Tcl_Obj`.
    #[inline(always)]
    pub(super) fn holds_plainly(&self, interp: &mut Converter, value: &Obj) -> bool {
        self.find(interp).is_some_and(|var| var.is_plain() && var.contains(value))
    }

    pub(super) fn may_be_constant(&self, interp: &mut Interp, name: &Obj) -> bool {
        match *self {
            Variable::Slot(..) => self.find(interp).is_none_or(|var| var.is_constant()),
            _ => interp.may_be_constant(name),
        }
    }
}

impl Interp {
    #[inline]
    pub fn get_var(&mut self, name: &Obj) -> Result<Obj> {
        // SAFETY: both are alive; what comes back is null or held by Tcl.
        unsafe {
            let value = stub!(tcl_ObjGetVar2(self.for_script(), name.as_ptr(), ptr::null_mut(), LEAVE_MESSAGE));
            Obj::retain_optional(value).ok_or(Error::Raised)
        }
    }

    /// The value of a global variable, if it has one. This leaves no message.
    pub fn global(&mut self, name: &CStr) -> Option<Obj> {
        const FLAGS: c_int = TCL_GLOBAL_ONLY as c_int;
        // SAFETY: the name is a C string; what comes back is null or held by Tcl.
        unsafe { Obj::retain_optional(stub!(tcl_GetVar2Ex(self.for_script(), name.as_ptr(), ptr::null(), FLAGS))) }
    }

    /// Returns the value that the variable has once its traces have run.
    #[inline]
    pub fn set_var(&mut self, name: &Obj, value: &Obj) -> Result<Obj> {
        let interp = self.for_script();
        // SAFETY: all three are alive; what comes back is null or held by Tcl.
        unsafe {
            let value = stub!(tcl_ObjSetVar2(interp, name.as_ptr(), ptr::null_mut(), value.as_ptr(), LEAVE_MESSAGE));
            Obj::retain_optional(value).ok_or(Error::Raised)
        }
    }
}
