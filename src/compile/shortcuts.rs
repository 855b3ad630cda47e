//! Looking into Tcl's private structures for lists and variables.

use std::ptr::{self, NonNull};

use super::private::{
    self, VAR_ARRAY, VAR_ARRAY_ELEMENT, VAR_DEAD_HASH, VAR_TRACED_READ, VAR_TRACED_WRITE, Var, internal,
};
use crate::tcl::{Interp, Obj, Shortcuts};

pub static SHORTCUTS: Shortcuts = Shortcuts { exclusive_elements, plain_variable };

#[cfg(tcl9)]
const CONSTANT: u32 = private::VAR_CONSTANT;
#[cfg(not(tcl9))]
const CONSTANT: u32 = 0;

/// # Safety
/// `list` is a stored list.
#[cfg(not(tcl9))]
pub unsafe fn exclusive_elements(list: &Obj) -> Option<NonNull<[Obj]>> {
    // SAFETY: the caller's promise. The elements follow the header in one block.
    unsafe {
        let storage: *mut private::List = (*list.as_ptr()).internalRep.twoPtrValue.ptr1.cast();
        let start = NonNull::new_unchecked(&raw mut (*storage).elements).cast();
        ((*storage).refCount == 1).then(|| NonNull::slice_from_raw_parts(start, (*storage).elemCount as usize))
    }
}

/// # Safety
/// `list` is a stored list.
#[cfg(tcl9)]
pub unsafe fn exclusive_elements(list: &Obj) -> Option<NonNull<[Obj]>> {
    // SAFETY: the caller's promise. The list is all that its storage has in use, or a span of that if it has one.
    unsafe {
        let held = (*list.as_ptr()).internalRep.twoPtrValue;
        let storage: *mut private::ListStore = held.ptr1.cast();
        let (first, len) = match held.ptr2.cast::<private::ListSpan>().as_ref() {
            Some(span) => (span.spanStart, span.spanLength),
            None => ((*storage).firstUsed, (*storage).numUsed),
        };
        let start = NonNull::new_unchecked(&raw mut (*storage).slots).cast::<Obj>().add(first as usize);
        ((*storage).refCount == 1).then(|| NonNull::slice_from_raw_parts(start, len as usize))
    }
}

pub fn plain_variable(interp: &Interp, name: &Obj) -> Option<NonNull<Obj>> {
    const TRACED: u32 = VAR_TRACED_READ | VAR_TRACED_WRITE;
    let (interp, name, mut array) = (interp.as_ptr(), name.as_ptr(), ptr::null_mut());
    // SAFETY: this lookup follows links, creates nothing, leaves no message and fires no trace.
    unsafe {
        let variable =
            internal!(tclObjLookupVar(interp, name, ptr::null(), 0, c"read".as_ptr(), 0, 0, &mut array)).as_mut()?;
        // Tcl 9 fires an array's traces even through a link to an element, for which the lookup names no array.
        let is_watched = array.as_ref().map_or(has_flag(variable, VAR_ARRAY_ELEMENT), |array| has_flag(array, TRACED));
        let is_plain = !has_flag(variable, VAR_ARRAY | VAR_DEAD_HASH | CONSTANT | TRACED)
            && !variable.value.objPtr.is_null()
            && !is_watched;
        is_plain.then(|| NonNull::from(&mut variable.value.objPtr).cast())
    }
}

/// Whether a local variable of the running procedure is a constant, or a link to one.
#[cfg(tcl9)]
#[inline]
pub fn is_constant(interp: &Interp, slot: usize) -> bool {
    // SAFETY: there is always a frame, the slot is one of its own, and a link keeps its target alive.
    unsafe {
        let frame = &*(*interp.as_ptr().cast::<private::Interp>()).varFramePtr;
        if slot >= frame.numCompiledLocals as usize {
            return false;
        }
        let mut variable = &*frame.compiledLocals.add(slot);
        while has_flag(variable, private::VAR_LINK) {
            variable = &*variable.value.linkPtr;
        }
        has_flag(variable, CONSTANT)
    }
}

fn has_flag(variable: &Var, flags: u32) -> bool {
    variable.flags as u32 & flags != 0
}
