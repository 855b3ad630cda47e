//! Reading values as lists, and copying them.

use std::ops::Deref;
use std::ptr;

use smallvec::SmallVec;

use crate::tcl::error::check;
use crate::tcl::obj::Type;
use crate::tcl::private::shortcuts;
use crate::tcl::sys::{Size, Tcl_Obj};
use crate::tcl::{Interp, Obj, Result, Text, memory};

impl Obj {
    /// Whether the value is held as a list at present, so that reading it as one converts nothing.
    #[inline]
    pub fn is_cached_list(&self) -> bool {
        self.is_stored_list() || self.is_abstract_list()
    }

    #[inline]
    pub fn list_len(&self, interp: &mut Interp) -> Result<usize> {
        let mut len: Size = 0;
        // SAFETY: the value is alive. Converting it disturbs no one: `Elements` has storage of its own.
        check(unsafe { stub!(tcl_ListObjLength(interp.as_ptr(), self.as_ptr(), &mut len)) })?;
        Ok(len as usize)
    }

    /// The element at `position`, which is below `list_len`. It does not expand an abstract list.
    #[inline]
    pub fn list_element(&self, interp: &mut Interp, position: usize) -> Result<Obj> {
        let mut element = ptr::null_mut();
        // SAFETY: the value is alive, and Tcl checks the position. An abstract list may make an element that has
        // no owner yet; retaining it makes us the owner.
        unsafe {
            check(stub!(tcl_ListObjIndex(interp.as_ptr(), self.as_ptr(), position as Size, &mut element)))?;
            Ok(if element.is_null() { Obj::empty() } else { Obj::retain(element) })
        }
    }

    /// All the elements, safe from whatever happens to this value meanwhile.
    pub fn list_elements(&self, interp: &mut Interp) -> Result<Elements> {
        self.list_copy(interp).map(Elements)
    }

    /// The text of each element; none if the value is no list.
    pub fn texts(&self) -> Result<Vec<Text>> {
        let copy = self.try_duplicate()?;
        let mut len: Size = 0;
        let mut start = ptr::null_mut();
        // SAFETY: the duplicate has no other user, so its elements stay as they are. The interpreter is optional.
        let elements = unsafe {
            stub!(tcl_ListObjGetElements(ptr::null_mut(), copy.as_ptr(), &mut len, &mut start));
            if len > 0 { Obj::slice(start, len as usize) } else { &[] }
        };
        let mut texts = Vec::new();
        texts.try_reserve_exact(elements.len())?;
        for element in elements {
            texts.push(element.text()?);
        }
        Ok(texts)
    }

    /// An unshared stored list with the same elements, which may share its storage until one of the two is changed.
    /// This value keeps the form that it has.
    pub fn list_copy(&self, interp: &mut Interp) -> Result<Obj> {
        if self.is_stored_list() {
            return Ok(self.twin());
        }
        if self.is_abstract_list() {
            return self.expand(interp);
        }
        self.try_duplicate()?.into_list(interp)
    }

    /// As `list_copy`, for a value that is not held as a list. It takes no copy if this is the only reference.
    pub fn into_list(self, interp: &mut Interp) -> Result<Obj> {
        if self.is_shared() || self.is_cached_list() {
            return self.list_copy(interp);
        }
        // SAFETY: the value has no other user.
        check(unsafe { stub!(tcl_ConvertToType(interp.as_ptr(), self.as_ptr(), Type::List.as_ptr() as _)) })?;
        Ok(self)
    }

    /// A second stored list with the same storage.
    pub(super) fn twin(&self) -> Obj {
        assert!(self.is_stored_list());
        let twin = Obj::empty();
        // SAFETY: this is `Tcl_DuplicateObj` without the copy of the string form, which an edit would discard.
        // The list type has a duplicator, and it sets the type of the twin.
        unsafe {
            stub!(tcl_InvalidateStringRep(twin.as_ptr()));
            (*self.type_ptr()).dupIntRepProc.unwrap_unchecked()(self.as_ptr(), twin.as_ptr());
        }
        twin
    }

    /// Like `list`, which makes a string of no elements.
    pub(super) fn stored_list(elements: &[Obj]) -> Obj {
        if elements.is_empty() {
            // SAFETY: without elements, the count is the room to reserve.
            return unsafe { Obj::retain(stub!(tcl_NewListObj(1, ptr::null()))) };
        }
        Obj::list(elements)
    }

    /// A copy of a stored list, with storage of its own and no room to spare, if that suits a list of its length and
    /// there is the memory.
    #[inline(always)]
    pub fn exact_copy(&self, suits: impl FnOnce(usize) -> bool) -> Option<Obj> {
        assert!(self.is_stored_list());
        let elements = self.stored_elements();
        let len = Some(elements.len()).filter(|&len| len > 0 && suits(len) && memory::fits_list(len))?;
        // SAFETY: nothing here can change the list, which keeps its elements alive until the copy has them too.
        Some(Obj::list(unsafe { Obj::slice(elements.cast(), len) }))
    }

    /// Lends `read` the elements of a stored list. It must run no script, and convert no value but bare text.
    #[inline(always)]
    pub fn read_elements<T>(&self, read: impl FnOnce(&[Obj]) -> Option<T>) -> Option<T> {
        let elements = self.is_stored_list().then(|| self.stored_elements()).filter(|all| !all.is_empty())?;
        // SAFETY: only a script or a conversion could change a list that is borrowed.
        read(unsafe { Obj::slice(elements.cast(), elements.len()) })
    }

    /// A copy without the elements at `omitted`, which are ascending, if this is a short stored list.
    /// That is quicker than to edit a duplicate, and too small for the memory to be in doubt.
    #[inline]
    pub(super) fn copy_if_short(&self, omitted: &[usize]) -> Option<Obj> {
        const SHORT: usize = 64;
        let elements = self.is_stored_list().then(|| self.stored_elements())?;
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
        // SAFETY: the list is stored.
        if let Some(elements) = unsafe { shortcuts::exclusive_elements(self.as_ptr()) } {
            return elements.as_ptr();
        }
        let mut len: Size = 0;
        let mut start = ptr::null_mut();
        // SAFETY: the value is alive and needs no conversion, so this cannot fail.
        unsafe { stub!(tcl_ListObjGetElements(ptr::null_mut(), self.as_ptr(), &mut len, &mut start)) };
        ptr::slice_from_raw_parts_mut(start, len as usize)
    }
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
        // SAFETY: Tcl copies storage that has a second user before it changes any element of it.
        unsafe { Obj::slice(elements.cast(), elements.len()) }
    }
}
