//! Tcl 9's lists that compute their elements, as the result of `lseq` does.
//!
//! A list type that another extension defines may run any script when it is asked for anything. So such a list is only
//! ever edited or expanded through a duplicate, which no script can reach, convert or free.

use std::ops::Range;
use std::ptr;

use crate::os::memory;
use crate::tcl::error::check;
use crate::tcl::sys::{Size, Tcl_Interp, Tcl_Obj};
use crate::tcl::{Converter, Error, Obj, Result};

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

    /// Has the list's own type store `value` at a path, or remove the element there if `value` is `None`. Returns the
    /// new list.
    pub fn set_by_type(&self, interp: &mut Converter, path: &[usize], value: Option<&Obj>) -> Result<Obj> {
        let copy = self.duplicate(interp)?;
        let set_element = copy.element_setter().ok_or_else(|| Error::internal("a list has lost its type"))?;
        let path: Vec<Obj> = path.iter().map(|&position| Obj::int(position as i64)).collect();
        let value = value.map_or(ptr::null_mut(), Obj::as_ptr);
        let interp = interp.for_abstract_list()?;
        // SAFETY: all are alive. As in Tcl's `lset` command, the result is taken to come without a reference.
        unsafe {
            let result = set_element(interp, copy.as_ptr(), path.len() as Size, path.as_ptr().cast(), value);
            Obj::retain_optional(result).ok_or(Error::Raised)
        }
    }

    /// Has the list's own type put `new` in the place of each range in turn. Returns the new list.
    pub fn replace_by_type(
        &self,
        interp: &mut Converter,
        ranges: impl IntoIterator<Item = Range<usize>>,
        new: &[Obj],
    ) -> Result<Obj> {
        let copy = self.duplicate(interp)?;
        for range in ranges {
            let [first, count, new_count] = [range.start, range.len(), new.len()].map(|number| number as Size);
            let new = new.as_ptr().cast();
            // SAFETY: the copy is unshared, and Tcl hands the call on to its type.
            check(unsafe {
                stub!(tcl_ListObjReplace(interp.for_abstract_list()?, copy.as_ptr(), first, count, new_count, new))
            })?;
        }
        Ok(copy)
    }

    /// A stored list with the same elements. Tcl's own conversion would leak them if the type failed halfway.
    pub(super) fn expand(&self, interp: &mut Converter) -> Result<Obj> {
        let source = self.duplicate(interp)?;
        let len = source.list_len(interp)?;
        let mut elements = Vec::new();
        if len == 0 {
            return Ok(Obj::stored_list(&elements));
        }
        // Some types, such as that of `lrepeat`, hand out values that exist already. Those need no memory for new
        // elements.
        let first = source.list_element(interp, 0)?;
        let is_rearranged = first.is_shared() && !first.is_same(&interp.result());
        let bytes_for_each = 2 * size_of::<Obj>() + if is_rearranged { 0 } else { size_of::<Tcl_Obj>() };
        if !memory::is_available(len.saturating_mul(bytes_for_each)) {
            return Err(Error::no_memory());
        }
        elements.try_reserve_exact(len)?;
        elements.push(first);
        for position in 1..len {
            elements.push(source.list_element(interp, position)?);
        }
        Ok(Obj::stored_list(&elements))
    }
}
