//! Changing a stored list with `Tcl_ListObjReplace`, while avoiding the cases in which Tcl 9's is wrong or slow.

use std::ops::Range;
use std::{mem, ptr, slice};

use super::SPAN_THRESHOLD;
use super::positions::{between_ends, gather};
use crate::os::memory;
use crate::tcl::private::Checked;
use crate::tcl::sys::{OK, Size, Tcl_Obj};
use crate::tcl::{Converter, Error, Obj, Result, Sharing};

/// Whether a duplicate shares a list's storage, which Tcl then copies on the first change.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum StorageIs {
    Shared,
    Unknown,
}

/// A stored list that no one else can see.
pub(super) struct ListMut {
    list: Obj,
    storage: StorageIs,
}

impl ListMut {
    /// # Safety
    /// `list` is a stored list. While it is edited, no script runs and none of its other references is used.
    #[inline]
    pub(super) unsafe fn new(list: Obj, storage: StorageIs) -> Self {
        ListMut { list, storage }
    }

    /// A copy of any value, as a list.
    ///
    /// # Safety
    /// While it is edited, no script runs.
    pub(super) unsafe fn copy_of(interp: &mut Converter, value: &Obj) -> Result<Self> {
        let storage = if value.is_stored_list() { StorageIs::Shared } else { StorageIs::Unknown };
        Ok(ListMut { list: value.list_copy(interp)?, storage })
    }

    pub(super) fn list(&self) -> &Obj {
        &self.list
    }

    /// Replaces the elements in `range`. The string form is discarded even if that changes nothing.
    #[inline]
    pub(super) fn splice(&mut self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        // Tcl 9 needs no special care if the storage is known to be unshared, and the edit is not at the front.
        if cfg!(not(tcl9)) || (range.start > 0 && self.is_exclusive()) {
            return self.replace(range, new);
        }
        self.splice_in_tcl9(range, new)
    }

    fn splice_in_tcl9(&mut self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        let len = self.elements().len();
        let is_at_an_end = range.start == 0 || range.end == len;
        if new.is_empty() && (range.is_empty() || is_at_an_end) {
            return self.trim(range, len);
        }
        if range.len() == new.len() {
            return self.overwrite(range, new, len);
        }
        if range.end == 0 && len > 0 && !self.is_exclusive() {
            // Tcl prepends into free slots even if the storage is shared. That can bring back elements that were cut
            // from the list's end. And `linsert $l 0 $l` would make a cycle of references between the list and its
            // storage, which would never be freed.
            self.own_storage(0)?;
        }
        self.expect_copy(len + new.len())?;
        self.replace(range, new)
    }

    /// Removes elements at one end. Once a list has shrunk to 3/8 of its storage, Tcl moves all its elements for each
    /// removal at the front. So if the elements have moved, this gives the list new storage of the right size.
    fn trim(&mut self, range: Range<usize>, len: usize) -> Result<()> {
        let storage = mem::replace(&mut self.storage, StorageIs::Unknown);
        if range.start > 0 || len.saturating_sub(range.end) < SPAN_THRESHOLD || storage == StorageIs::Shared {
            return self.replace(range, &[]);
        }
        let unmoved = self.start().wrapping_add(range.len());
        self.replace(range, &[])?;
        if self.start() != unmoved && memory::fits_list(2 * len) {
            self.fit_storage();
            self.make_room();
        }
        Ok(())
    }

    /// Overwrites elements. If Tcl copies the storage for that, it leaves room for the list to double. An overwrite has
    /// no use for such room, so this makes a copy of the exact size.
    fn overwrite(&mut self, range: Range<usize>, new: &[Obj], len: usize) -> Result<()> {
        if self.expect_copy(len + new.len())? == StorageIs::Shared {
            self.fit_storage();
        }
        let unmoved = self.start();
        self.replace(range, new)?;
        if self.start() != unmoved && memory::fits_list(2 * len) {
            self.fit_storage();
        }
        Ok(())
    }

    /// Gives an error if the storage is shared and there is no memory to copy it, since Tcl would panic. Returns what
    /// was known of the storage. That is forgotten here, because the edit will change it.
    fn expect_copy(&mut self, len: usize) -> Result<StorageIs> {
        let storage = mem::replace(&mut self.storage, StorageIs::Unknown);
        if storage == StorageIs::Shared && !memory::fits_list(len) {
            return Err(Error::no_memory());
        }
        Ok(storage)
    }

    #[inline]
    pub(super) fn replace(&mut self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        let [first, count, new_count] = [range.start, range.len(), new.len()].map(|number| number as Size);
        let new = new.as_ptr().cast();
        // SAFETY: the list is ours, and Tcl clamps the range. `new` cannot point into storage that only this list has.
        let status = unsafe {
            self.list.as_unshared(|list| stub!(tcl_ListObjReplace(ptr::null_mut(), list, first, count, new_count, new)))
        };
        if status == OK { Ok(()) } else { Err(Error::no_memory()) }
    }

    /// Gives a list that is not empty storage of its own, with no room to spare.
    fn fit_storage(&mut self) {
        let twin = self.list.twin();
        // SAFETY: the list is ours, and the twin keeps the old storage until the new has been filled.
        unsafe {
            let elements = twin.stored_elements();
            self.list.as_unshared(|list| stub!(tcl_SetListObj(list, elements.len() as Size, elements.cast())));
        }
    }

    /// Has Tcl double the storage. A list that is cut at its front is often a queue. With no room at its end, each
    /// `lappend` would move all of it.
    fn make_room(&mut self) {
        let len = self.elements().len();
        if self.replace(len..len, &[Obj::empty()]).is_ok() {
            // Deleting the end of our own storage needs no memory.
            drop(self.replace(len..len + 1, &[]));
        }
    }

    /// Whether no other list shares the storage. False also where the private structures cannot tell.
    #[inline]
    fn is_exclusive(&self) -> bool {
        // SAFETY: the type has just been looked at.
        let elements = |checked: Checked| unsafe { checked.exclusive_elements(&self.list) };
        self.list.is_stored_list() && Checked::get().and_then(elements).is_some()
    }

    /// The element array. A list that an edit has emptied may have become an empty string, which has none.
    #[inline]
    fn elements(&self) -> *mut [*mut Tcl_Obj] {
        if !self.list.is_stored_list() {
            return &mut [];
        }
        // SAFETY: the list is stored.
        unsafe { self.list.stored_elements() }
    }

    fn start(&self) -> *mut *mut Tcl_Obj {
        self.elements().cast()
    }

    fn element(&self, position: usize) -> Obj {
        let elements = self.elements();
        assert!(position < elements.len());
        // SAFETY: the position is inside the array, which is not held past this line.
        unsafe { Obj::retain(elements.cast::<*mut Tcl_Obj>().add(position).read()) }
    }

    /// Moves on to the sublist at `position`, putting a copy in its place if anything else refers to it.
    #[inline]
    pub(super) fn descend(mut self, interp: &mut Converter, position: usize) -> Result<ListMut> {
        let child = self.element(position);
        let has_only_this_list = |child: &Obj| child.is_stored_list() && child.sharing() == Sharing::WithOne;
        if has_only_this_list(&child) {
            // Lists that share storage hold one reference to the child between them. So first store the child over
            // itself, which gives this list storage of its own, and then count again.
            self.splice(position..position + 1, slice::from_ref(&child))?;
            if has_only_this_list(&child) {
                return Ok(ListMut { list: child, storage: StorageIs::Unknown });
            }
        }
        if child.is_read_by_script() {
            return Err(Error::internal("a sublist has been given a type of its own during an edit"));
        }
        // SAFETY: the copy goes into a list that is being edited already.
        let copy = unsafe { ListMut::copy_of(interp, &child) }?;
        self.splice(position..position + 1, slice::from_ref(&copy.list))?;
        Ok(copy)
    }

    /// Removes the elements at `positions`, which are strictly ascending, in one pass.
    pub(super) fn remove(&mut self, positions: &[usize]) -> Result<()> {
        let (Some(&first), Some(&last)) = (positions.first(), positions.last()) else { return self.splice(0..0, &[]) };
        if last - first < positions.len() {
            return self.splice(first..last + 1, &[]);
        }
        let len = self.elements().len();
        if let Some(rest) = between_ends(positions, len) {
            // Tcl 9 takes constant time for each end.
            self.splice(rest.end..len, &[])?;
            return self.splice(0..rest.start, &[]);
        }
        self.own_storage(first)?;
        // SAFETY: the storage is ours alone now, Tcl is not called meanwhile, and reordering leaves every count right.
        let run = gather(unsafe { &mut *self.elements() }, positions);
        self.splice(run, &[])
    }

    /// Stores an element over itself, for the side effects: private storage and no string form.
    fn own_storage(&mut self, position: usize) -> Result<()> {
        let element = self.element(position);
        self.splice(position..position + 1, slice::from_ref(&element))
    }
}
