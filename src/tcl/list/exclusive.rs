//! Overwriting elements directly, in a list that shares nothing.

use std::marker::PhantomData;
use std::ops::Range;
use std::ptr::{self, NonNull};

use super::list_mut::{ListMut, StorageIs};
use crate::tcl::private::Checked;
use crate::tcl::sys::{OK, Tcl_Obj};
use crate::tcl::{Converter, Error, Obj, Result};

/// An exclusive list: the value is unshared, so is its storage, and it has no string form. That is how any edit leaves
/// a list. An element of such a list can simply be overwritten.
pub struct ExclusiveList<'a> {
    checked: Checked,
    list: &'a Obj,
    /// This is a raw pointer, because Tcl moves the elements when the list grows.
    elements: NonNull<[*mut Tcl_Obj]>,
    quiet: PhantomData<&'a Converter>,
}

impl<'a> ExclusiveList<'a> {
    /// # Safety
    /// None of the value's other references is used, and no script runs, for `'a`.
    #[inline(always)]
    pub(super) unsafe fn new(checked: Checked, list: &'a Obj) -> Option<Self> {
        if !list.is_stored_list() || list.has_string() {
            return None;
        }
        // SAFETY: the value is a stored list.
        let elements = unsafe { checked.exclusive_elements(list) }?;
        Some(ExclusiveList { checked, list, elements, quiet: PhantomData })
    }

    pub fn len(&self) -> usize {
        self.elements.len()
    }

    #[inline]
    fn slot(&self, position: usize) -> NonNull<Obj> {
        assert!(position < self.len());
        // SAFETY: the position is inside the array.
        unsafe { self.elements.cast().add(position) }
    }

    pub fn element(&self, position: usize) -> Obj {
        // SAFETY: the slot holds a counted reference.
        unsafe { self.slot(position).as_ref() }.clone()
    }

    #[inline]
    pub fn descend(self, position: usize) -> Option<Self> {
        // SAFETY: the slot holds a counted reference, and stays as it is, since this view of the list ends here.
        let child = unsafe { self.slot(position).as_ref() };
        if child.is_shared() {
            return None;
        }
        // SAFETY: the only reference is in storage that is ours.
        unsafe { ExclusiveList::new(self.checked, child) }
    }

    #[inline(always)]
    pub fn overwrite(&mut self, position: usize, value: &Obj) {
        // SAFETY: the slot holds a counted reference, in storage that is ours.
        drop(unsafe { self.slot(position).replace(value.clone()) });
    }

    pub fn append(self, value: &Obj) -> Result<()> {
        // SAFETY: the list is ours, and the view of its storage ends here.
        let status = unsafe {
            self.list.as_unshared(|list| stub!(tcl_ListObjAppendElement(ptr::null_mut(), list, value.as_ptr())))
        };
        if status == OK { Ok(()) } else { Err(Error::no_memory()) }
    }

    #[inline]
    pub fn splice(mut self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        if range.len() != new.len() {
            // SAFETY: the list is stored and ours, and the view of its storage ends here.
            return unsafe { ListMut::new(self.list.clone(), StorageIs::Unknown) }.splice(range, new);
        }
        for (position, element) in range.zip(new) {
            self.overwrite(position, element);
        }
        Ok(())
    }
}
