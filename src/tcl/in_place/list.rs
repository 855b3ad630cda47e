//! Editing a list directly in its storage, in the place of the host's copy.
//!
//! Later commands must not be slower on this storage than they would be on Tcl's copy. On Tcl 9 two things matter for
//! that:
//!
//! - Edits at the ends take constant time only while the storage has some spare room, but not too much.
//! - Free slots before the list, which are called its gap, lead into the faulty prepend that `prepend/mod.rs`
//!   describes. So an edit here never opens a gap. It keeps a narrow one only where Tcl's own result would have that
//!   very gap.

use std::ops::Range;
use std::{ptr, slice};

use super::Unshared;
use super::room::Change;
use super::room::list::{can_be_span, grown, margin, most_after_joining, most_in_duplicate, most_in_range};
use crate::tcl::Obj;
use crate::tcl::list::positions::{between_ends, gather};
use crate::tcl::private::storage::Storage;
use crate::tcl::private::version;

/// A stored list that can be edited. No other list shares its storage.
///
/// Each edit returns the list. Or it returns `None`, having changed nothing, to leave the edit to Tcl.
pub struct UnsharedList<'a> {
    list: &'a Obj,
    storage: Storage,
}

impl<'a> Unshared<'a> {
    #[inline]
    pub fn list(self) -> Option<UnsharedList<'a>> {
        if !self.value.is_stored_list() {
            return None;
        }
        // SAFETY: the value is a stored list.
        let storage = unsafe { version::unshared_storage(self.value.as_ptr()) }?;
        Some(UnsharedList { list: self.value, storage })
    }
}

impl UnsharedList<'_> {
    #[inline]
    pub fn len(&self) -> usize {
        self.storage.len
    }

    #[inline]
    fn includes(&self, range: &Range<usize>) -> bool {
        range.start <= range.end && range.end <= self.len()
    }

    /// `most` is how many slots the result may have, which depends on how the host would make its copy.
    #[inline]
    fn fits(&self, added: usize, removed: usize, most: fn(usize) -> usize) -> bool {
        Change { len: self.len(), added, removed }.fits(self.storage.capacity, most)
    }

    /// Replaces the elements in `range`, where the host would call `Tcl_ListObjReplace` on a duplicate.
    #[inline(always)]
    pub fn splice(self, range: Range<usize>, new: &[Obj]) -> Option<Obj> {
        #[cfg(tcl9)]
        if range.end == 0 && can_be_span(self.len() + new.len()) {
            return self.prepend_into_gap(new);
        }
        if cfg!(tcl9) { self.rejoin(range, new) } else { self.replace(range, new, most_in_duplicate) }
    }

    /// Stands in for `linsert $l 0 $x` on a long list. It prepends into the gap if that is wide, and Tcl would use the
    /// same slots. Otherwise the edit is left to Tcl, whose copy has a wide gap for the next prepends.
    #[cfg(tcl9)]
    #[inline(always)]
    fn prepend_into_gap(self, new: &[Obj]) -> Option<Obj> {
        if !self.fits(new.len(), 0, super::room::any_number) || self.storage.gap <= new.len() + margin(self.len()) {
            return None;
        }
        // SAFETY: the storage is unshared, and the gap has room.
        unsafe { version::prepend(self.list.as_ptr(), new) };
        Some(self.finish())
    }

    /// Replaces the elements in `range`. This stands in for code of Tcl's that joins the elements before the range, the
    /// new elements, and the elements after the range.
    #[inline(always)]
    pub fn rejoin(self, range: Range<usize>, new: &[Obj]) -> Option<Obj> {
        let len = self.len();
        if new.is_empty() && range.start == 0 {
            return self.keep(range.end..len);
        }
        if new.is_empty() && range.end == len {
            return self.keep(0..range.start);
        }
        self.replace(range, new, most_after_joining)
    }

    /// The same, with the new elements in a stored list that is not empty.
    pub fn rejoin_list(self, range: Range<usize>, new: &Obj) -> Option<Obj> {
        // SAFETY: no script can run. `new` has other storage than this list, so the edit does not change it.
        let new = unsafe { new.elements_unchecked() }?;
        if new.is_empty() { None } else { self.rejoin(range, new) }
    }

    /// Puts the elements of `lists`, which are stored lists or are empty, before this one's.
    #[inline]
    pub fn prepend_lists(self, lists: &[Obj]) -> Option<Obj> {
        self.insert_lists(0, lists, most_after_joining)
    }

    #[inline]
    pub fn append_lists(self, lists: &[Obj]) -> Option<Obj> {
        let len = self.len();
        self.insert_lists(len, lists, most_in_duplicate)
    }

    #[inline(always)]
    fn insert_lists(self, position: usize, lists: &[Obj], most: fn(usize) -> usize) -> Option<Obj> {
        if let [list] = lists {
            // SAFETY: as in `rejoin_list`.
            return self.replace(position..position, unsafe { list.elements_unchecked() }?, most);
        }
        self.insert_several(position, lists, most)
    }

    #[inline(never)]
    fn insert_several(mut self, position: usize, lists: &[Obj], most: fn(usize) -> usize) -> Option<Obj> {
        // SAFETY: as in `rejoin_list`.
        let elements = |list| unsafe { Obj::elements_unchecked(list) };
        let mut added: usize = 0;
        for list in lists {
            match elements(list) {
                Some(elements) => added = added.checked_add(elements.len())?,
                None if list.is_empty_string() => {}
                None => return None,
            }
        }
        if !self.fits(added, 0, most) {
            return None;
        }
        self.prepare(position..position, added)?;
        // SAFETY: the lists are as they were, and so fill the slots.
        unsafe {
            let mut slot = self.open(position..position, added);
            for new in lists.iter().filter_map(elements) {
                slot = fill(slot, new);
            }
        }
        Some(self.finish())
    }

    /// Removes the elements at `positions`, which are strictly ascending, in one pass.
    pub fn remove(mut self, positions: &[usize]) -> Option<Obj> {
        let len = self.len();
        if cfg!(tcl9)
            && let Some(rest) = between_ends(positions, len)
        {
            return self.keep(rest);
        }
        if !self.fits(0, positions.len(), most_in_duplicate) {
            return None;
        }
        self.prepare(len - positions.len()..len, 0)?;
        // SAFETY: the storage is ours, Tcl is not called meanwhile, and reordering leaves every count right.
        let run = gather(unsafe { slice::from_raw_parts_mut(self.storage.start, len) }, positions);
        self.overwrite(run, &[]);
        Some(self.finish())
    }

    /// Removes the elements outside `range`.
    #[inline(always)]
    pub fn keep(mut self, range: Range<usize>) -> Option<Obj> {
        let len = self.len();
        if !self.includes(&range) {
            return None;
        }
        #[cfg(tcl9)]
        if self.is_span_for_host(&range) {
            return self.narrow_span(range);
        }
        if !self.fits(0, len - range.len(), most_in_range) {
            return None;
        }
        self.free_unreferenced();
        if self.storage.gap > 0 {
            self.move_to_new_storage(0)?;
        }
        self.overwrite(range.end..len, &[]);
        if range.start > 0 {
            self.overwrite(0..range.start, &[]);
        }
        Some(self.finish())
    }

    /// Whether Tcl's result would be a span that differs from this list when that is merely shortened. That is so for a
    /// long range that has a gap before it, or whose storage is too roomy for it.
    #[cfg(tcl9)]
    #[inline]
    fn is_span_for_host(&self, range: &Range<usize>) -> bool {
        let has_gap = range.start > 0 || self.storage.gap > 0;
        can_be_span(range.len()) && (has_gap || self.storage.capacity > most_in_range(range.len()))
    }

    /// Narrows the span that the list already has, to just the span that Tcl would make. `range` lies within the list.
    #[cfg(tcl9)]
    #[inline(always)]
    fn narrow_span(self, range: Range<usize>) -> Option<Obj> {
        let opens_gap = self.storage.gap == 0 && range.start > 0;
        if opens_gap || !self.fits(0, self.len() - range.len(), super::room::any_number) {
            return None;
        }
        // SAFETY: the storage is unshared, and `keep` has checked the range.
        let is_narrowed = unsafe { version::narrow_span(self.list.as_ptr(), range) };
        if is_narrowed { Some(self.finish()) } else { None }
    }

    #[inline(always)]
    fn replace(mut self, range: Range<usize>, new: &[Obj], most: fn(usize) -> usize) -> Option<Obj> {
        if !self.includes(&range) || !self.fits(new.len(), range.end - range.start, most) {
            return None;
        }
        self.prepare(range.clone(), new.len())?;
        self.overwrite(range, new);
        Some(self.finish())
    }

    /// Makes the storage ready for an edit that the host would make in a copy with room to double.
    #[inline(always)]
    fn prepare(&mut self, removed: Range<usize>, added: usize) -> Option<()> {
        let Storage { len, gap, capacity, .. } = self.storage;
        let new_len = len - (removed.end - removed.start) + added;
        let is_tight = new_len + margin(new_len).max(gap) > capacity;
        // A prepend that comes here is that of `concat [list $x] $l`, or one to a short list. Tcl's copy then has no
        // gap, so any gap is closed here too. After other edits Tcl's copy has a wide gap. If this storage cannot keep
        // one as wide, the edit is left to Tcl.
        let keeps_gap = gap > 0 && can_be_span(new_len) && removed.end > 0;
        if keeps_gap && (is_tight || gap < margin(new_len)) {
            return None;
        }
        self.free_unreferenced();
        if !keeps_gap && (is_tight || gap > 0) {
            self.move_to_new_storage(new_len)?;
        }
        Some(())
    }

    #[inline]
    fn free_unreferenced(&mut self) {
        // SAFETY: the storage is unshared.
        unsafe { version::free_unreferenced(self.list.as_ptr()) };
    }

    /// Closes any gap, and makes room for a list of this length. It comes after `free_unreferenced`.
    #[inline(always)]
    fn move_to_new_storage(&mut self, needed: usize) -> Option<()> {
        // SAFETY: the storage is unshared and holds only the list's elements. The new storage is at least as large.
        unsafe {
            version::reallocate(self.list.as_ptr(), self.storage.capacity.max(grown(needed)))?;
            self.storage = version::unshared_storage(self.list.as_ptr())?;
        }
        Some(())
    }

    #[inline]
    fn overwrite(&mut self, range: Range<usize>, new: &[Obj]) {
        // SAFETY: the slots are filled at once.
        unsafe { fill(self.open(range, new.len()), new) };
    }

    /// Puts `count` empty slots in the place of the elements in `range`, and returns the first.
    ///
    /// # Safety
    /// The storage holds only the list's elements, and the caller fills the slots before anything else sees the list.
    #[inline(always)]
    unsafe fn open(&mut self, range: Range<usize>, count: usize) -> *mut Obj {
        let Storage { start, len, gap, capacity } = self.storage;
        assert!(range.start <= range.end && range.end <= len);
        let removed = range.end - range.start;
        let new_len = len - removed + count;
        assert!(gap + new_len <= capacity);
        self.storage.len = new_len;
        // SAFETY: the storage is ours and has the room. The new elements are held elsewhere, so none is freed here.
        unsafe {
            let place = start.cast::<Obj>().add(range.start);
            ptr::slice_from_raw_parts_mut(place, removed).drop_in_place();
            if range.end < len && removed != count {
                place.add(count).copy_from(place.add(removed), len - range.end);
            }
            version::set_length(self.list.as_ptr(), new_len);
            place
        }
    }

    #[inline]
    fn finish(self) -> Obj {
        if self.list.has_string() {
            // SAFETY: the value is a list, which can make its string form again.
            unsafe { stub!(tcl_InvalidateStringRep(self.list.as_ptr())) }
        }
        self.list.clone()
    }
}

/// Returns the slot after the last.
///
/// # Safety
/// There are that many empty slots from `slot` on.
#[inline(always)]
unsafe fn fill(slot: *mut Obj, new: &[Obj]) -> *mut Obj {
    // SAFETY: the caller's promise.
    unsafe {
        // The general loop is unrolled, which is a loss for the usual one element.
        if let [element] = new {
            slot.write(element.clone());
            return slot.add(1);
        }
        for (position, element) in new.iter().enumerate() {
            slot.add(position).write(element.clone());
        }
        slot.add(new.len())
    }
}
