//! Reading values as lists.

use std::hint::black_box;
use std::ops::Deref;
use std::ptr;

use crate::tcl::sys::Tcl_Obj;
use smallvec::SmallVec;

use super::{Error, OK, Obj, Result, Size};

impl Obj {
    /// Whether the value is held as a list at present, so that reading it as one costs nothing.
    #[inline]
    pub fn is_cached_list(&self) -> bool {
        self.is_stored_list() || self.is_abstract_list()
    }

    #[inline]
    pub fn list_len(&self) -> Result<usize> {
        let mut len: Size = 0;
        // SAFETY: the value is alive. Converting it disturbs no one: `Elements` has storage of its own.
        let status = unsafe { stub!(tcl_ListObjLength(ptr::null_mut(), self.as_ptr(), &mut len)) };
        if status == OK { Ok(len as usize) } else { Err(Error::NotAList(self.clone())) }
    }

    /// The element at `position`, which is below `list_len`. It does not expand an abstract list.
    #[inline]
    pub fn list_element(&self, position: usize) -> Result<Obj> {
        let mut element = ptr::null_mut();
        // SAFETY: the value is alive, and Tcl checks the position. An abstract list may make an element that has
        // no owner yet; retaining it makes us the owner.
        unsafe {
            let status = stub!(tcl_ListObjIndex(ptr::null_mut(), self.as_ptr(), position as Size, &mut element));
            if status != OK || element.is_null() {
                return Err(Error::NotAList(self.clone()));
            }
            Ok(Obj::retain(element))
        }
    }

    /// All the elements, safe from whatever happens to this value meanwhile.
    pub fn list_elements(&self) -> Result<Elements> {
        self.list_copy().map(Elements)
    }

    /// An unshared stored list with the same elements. Its storage is shared until one of the two is changed.
    pub(super) fn list_copy(&self) -> Result<Obj> {
        if self.is_stored_list() {
            let copy = Obj::empty();
            // SAFETY: this is `Tcl_DuplicateObj` without the copy of the string form, which an edit would discard.
            // The list type has a duplicator, and it sets the type of the copy.
            unsafe {
                stub!(tcl_InvalidateStringRep(copy.as_ptr()));
                (*self.type_ptr()).dupIntRepProc.unwrap_unchecked()(self.as_ptr(), copy.as_ptr());
            }
            return Ok(copy);
        }
        if self.list_len()? == 0 {
            // SAFETY: without elements, the count is the room to reserve. Given none, Tcl would make a string.
            return Ok(unsafe { Obj::retain(stub!(tcl_NewListObj(1, ptr::null()))) });
        }
        // Tcl 9 tells the length of a number or an abstract list without converting it.
        self.check_expandable()?;
        // SAFETY: the value is alive, and the duplicate that is converted has no other user.
        unsafe {
            let copy = Obj::retain(stub!(tcl_DuplicateObj(self.as_ptr())));
            match stub!(tcl_ConvertToType(ptr::null_mut(), copy.as_ptr(), Obj::list_type())) {
                OK => Ok(copy),
                _ => Err(Error::no_memory()),
            }
        }
    }

    /// A copy without the elements at `omitted`, which are ascending, if this is a short list that is shared.
    /// That is quicker than to edit a duplicate, and too small for the memory to be in doubt.
    #[inline]
    pub fn copy_if_short_and_shared(&self, omitted: &[usize]) -> Option<Obj> {
        const SHORT: usize = 64;
        let elements = (self.is_shared() && self.is_stored_list()).then(|| self.stored_elements())?;
        if !(1..=SHORT).contains(&elements.len()) {
            return None;
        }
        // SAFETY: nothing here can change the list, which keeps its elements alive until the copy has them too.
        unsafe {
            let mut kept = SmallVec::<[*mut Tcl_Obj; SHORT]>::from_slice(&*elements);
            for &position in omitted.iter().rev() {
                kept.remove(position);
            }
            Some(Obj::list(Obj::slice(kept.as_ptr(), kept.len())))
        }
    }

    /// The element array of a stored list, valid until the list is changed or converted.
    #[inline]
    pub(super) fn stored_elements(&self) -> *mut [*mut Tcl_Obj] {
        debug_assert!(self.is_stored_list());
        let mut len: Size = 0;
        let mut start = ptr::null_mut();
        // SAFETY: the value is alive and needs no conversion, so this cannot fail.
        unsafe { stub!(tcl_ListObjGetElements(ptr::null_mut(), self.as_ptr(), &mut len, &mut start)) };
        ptr::slice_from_raw_parts_mut(start, len as usize)
    }

    /// Whether this is a list that computes its elements, as the result of `lseq` does.
    #[cfg(tcl9)]
    #[inline]
    fn is_abstract_list(&self) -> bool {
        let kind = self.type_ptr();
        // SAFETY: a type's version is the size of its structure, which says whether it has the field.
        unsafe {
            !kind.is_null()
                && (*kind).version > std::mem::offset_of!(crate::tcl::sys::Tcl_ObjType, indexProc)
                && (*kind).indexProc.is_some()
        }
    }

    #[cfg(not(tcl9))]
    fn is_abstract_list(&self) -> bool {
        false
    }

    /// Tcl aborts when it cannot allocate a value, so ask for the memory before it expands an abstract list.
    #[inline]
    pub(super) fn check_expandable(&self) -> Result<()> {
        const BYTES_PER_ELEMENT: usize = size_of::<Tcl_Obj>() + 2 * size_of::<Obj>();
        if self.is_abstract_list() { check_memory(self.list_len()?.saturating_mul(BYTES_PER_ELEMENT)) } else { Ok(()) }
    }
}

/// Fails unless this much memory can be had at present.
pub(super) fn check_memory(bytes: usize) -> Result<()> {
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(bytes).map_err(|_| Error::no_memory())?;
    black_box(trial);
    Ok(())
}

/// The elements of a list, held by a private duplicate that nothing can convert or change.
pub struct Elements(Obj);

impl Deref for Elements {
    type Target = [Obj];

    #[inline]
    fn deref(&self) -> &[Obj] {
        let elements = self.0.stored_elements();
        if elements.is_empty() {
            return &[];
        }
        // SAFETY: Tcl copies storage that has a second user before it changes it.
        unsafe { Obj::slice(elements.cast(), elements.len()) }
    }
}
