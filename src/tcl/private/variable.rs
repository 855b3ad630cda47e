//! Finding variables without firing a trace.

use std::ptr::{self, NonNull};
use std::slice;

use super::layout::{
    Interp, NS_DYING, Proc, VAR_ARRAY, VAR_ARRAY_ELEMENT, VAR_DEAD_HASH, VAR_LINK, VAR_TRACED_READ, VAR_TRACED_WRITE,
    Var, VarInHash,
};
use super::version::{VAR_CONSTANT, array_behind_link, find_entry};
use crate::tcl::Obj;
use crate::tcl::sys::{TCL_LEAVE_ERR_MSG, Tcl_Interp, Tcl_Obj};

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

    /// The slot of this name, if the running procedure's namespace is being deleted. After `my destroy`, TclOO's resolver
    /// crashes on the name of a declared variable, but the slot is still good.
    ///
    /// # Safety
    /// The interpreter is live.
    #[inline(always)]
    pub unsafe fn slot_in_dying_frame(interp: *mut Tcl_Interp, name: &Obj) -> Option<usize> {
        // SAFETY: there is always a frame, which keeps its namespace and its procedure alive.
        unsafe {
            let frame = (*interp.cast::<Interp>()).varFramePtr;
            if (*(*frame).nsPtr).flags as u32 & NS_DYING as u32 == 0 || (*frame).numCompiledLocals == 0 {
                return None;
            }
            slot_of((*frame).procPtr, &name.text().ok()?)
        }
    }

    /// Reads the variable as `loadScalar` does, with its traces. Null is an error.
    ///
    /// # Safety
    /// Both are live.
    pub unsafe fn read(self, interp: *mut Tcl_Interp, name: *mut Tcl_Obj) -> *mut Tcl_Obj {
        let (own, array) = (self.own.as_ptr().cast(), self.array.cast());
        // SAFETY: the caller's promise, and no script has run since the variable was found.
        unsafe { internal!(tclPtrGetVar(interp, own, array, name, ptr::null_mut(), TCL_LEAVE_ERR_MSG as _)) }
    }

    /// Writes it as `storeScalar` does.
    ///
    /// # Safety
    /// All are live.
    pub unsafe fn write(self, interp: *mut Tcl_Interp, name: *mut Tcl_Obj, value: *mut Tcl_Obj) -> *mut Tcl_Obj {
        let (own, array) = (self.own.as_ptr().cast(), self.array.cast());
        // SAFETY: as in `read`.
        unsafe { internal!(tclPtrSetVar(interp, own, array, name, ptr::null_mut(), value, TCL_LEAVE_ERR_MSG as _)) }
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

/// The slot that a procedure has for a variable of this name.
///
/// # Safety
/// The procedure is null or live.
pub unsafe fn slot_of(procedure: *const Proc, name: &[u8]) -> Option<usize> {
    // Temporaries have an empty name.
    if name.is_empty() {
        return None;
    }
    // SAFETY: the locals are a linked list in the order of their slots, and each one's name follows it in one block.
    unsafe {
        let mut local = procedure.as_ref()?.firstLocalPtr;
        let mut slot = 0;
        while !local.is_null() {
            if slice::from_raw_parts((&raw const (*local).name).cast::<u8>(), (*local).nameLength as usize) == name {
                return Some(slot);
            }
            local = (*local).nextPtr;
            slot += 1;
        }
        None
    }
}
