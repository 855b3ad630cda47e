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

/// The editing functions that an abstract list's type has.
struct Editors {
    set_element: Option<SetElement>,
    has_replace: bool,
}

impl Obj {
    /// `None` unless this is an abstract list.
    #[cfg(tcl9)]
    #[inline]
    fn editors(&self) -> Option<Editors> {
        const FIRST_FIELD: usize = std::mem::offset_of!(crate::tcl::sys::Tcl_ObjType, indexProc);
        let kind = self.type_ptr();
        // SAFETY: a type's version is the size of its structure, which says whether it has these fields.
        let kind = unsafe { (!kind.is_null() && (*kind).version > FIRST_FIELD).then(|| &*kind) }?;
        (kind.lengthProc.is_some() && (kind.indexProc.is_some() || kind.getElementsProc.is_some()))
            .then_some(Editors { set_element: kind.setElementProc, has_replace: kind.replaceProc.is_some() })
    }

    #[cfg(not(tcl9))]
    fn editors(&self) -> Option<Editors> {
        None
    }

    #[inline]
    pub fn is_abstract_list(&self) -> bool {
        self.editors().is_some()
    }

    /// Whether reading the value could call on an abstract list: this one, or one inside it that needs a string form.
    #[inline]
    pub fn may_run_scripts(&self) -> bool {
        cfg!(tcl9) && self.cached_int().is_none() && (!self.has_string() || self.is_abstract_list())
    }

    #[inline]
    pub fn sets_own_elements(&self) -> bool {
        self.editors().is_some_and(|editors| editors.set_element.is_some())
    }

    #[inline]
    pub fn replaces_own_elements(&self) -> bool {
        self.editors().is_some_and(|editors| editors.has_replace)
    }

    /// What the list's own type makes of it by storing `value` at a path, or by removing what is there.
    pub fn set_by_type(&self, interp: &mut Interp, path: &[usize], value: Option<&Obj>) -> Result<Obj> {
        let copy = self.duplicate();
        let set_element = copy.editors().and_then(|editors| editors.set_element);
        let set_element = set_element.ok_or_else(|| Error::internal("a list has lost its type"))?;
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
    pub(in crate::tcl) fn expand(&self, interp: &mut Interp) -> Result<Obj> {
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

    /// Whether there is room for the string form, if this is an abstract list.
    #[inline]
    pub(in crate::tcl) fn has_room_for_text(&self) -> bool {
        !self.is_abstract_list()
            || self.silent_list_len().is_some_and(|len| memory::is_available(len.saturating_mul(VALUE)))
    }
}

const VALUE: usize = size_of::<Tcl_Obj>();
