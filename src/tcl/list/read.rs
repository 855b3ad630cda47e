//! Reading values as lists, and copying them.

use std::ops::Deref;
use std::ptr;

use smallvec::SmallVec;

use crate::tcl::error::check;
use crate::tcl::obj::Type;
use crate::tcl::private::Checked;
use crate::tcl::sys::{OK, Size, Tcl_Interp, Tcl_Obj};
use crate::tcl::{Converter, Obj, Result, Text};

/// Up to this length, the elements of a copy are collected on the C stack, and there is no check that the memory is
/// there.
const SHORT: usize = 64;

impl Obj {
    /// Whether the value is held as a list at present, so that reading it as one converts nothing.
    #[inline]
    pub fn is_cached_list(&self) -> bool {
        self.is_stored_list() || self.is_abstract_list()
    }

    /// Whether reading the value as a list can call a function of an abstract list, which may run a script. That is so
    /// if the value is such a list. It may also be so if the value first needs a string form, since it could have such
    /// a list inside it.
    #[inline]
    pub fn is_read_by_script(&self) -> bool {
        if cfg!(not(tcl9)) || self.is_stored_list() {
            return false;
        }
        self.is_abstract_list() || !(self.has_string() || self.is_dict() || self.is(Type::Int))
    }

    /// The interpreter, for a call that reads this value as a list.
    #[inline]
    fn reader(&self, interp: &mut Converter) -> Result<*mut Tcl_Interp> {
        if self.is_read_by_script() { interp.for_abstract_list() } else { Ok(interp.as_ptr()) }
    }

    #[inline]
    pub fn list_len(&self, interp: &mut Converter) -> Result<usize> {
        let mut len: Size = 0;
        // SAFETY: the value is alive, and nothing borrows its internal representation.
        check(unsafe { stub!(tcl_ListObjLength(self.reader(interp)?, self.as_ptr(), &mut len)) })?;
        Ok(len as usize)
    }

    /// `None`, with no message left, if the value is no list.
    pub fn silent_list_len(&self, interp: &mut Converter) -> Result<Option<usize>> {
        let mut len: Size = 0;
        self.reader(interp)?;
        // SAFETY: as in `list_len`, and the interpreter is optional.
        let status = unsafe { stub!(tcl_ListObjLength(ptr::null_mut(), self.as_ptr(), &mut len)) };
        Ok(if status == OK { Some(len as usize) } else { None })
    }

    /// The element at `position`, which is below `list_len`. It does not expand an abstract list.
    #[inline]
    pub fn list_element(&self, interp: &mut Converter, position: usize) -> Result<Obj> {
        let mut element = ptr::null_mut();
        // SAFETY: the value is alive, and Tcl checks the position. An abstract list may make an element that has
        // no owner yet; retaining it makes us the owner.
        unsafe {
            check(stub!(tcl_ListObjIndex(self.reader(interp)?, self.as_ptr(), position as Size, &mut element)))?;
            Ok(Obj::retain_optional(element).unwrap_or_else(Obj::empty))
        }
    }

    /// The elements, if this is a stored list. It stays one while the interpreter is borrowed.
    #[inline]
    pub fn elements<'a>(&'a self, _: &'a Converter) -> Option<&'a [Obj]> {
        // SAFETY: an edit needs an `Operand`, which this borrowed reference is not. Any other change to the list needs
        // a script or a conversion, which the borrow of the interpreter rules out.
        unsafe { self.elements_unchecked() }
    }

    /// # Safety
    /// The list is neither changed nor converted while the result is in use.
    #[inline(always)]
    pub(in crate::tcl) unsafe fn elements_unchecked(&self) -> Option<&[Obj]> {
        if !self.is_stored_list() {
            return None;
        }
        // SAFETY: the list is stored, and the caller's promise.
        unsafe {
            let elements = self.stored_elements();
            Some(if elements.is_empty() { &[] } else { Obj::slice(elements.cast(), elements.len()) })
        }
    }

    /// All the elements, safe from whatever happens to this value meanwhile.
    pub fn list_elements(&self, interp: &mut Converter) -> Result<Elements> {
        self.list_copy(interp).map(Elements)
    }

    /// The text of each element; none if the value is no list.
    pub fn texts(&self, interp: &mut Converter) -> Result<Vec<Text>> {
        let copy = self.duplicate(interp)?;
        let mut texts = Vec::new();
        let Some(len) = copy.silent_list_len(interp)? else { return Ok(texts) };
        texts.try_reserve_exact(len)?;
        for position in 0..len {
            texts.push(copy.list_element(interp, position)?.text(interp)?);
        }
        Ok(texts)
    }

    /// An unshared stored list with the same elements, which may share its storage until one of the two is changed.
    /// This value keeps the form that it has.
    #[inline]
    pub fn list_copy(&self, interp: &mut Converter) -> Result<Obj> {
        if self.is_stored_list() {
            return Ok(self.twin());
        }
        if self.is_abstract_list() {
            return self.expand(interp);
        }
        self.duplicate(interp)?.converted(interp)
    }

    /// The same, but a value that has no other reference is converted itself, without a copy.
    pub fn into_list(self, interp: &mut Converter) -> Result<Obj> {
        if self.is_shared() || self.is_cached_list() { self.list_copy(interp) } else { self.converted(interp) }
    }

    fn converted(self, interp: &mut Converter) -> Result<Obj> {
        // SAFETY: the value is alive, and nothing borrows its internal representation.
        check(unsafe { stub!(tcl_ConvertToType(self.reader(interp)?, self.as_ptr(), Type::List.as_ptr() as _)) })?;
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

    /// Like `list`, but the result is a stored list even with no elements. `list` gives an empty string then.
    pub(super) fn stored_list(elements: &[Obj]) -> Obj {
        if elements.is_empty() {
            // SAFETY: without elements, the count is the room to reserve.
            return unsafe { Obj::retain(stub!(tcl_NewListObj(1, ptr::null()))) };
        }
        Obj::list(elements)
    }

    /// A new list of the elements that are not at the ascending positions `omitted`. `None` unless there are at most
    /// `SHORT` elements. For so few, this is quicker than editing a duplicate.
    #[inline(always)]
    pub fn short_list_without(elements: &[Obj], omitted: &[usize]) -> Option<Obj> {
        if !(1..=SHORT).contains(&elements.len()) {
            return None;
        }
        // SAFETY: an `Obj` is a pointer, and `elements` keeps the values alive until the list has them too.
        unsafe {
            let pointers = std::slice::from_raw_parts(elements.as_ptr().cast(), elements.len());
            let mut all = SmallVec::<[*mut Tcl_Obj; SHORT]>::from_slice(pointers);
            let mut kept = all.as_mut_slice();
            for &position in omitted.iter().rev() {
                kept.copy_within(position + 1.., position);
                kept = kept.split_last_mut()?.1;
            }
            Some(Obj::list(Obj::slice(kept.as_ptr(), kept.len())))
        }
    }

    /// The element array, which is good until the list is changed or converted.
    ///
    /// # Safety
    /// The value is a stored list.
    #[inline(always)]
    pub(super) unsafe fn stored_elements(&self) -> *mut [*mut Tcl_Obj] {
        // SAFETY: the caller's promise.
        if let Some(elements) = Checked::get().and_then(|checked| unsafe { checked.exclusive_elements(self) }) {
            return elements.as_ptr();
        }
        let mut len: Size = 0;
        let mut start = ptr::null_mut();
        // SAFETY: the value is alive and needs no conversion, so this cannot fail.
        unsafe { stub!(tcl_ListObjGetElements(ptr::null_mut(), self.as_ptr(), &mut len, &mut start)) };
        if len == 0 { &mut [] } else { ptr::slice_from_raw_parts_mut(start, len as usize) }
    }
}

/// The elements of a list, held by a private duplicate that nothing can convert or change.
pub struct Elements(Obj);

impl Deref for Elements {
    type Target = [Obj];

    #[inline]
    fn deref(&self) -> &[Obj] {
        // SAFETY: Tcl copies storage that has a second user before it changes any element of it.
        unsafe { self.0.elements_unchecked() }.unwrap_or_default()
    }
}
