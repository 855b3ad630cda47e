//! Finding variables without firing a trace.

use std::ptr::{self, NonNull};

use super::layout::{
    Interp, VAR_ARRAY, VAR_ARRAY_ELEMENT, VAR_DEAD_HASH, VAR_LINK, VAR_TRACED_READ, VAR_TRACED_WRITE, Var, VarInHash,
};
use super::version::{VAR_CONSTANT, array_behind_link, find_entry};
use crate::tcl::sys::{Tcl_Interp, Tcl_Obj};

// The flags are macros in some versions and members of an enumeration in others, so their type varies.
pub(super) const LINK: u32 = VAR_LINK as u32;
pub(super) const ARRAY: u32 = VAR_ARRAY as u32;
pub(super) const ELEMENT: u32 = VAR_ARRAY_ELEMENT as u32;
const CONSTANT: u32 = VAR_CONSTANT as u32;
pub(super) const DEAD: u32 = VAR_DEAD_HASH as u32;
const TRACED: u32 = VAR_TRACED_READ as u32 | VAR_TRACED_WRITE as u32;

/// A variable at the end of its links. It is good until a script runs.
#[derive(Clone, Copy, PartialEq)]
pub struct Variable {
    pub(super) own: NonNull<Var>,
    array: *mut Var,
}

impl Variable {
    /// # Safety
    /// Both are live.
    #[inline]
    pub unsafe fn named(interp: *mut Tcl_Interp, name: *mut Tcl_Obj) -> Option<Variable> {
        let mut array = ptr::null_mut();
        // SAFETY: the caller's promise. This lookup follows links, creates nothing and leaves no message.
        let own =
            unsafe { internal!(tclObjLookupVar(interp, name, ptr::null(), 0, c"read".as_ptr(), 0, 0, &mut array)) };
        Some(Variable { own: NonNull::new(own)?, array })
    }

    /// A local variable of the running procedure.
    ///
    /// # Safety
    /// The interpreter is live.
    #[inline(always)]
    pub unsafe fn local(interp: *mut Tcl_Interp, slot: usize) -> Option<Variable> {
        // SAFETY: there is always a frame, and a link keeps its target alive.
        unsafe {
            let frame = &*(*interp.cast::<Interp>()).varFramePtr;
            let mut own = (slot < frame.numCompiledLocals as usize).then(|| frame.compiledLocals.add(slot))?;
            while has(own, LINK) {
                own = (*own).value.linkPtr;
            }
            Some(Variable { own: NonNull::new_unchecked(own), array: ptr::null_mut() })
        }
    }

    /// # Safety
    /// `key` is live.
    pub unsafe fn element(self, key: *mut Tcl_Obj) -> Option<Variable> {
        let array = self.own.as_ptr();
        // SAFETY: an array has a table, whose entries lie inside its elements.
        unsafe {
            let table = has(array, ARRAY).then(|| &raw mut (*(*array).value.tablePtr).table)?;
            let entry = NonNull::new(find_entry(table, key))?;
            Some(Variable { own: entry.byte_sub(std::mem::offset_of!(VarInHash, entry)).cast(), array })
        }
    }

    #[inline(always)]
    pub fn is_constant(self) -> bool {
        // SAFETY: no script has run since the variable was found.
        unsafe { has(self.own.as_ptr(), CONSTANT) }
    }

    /// Whether this very value is in the variable, traced or not.
    #[inline(always)]
    pub fn contains(self, value: *mut Tcl_Obj) -> bool {
        // SAFETY: no script has run since the variable was found. An array's table is at no value's address.
        unsafe { self.own.as_ref().value.objPtr == value }
    }

    /// Where the variable keeps its value, if it has one and nothing watches or forbids a change to it.
    #[inline(always)]
    pub fn plain_value(self) -> Option<NonNull<*mut Tcl_Obj>> {
        let own = self.own.as_ptr();
        // SAFETY: no script has run since the variable was found.
        unsafe {
            let is_plain = !has(own, ARRAY | DEAD | CONSTANT | TRACED) && !(*own).value.objPtr.is_null();
            (is_plain && !self.is_in_traced_array()).then(|| NonNull::new_unchecked(&raw mut (*own).value.objPtr))
        }
    }

    /// # Safety
    /// The variable is not dead.
    #[inline(always)]
    unsafe fn is_in_traced_array(self) -> bool {
        let own = self.own.as_ptr();
        // SAFETY: the caller's promise, and no script has run since the variable was found.
        unsafe {
            let array = if self.array.is_null() && has(own, ELEMENT) { array_behind_link(own) } else { self.array };
            !array.is_null() && has(array, TRACED)
        }
    }
}

/// # Safety
/// `variable` is live.
#[inline(always)]
pub(super) unsafe fn has(variable: *const Var, flags: u32) -> bool {
    // SAFETY: the caller's promise.
    unsafe { (*variable).flags as u32 & flags != 0 }
}
