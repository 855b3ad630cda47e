//! Tcl 9's lists that compute their elements, as the result of `lseq` does.
//!
//! Another extension's type may run any script when it is asked for anything. So it is only ever edited or expanded
//! through a duplicate, which no script can reach, convert or free.

use std::ops::Range;
use std::ptr;

use crate::tcl::error::check;
use crate::tcl::sys::{Size, Tcl_Interp, Tcl_Obj};
use crate::tcl::{Error, Interp, Obj, Result, memory};

type SetElement =
    unsafe extern "C" fn(*mut Tcl_Interp, *mut Tcl_Obj, Size, *const *mut Tcl_Obj, *mut Tcl_Obj) -> *mut Tcl_Obj;

impl Obj {
    #[inline]
    fn element_setter(&self) -> Option<SetElement> {
        #[cfg(tcl9)]
        return self.abstract_list_type()?.setElementProc;
        #[cfg(not(tcl9))]
        None
    }

    #[inline]
    pub fn sets_own_elements(&self) -> bool {
        self.element_setter().is_some()
    }

    #[inline]
    pub fn replaces_own_elements(&self) -> bool {
        #[cfg(tcl9)]
        return self.abstract_list_type().is_some_and(|kind| kind.replaceProc.is_some());
        #[cfg(not(tcl9))]
        false
    }

    /// What the list's own type makes of it by storing `value` at a path, or by removing what is there.
    pub fn set_by_type(&self, interp: &mut Interp, path: &[usize], value: Option<&Obj>) -> Result<Obj> {
        let copy = self.duplicate();
        let set_element = copy.element_setter().ok_or_else(|| Error::internal("a list has lost its type"))?;
        let path: Vec<Obj> = path.iter().map(|&position| Obj::int(position as i64)).collect();
        let value = value.map_or(ptr::null_mut(), Obj::as_ptr);
        // SAFETY: all are alive. As in Tcl's `lset` command, the result is taken to come without a reference.
        unsafe {
            let result = set_element(interp.as_ptr(), copy.as_ptr(), path.len() as Size, path.as_ptr().cast(), value);
            if result.is_null() { Err(Error::Raised) } else { Ok(Obj::retain(result)) }
        }
    }

    /// What the list's own type makes of it by putting `new` in the place of each range in turn.
    pub fn replace_by_type(
        &self,
        interp: &mut Interp,
        ranges: impl IntoIterator<Item = Range<usize>>,
        new: &[Obj],
    ) -> Result<Obj> {
        let copy = self.duplicate();
        for range in ranges {
            let [first, count, new_count] = [range.start, range.len(), new.len()].map(|number| number as Size);
            let (list, new) = (copy.as_ptr(), new.as_ptr().cast());
            // SAFETY: the copy is unshared, and Tcl hands the call on to its type.
            check(unsafe { stub!(tcl_ListObjReplace(interp.as_ptr(), list, first, count, new_count, new)) })?;
        }
        Ok(copy)
    }

    /// A stored list with the same elements. Tcl's own conversion would leak them if the type failed halfway.
    pub(super) fn expand(&self, interp: &mut Interp) -> Result<Obj> {
        let source = self.duplicate();
        let len = source.list_len(interp)?;
        let mut elements = Vec::new();
        if len > 0 {
            // A type that only rearranges values, as that of `lrepeat` does, needs no memory for new ones.
            let first = source.list_element(interp, 0)?;
            let each = 2 * size_of::<Obj>() + if first.is_shared() && !first.is_result_of(interp) { 0 } else { VALUE };
            if !memory::is_available(len.saturating_mul(each)) || elements.try_reserve_exact(len).is_err() {
                return Err(Error::no_memory());
            }
            elements.push(first);
        }
        for position in 1..len {
            elements.push(source.list_element(interp, position)?);
        }
        Ok(Obj::stored_list(&elements))
    }

    fn is_result_of(&self, interp: &Interp) -> bool {
        self.as_ptr() == interp.result().as_ptr()
    }
}

const VALUE: usize = size_of::<Tcl_Obj>();
