//! Finding variables without firing a trace.

use std::ffi::c_int;
use std::marker::PhantomData;
use std::ptr::{self, NonNull};
use std::{mem, slice};

use super::Checked;
use super::layout::{
    self, CallFrame, NS_DYING, VAR_ARRAY, VAR_ARRAY_ELEMENT, VAR_DEAD_HASH, VAR_LINK, VAR_TRACED_READ,
    VAR_TRACED_WRITE, VarInHash,
};
use super::version::{VAR_CONSTANT, array_behind_link, find_entry};
use crate::tcl::sys::{TCL_LEAVE_ERR_MSG, Tcl_Interp, Tcl_Obj, Tcl_Var};
use crate::tcl::{Converter, Error, Interp, Obj, Result, Variable};

// The flags are macros in some versions and members of an enumeration in others, so their type varies.
pub(super) const LINK: u32 = VAR_LINK as u32;
pub(super) const ARRAY: u32 = VAR_ARRAY as u32;
pub(super) const ELEMENT: u32 = VAR_ARRAY_ELEMENT as u32;
pub(super) const DEAD: u32 = VAR_DEAD_HASH as u32;
const CONSTANT: u32 = VAR_CONSTANT as u32;
const TRACED: u32 = VAR_TRACED_READ as u32 | VAR_TRACED_WRITE as u32;

const LEAVE_MESSAGE: c_int = TCL_LEAVE_ERR_MSG as c_int;

/// A variable at the end of its links. It borrows the interpreter, so no script can unset it.
#[derive(Clone, Copy, PartialEq)]
pub struct Var<'i> {
    pub(super) own: NonNull<layout::Var>,
    array: *mut layout::Var,
    interp: PhantomData<&'i mut Converter>,
}

impl Variable<'_> {
    /// Looks at the variable without firing a trace. `None` also where the private structures cannot be used.
    ///
    /// The lookup converts a name to one of Tcl's types for variable names, and gives a key a string form.
    #[inline(always)]
    pub fn find<'i>(&self, interp: &'i mut Converter) -> Option<Var<'i>> {
        // SAFETY: the layout has been checked, no string form needs a script, and the result borrows the interpreter.
        unsafe {
            match *self {
                Variable::Slot(_, slot) => Var::local(interp.as_ptr(), slot),
                Variable::Named(name) if Checked::get().is_some() => named(interp, name),
                Variable::Named(_) => None,
                Variable::Element(_, slot, key) => {
                    key.make_string(interp).ok()?;
                    Var::local(interp.as_ptr(), slot)?.element(key.as_ptr())
                }
                Variable::NamedElement(_, name, key) => {
                    key.make_string(interp).ok()?;
                    named(interp, name)?.element(key.as_ptr())
                }
            }
        }
    }

    /// Reads the variable, and fires its traces. A slot is read as by `loadScalar`, and `name` is then only used for
    /// the traces and for errors.
    pub(in crate::tcl) fn read(&self, interp: &mut Interp, name: &Obj) -> Result<Obj> {
        let Some(var) = self.in_slot(interp) else { return interp.get_var(name) };
        let none = ptr::null_mut();
        // SAFETY: the variable has just been found. What comes back is null or held by Tcl.
        unsafe {
            let value =
                internal!(tclPtrGetVar(interp.for_script(), var, none, name.as_ptr(), none.cast(), LEAVE_MESSAGE));
            Obj::retain_optional(value).ok_or(Error::Raised)
        }
    }

    /// Writes the variable in the same way. A slot is written as by `storeScalar`.
    pub(in crate::tcl) fn write(&self, interp: &mut Interp, name: &Obj, value: &Obj) -> Result<Obj> {
        let Some(var) = self.in_slot(interp) else { return interp.set_var(name, value) };
        let none = ptr::null_mut();
        let interp = interp.for_script();
        // SAFETY: as in `read`.
        unsafe {
            let value =
                internal!(tclPtrSetVar(interp, var, none, name.as_ptr(), none.cast(), value.as_ptr(), LEAVE_MESSAGE));
            Obj::retain_optional(value).ok_or(Error::Raised)
        }
    }

    fn in_slot(&self, interp: &mut Converter) -> Option<Tcl_Var> {
        let Variable::Slot(..) = self else { return None };
        Some(self.find(interp)?.own.as_ptr().cast())
    }
}

/// # Safety
/// The layout has been checked.
#[inline]
unsafe fn named<'i>(interp: &'i mut Converter, name: &Obj) -> Option<Var<'i>> {
    // SAFETY: both are live, and the result borrows the interpreter.
    if name.may_get_string(interp) { unsafe { Var::named(interp.as_ptr(), name.as_ptr()) } } else { None }
}

impl Checked {
    /// The address of the frame whose variables are in use, unless its namespace is being deleted.
    #[inline]
    pub fn live_frame(self, interp: &Converter) -> Option<usize> {
        // SAFETY: there is always a frame, which keeps its namespace alive.
        unsafe {
            let frame = (*interp.as_ptr().cast::<layout::Interp>()).varFramePtr;
            if (*(*frame).nsPtr).flags as u32 & NS_DYING as u32 == 0 { Some(frame.addr()) } else { None }
        }
    }

    /// The slot of this name, if the running procedure's namespace is being deleted. After `my destroy`, TclOO's
    /// resolver crashes on the name of a declared variable, but the slot is still good.
    #[inline]
    pub fn slot_in_dying_frame(self, interp: &Interp, name: &Obj) -> Option<usize> {
        if self.live_frame(interp).is_some() {
            return None;
        }
        // SAFETY: there is always a frame, which keeps the names of its slots alive.
        unsafe {
            let frame = (*interp.as_ptr().cast::<layout::Interp>()).varFramePtr;
            let name = name.cached_text()?;
            let is_named = |&local: &*mut Tcl_Obj| {
                Obj::retain_optional(local).and_then(|local| local.cached_text()).is_some_and(|local| *local == *name)
            };
            local_names(frame).iter().position(is_named)
        }
    }
}

/// `localName` for each slot of a frame, which is null for a temporary. The names in the frame's `Proc` will not do,
/// since it lists other locals once it has been compiled again.
///
/// # Safety
/// The frame is live for `'f`.
pub(super) unsafe fn local_names<'f>(frame: *const CallFrame) -> &'f [*mut Tcl_Obj] {
    // SAFETY: the caller's promise. The names follow the header of the cache in one block.
    unsafe {
        let cache = (*frame).localCachePtr;
        if cache.is_null() {
            return &[];
        }
        slice::from_raw_parts(&raw const (*cache).varName0, (*cache).numVars as usize)
    }
}

impl<'i> Var<'i> {
    /// # Safety
    /// Both are live, and no script runs for `'i`.
    #[inline]
    pub(super) unsafe fn named(interp: *mut Tcl_Interp, name: *mut Tcl_Obj) -> Option<Self> {
        let mut array = ptr::null_mut();
        // SAFETY: the caller's promise. This lookup follows links, creates nothing and leaves no message.
        let own =
            unsafe { internal!(tclObjLookupVar(interp, name, ptr::null(), 0, c"read".as_ptr(), 0, 0, &mut array)) };
        Some(Var { own: NonNull::new(own)?, array, interp: PhantomData })
    }

    /// # Safety
    /// The interpreter is live, and no script runs for `'i`.
    #[inline]
    pub(super) unsafe fn local(interp: *mut Tcl_Interp, slot: usize) -> Option<Self> {
        // SAFETY: there is always a frame, and a link keeps its target alive.
        unsafe {
            let frame = (*interp.cast::<layout::Interp>()).varFramePtr;
            if slot >= (*frame).numCompiledLocals as usize {
                return None;
            }
            let mut own = (*frame).compiledLocals.add(slot);
            while has(own, LINK) {
                own = (*own).value.linkPtr;
            }
            Some(Var { own: NonNull::new_unchecked(own), array: ptr::null_mut(), interp: PhantomData })
        }
    }

    /// # Safety
    /// `key` is live, and needs no script for its string form.
    pub(super) unsafe fn element(self, key: *mut Tcl_Obj) -> Option<Self> {
        if !self.has(ARRAY) {
            return None;
        }
        let array = self.own.as_ptr();
        // SAFETY: an array has a table, whose entries lie inside its elements.
        unsafe {
            let entry = NonNull::new(find_entry(&raw mut (*(*array).value.tablePtr).table, key))?;
            Some(Var { own: entry.byte_sub(mem::offset_of!(VarInHash, entry)).cast(), array, interp: PhantomData })
        }
    }

    #[inline]
    pub(super) fn has(self, flags: u32) -> bool {
        // SAFETY: the variable is live.
        unsafe { has(self.own.as_ptr(), flags) }
    }

    /// The value of a scalar. For an array this is the address of its table, which is never equal to that of a value.
    #[inline]
    fn value(self) -> *mut Tcl_Obj {
        // SAFETY: the variable is live, and each member of the union is a pointer.
        unsafe { (*self.own.as_ptr()).value.objPtr }
    }

    #[inline]
    pub fn is_constant(self) -> bool {
        self.has(CONSTANT)
    }

    /// Whether this very value is in the variable, traced or not.
    #[inline]
    pub fn contains(self, value: &Obj) -> bool {
        self.value() == value.as_ptr()
    }

    /// Whether the variable is plain: it has a value, it is no constant, and neither it nor its array has a read or
    /// write trace.
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        if self.has(ARRAY | DEAD | CONSTANT | TRACED) || self.value().is_null() {
            return false;
        }
        // SAFETY: an element that is not dead is still in its array.
        unsafe {
            let is_linked_element = self.array.is_null() && self.has(ELEMENT);
            let array = if is_linked_element { array_behind_link(self.own.as_ptr()) } else { self.array };
            array.is_null() || !has(array, TRACED)
        }
    }

    #[inline]
    pub fn plain_value(self) -> Option<Obj> {
        // SAFETY: a plain variable holds a value.
        if self.is_plain() { Some(unsafe { Obj::retain(self.value()) }) } else { None }
    }

    /// The value of a scalar, traced or not.
    #[inline]
    pub fn any_value(self) -> Option<Obj> {
        // SAFETY: a scalar holds a value or null.
        if self.has(ARRAY) { None } else { unsafe { Obj::retain_optional(self.value()) } }
    }

    /// Stores a value if the variable is plain, and says whether it was.
    ///
    /// # Safety
    /// The caller has an `Interp`, and not just a `Converter`, which must change no variable.
    #[inline]
    pub unsafe fn replace_plain(self, value: &Obj) -> bool {
        if !self.is_plain() {
            return false;
        }
        // SAFETY: a plain variable holds a counted reference, and nothing else borrows the interpreter.
        drop(unsafe { (&raw mut (*self.own.as_ptr()).value.objPtr).cast::<Obj>().replace(value.clone()) });
        true
    }
}

/// # Safety
/// `variable` is live.
#[inline]
pub(super) unsafe fn has(variable: *const layout::Var, flags: u32) -> bool {
    // SAFETY: the caller's promise.
    unsafe { (*variable).flags as u32 & flags != 0 }
}
