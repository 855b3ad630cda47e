//! Changing stored lists in place.

use std::ops::Range;
use std::{mem, ptr, slice};

use crate::tcl::private::shortcuts;
use crate::tcl::sys::{OK, Size, Tcl_Obj};
use crate::tcl::{Error, Interp, Obj, Result, memory};

/// `LIST_SPAN_THRESHOLD`: Tcl 9 copies a shorter range of a list, and makes a longer one a span of the same storage.
pub(super) const SPAN_THRESHOLD: usize = 101;

/// A stored list that no one else can see. Tcl copies its storage on the first change if a duplicate shares it.
pub struct ListMut {
    list: Obj,
    /// If not, the storage may be shared all the same.
    is_known_to_share: bool,
}

impl ListMut {
    /// # Safety
    /// `list` is a stored list, and none of its other references is used while it is edited.
    #[inline]
    pub(super) unsafe fn new(list: Obj, is_known_to_share: bool) -> Self {
        ListMut { list, is_known_to_share }
    }

    /// Replaces the elements in `range`. The string form is discarded even if that changes nothing.
    #[inline]
    pub fn splice(&mut self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        // Tcl 9 is straightforward about storage that is known to be ours, except at the front.
        if cfg!(not(tcl9)) || (range.start > 0 && self.is_exclusive()) {
            return self.replace(range, new);
        }
        self.splice_in_tcl9(range, new)
    }

    /// Steers around the ways in which Tcl 9's `Tcl_ListObjReplace` goes wrong.
    fn splice_in_tcl9(&mut self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        let mut elements = self.list.stored_elements();
        let len = elements.len();
        if range.end == 0 && !new.is_empty() && len > 0 && !self.is_exclusive() {
            // It prepends into free slots even of shared storage. That can lose the end of the list's span, and
            // storage that comes to hold one of its own users is never freed.
            self.own_storage(0)?;
        }

        let is_overwrite = !new.is_empty() && new.len() == range.len();
        let is_trim = new.is_empty() && (range.is_empty() || range.start == 0 || range.end == len);
        let is_known_to_share = mem::take(&mut self.is_known_to_share);
        if is_known_to_share && !is_trim {
            // It aborts if it cannot copy shared storage.
            if !memory::fits_list(len + new.len()) {
                return Err(Error::no_memory());
            }
            if is_overwrite {
                self.fit_storage();
                elements = self.list.stored_elements();
            }
        }

        // Its copies have room to double, which an overwrite has no use for. And once a list has shrunk to 3/8 of its
        // storage, it moves the whole list for each deletion at the front. New storage of the right size cures both.
        let start = <*mut [_]>::cast::<*mut Tcl_Obj>;
        let is_shift = is_trim && range.start == 0 && len - range.end >= SPAN_THRESHOLD && !is_known_to_share;
        let unmoved = (is_overwrite || is_shift).then(|| start(elements).wrapping_add(range.len() - new.len()));
        self.replace(range, new)?;
        if unmoved.is_some_and(|unmoved| unmoved != start(self.list.stored_elements())) && memory::fits_list(2 * len) {
            self.fit_storage();
            if is_shift {
                self.make_room();
            }
        }
        Ok(())
    }

    #[inline]
    fn replace(&mut self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        let [first, count, new_count] = [range.start, range.len(), new.len()].map(|number| number as Size);
        let new = new.as_ptr().cast();
        // SAFETY: the list is ours, Tcl clamps the range, and no slice of `Obj` points into unshared storage.
        let status = unsafe {
            self.list.as_unshared(|list| stub!(tcl_ListObjReplace(ptr::null_mut(), list, first, count, new_count, new)))
        };
        if status == OK { Ok(()) } else { Err(Error::no_memory()) }
    }

    /// Gives a list that is not empty storage of its own, with no room to spare.
    fn fit_storage(&mut self) {
        let twin = self.list.twin();
        let elements = twin.stored_elements();
        // SAFETY: the list is ours, and the twin keeps the old storage until the new has been filled.
        unsafe { self.list.as_unshared(|list| stub!(tcl_SetListObj(list, elements.len() as Size, elements.cast()))) }
    }

    /// Has Tcl double the storage. With no room at its end, a queue would be moved for each element that joins it.
    fn make_room(&mut self) {
        let len = self.list.stored_elements().len();
        if self.replace(len..len, &[Obj::empty()]).is_ok() {
            // Deleting the end of our own storage needs no memory.
            drop(self.replace(len..len + 1, &[]));
        }
    }

    /// False also when there is no shortcut to tell.
    #[inline]
    fn is_exclusive(&self) -> bool {
        // SAFETY: the list is stored.
        unsafe { shortcuts::exclusive_elements(self.list.as_ptr()) }.is_some()
    }

    /// Moves on to the sublist at `position`, putting a copy in its place if anything else refers to it.
    #[inline]
    pub fn descend(mut self, interp: &mut Interp, position: usize) -> Result<ListMut> {
        let child = self.list.list_element(interp, position)?;
        let is_ours = |child: &Obj| child.is_stored_list() && child.references() == 2;
        if is_ours(&child) {
            // The child's count tells the truth only once the storage that holds it is ours.
            self.splice(position..position + 1, slice::from_ref(&child))?;
            if is_ours(&child) {
                return Ok(ListMut { list: child, is_known_to_share: false });
            }
        }
        let copy = child.list_copy(interp)?;
        self.splice(position..position + 1, slice::from_ref(&copy))?;
        Ok(ListMut { list: copy, is_known_to_share: child.is_stored_list() })
    }

    /// Removes the elements at `positions`, which are strictly ascending, in one pass.
    #[inline]
    pub fn remove(&mut self, positions: &[usize]) -> Result<()> {
        let Some((&first, &last)) = positions.first().zip(positions.last()) else { return self.splice(0..0, &[]) };
        if last - first < positions.len() {
            return self.splice(first..last + 1, &[]);
        }
        let len = self.list.stored_elements().len();
        if let Some(rest) = trimmed(positions, len) {
            // Tcl 9 takes constant time for each end.
            return self.splice(rest.end..len, &[]).and_then(|()| self.splice(0..rest.start, &[]));
        }
        self.own_storage(first)?;
        // SAFETY: the storage is ours alone now, and reordering it leaves every count right.
        let run = gather(unsafe { &mut *self.list.stored_elements() }, positions);
        self.splice(run, &[])
    }

    /// Stores an element over itself, for the side effects: private storage and no string form.
    fn own_storage(&mut self, position: usize) -> Result<()> {
        let elements = self.list.stored_elements();
        assert!(position < elements.len());
        // SAFETY: the position is inside the array, which is not held past this line.
        let element = unsafe { Obj::retain(elements.cast::<*mut Tcl_Obj>().add(position).read()) };
        self.splice(position..position + 1, slice::from_ref(&element))
    }
}

/// What is left of a list without `positions`, which are strictly ascending, if they are all at its two ends.
pub(super) fn trimmed(positions: &[usize], len: usize) -> Option<Range<usize>> {
    let start = positions.iter().zip(0..).take_while(|&(&position, leading)| position == leading).count();
    let end = len - (positions.len() - start);
    positions.get(start).is_none_or(|&first| first == end).then_some(start..end)
}

/// Moves the elements at `positions`, which are strictly ascending, into one run that ends with the last of them.
pub(super) fn gather<T>(elements: &mut [T], positions: &[usize]) -> Range<usize> {
    for (gathered, pair) in (1..).zip(positions.windows(2)) {
        // Those gathered so far change places with the survivors that follow them. Their own order is of no
        // account, so the work is in proportion to the survivors.
        let stretch = &mut elements[pair[0] + 1 - gathered..pair[1]];
        let survivors = stretch.len() - gathered;
        if survivors > gathered {
            stretch.rotate_left(gathered);
        } else {
            (0..survivors).for_each(|offset| stretch.swap(offset, gathered + offset));
        }
    }
    let end = positions.last().map_or(0, |last| last + 1);
    end - positions.len()..end
}

/// A list that shares neither itself nor its storage and has no string form, as after any edit.
/// An element of such a list can simply be overwritten.
pub struct ExclusiveList<'a> {
    list: &'a Obj,
    elements: &'a mut [Obj],
}

impl<'a> ExclusiveList<'a> {
    /// `None` also when there is no shortcut to tell whether storage is shared.
    ///
    /// # Safety
    /// None of the value's other references is used, and no script runs, for as long as the result lives.
    #[inline(always)]
    pub(super) unsafe fn new(list: &'a Obj) -> Option<Self> {
        if !list.is_stored_list() || list.has_string() {
            return None;
        }
        // SAFETY: the value is a stored list. The shortcut returns only an array that nothing else refers to.
        let elements = unsafe { &mut *(shortcuts::exclusive_elements(list.as_ptr())?.as_ptr() as *mut [Obj]) };
        Some(ExclusiveList { list, elements })
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.elements.len()
    }

    #[inline]
    pub fn element(&self, position: usize) -> Obj {
        self.elements[position].clone()
    }

    #[inline(always)]
    pub fn descend(self, position: usize) -> Option<Self> {
        let child = &self.elements[position];
        // SAFETY: the only reference is in storage that is ours.
        (!child.is_shared()).then(|| unsafe { ExclusiveList::new(child) })?
    }

    #[inline]
    pub fn overwrite(self, position: usize, value: &Obj) {
        drop(mem::replace(&mut self.elements[position], value.clone()));
    }

    #[inline]
    pub fn append(self, value: &Obj) -> Result<()> {
        // SAFETY: the list is ours, and the view of its storage ends here.
        let status = unsafe {
            self.list.as_unshared(|list| stub!(tcl_ListObjAppendElement(ptr::null_mut(), list, value.as_ptr())))
        };
        if status == OK { Ok(()) } else { Err(Error::no_memory()) }
    }

    #[inline]
    pub fn splice(self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        if range.len() == new.len() {
            self.elements[range].clone_from_slice(new);
            return Ok(());
        }
        ListMut { list: self.list.clone(), is_known_to_share: false }.splice(range, new)
    }
}
