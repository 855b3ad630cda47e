//! Editing a list directly in its storage, in the place of the host's copy.
//!
//! Later commands must find the storage as good as that copy's, and on Tcl 9 they depend on it in two ways. Edits at
//! the ends take constant time only while it has some room, but not too much. And free slots at its front lead into
//! faults of `Tcl_ListObjReplace`. So an edit here never opens such a gap, nor keeps one that is narrow.

use std::ops::Range;
use std::ptr;

use smallvec::SmallVec;

use super::edit::{SPAN_THRESHOLD, gather, trimmed};
use crate::tcl::private::storage::Storage;
use crate::tcl::private::version;
use crate::tcl::{Holder, Interp, Obj};

/// A stored list that only a variable holds, and the operand that is about to be assigned to it.
///
/// An edit returns the list; or `None`, having changed nothing, if it is for the host. So it is if the list is empty or
/// would be, or if nothing but its spelling would change.
pub struct UnsharedList<'a> {
    list: &'a Obj,
    storage: Storage,
}

impl<'a> UnsharedList<'a> {
    /// `list` is an operand on the bytecode stack. Its length is returned too.
    #[inline(always)]
    pub fn claim(interp: &Interp, variable: &impl Holder, list: &'a Obj) -> Option<(Self, usize)> {
        if !list.is_stored_list() || !variable.holds_alone(interp, list) {
            return None;
        }
        // SAFETY: the value is a stored list. A holder finds its value only on a host that has been checked.
        let storage = unsafe { version::unshared_storage(list.as_ptr()) }?;
        (storage.len > 0).then_some((UnsharedList { list, storage }, storage.len))
    }

    /// Replaces the elements in `range`.
    #[inline(always)]
    pub fn splice(self, range: Range<usize>, new: &[Obj]) -> Option<Obj> {
        let len = self.storage.len;
        match (range.start, range.end) {
            (0, end) if new.is_empty() => self.keep(end..len),
            (start, end) if new.is_empty() && end == len => self.keep(0..start),
            (start, end) if new.is_empty() && end == start => self.keep(0..len),
            #[cfg(tcl9)]
            (0, 0) if can_be_span(len + new.len()) => {
                // Without a wide gap to prepend into, the host's copy makes one.
                (self.storage.gap > new.len() + margin(len)).then_some(())?;
                // SAFETY: the storage is unshared, and the gap has room.
                unsafe { version::prepend(self.list.as_ptr(), new) };
                Some(self.finish(usize::MAX))
            }
            _ => self.replace(range, new),
        }
    }

    /// Inserts the elements of those of `lists` that are stored lists.
    #[inline]
    pub fn insert_lists(self, position: usize, lists: &[Obj]) -> Option<Obj> {
        if let [list] = lists {
            return list.read_elements(|new| self.replace(position..position, new));
        }
        let mut all = SmallVec::<[Obj; 16]>::new();
        for list in lists.iter().filter(|list| list.is_stored_list() && !list.stored_elements().is_empty()) {
            list.read_elements(|new| all.try_reserve(new.len()).ok().map(|()| all.extend(new.iter().cloned())))?;
        }
        (!all.is_empty()).then(|| self.replace(position..position, &all))?
    }

    /// Removes the elements at `positions`, which are strictly ascending, in one pass.
    pub fn remove(mut self, positions: &[usize]) -> Option<Obj> {
        let len = self.storage.len;
        if let Some(rest) = trimmed(positions, len) {
            return self.keep(rest);
        }
        self.prepare(len - positions.len(), false)?;
        // SAFETY: the storage is ours, and reordering it leaves every count right.
        let run = gather(unsafe { std::slice::from_raw_parts_mut(self.storage.start, len) }, positions);
        self.overwrite(run, &[]);
        Some(self.finish(most_after_copy(len - positions.len())))
    }

    /// Removes the elements outside `range`.
    #[inline(always)]
    pub fn keep(mut self, range: Range<usize>) -> Option<Obj> {
        let (Storage { len, gap, .. }, most) = (self.storage, 2 * range.len() + 2);
        if range.is_empty() || (range.len() == len && self.list.has_string()) {
            return None;
        }
        #[cfg(tcl9)]
        if can_be_span(range.len()) && (range.start > 0 || gap > 0 || self.storage.capacity > most) {
            // The host copies nothing either. A span that it has begun ends up just as it would have made it.
            // SAFETY: the storage is unshared, and the range lies in the list.
            let is_narrowed =
                (gap > 0 || range.start == 0) && unsafe { version::narrow_span(self.list.as_ptr(), range) };
            return is_narrowed.then(|| self.finish(usize::MAX));
        }
        self.own_storage(len, gap > 0)?;
        self.overwrite(range.end..len, &[]);
        if range.start > 0 {
            self.overwrite(0..range.start, &[]);
        }
        Some(self.finish(most))
    }

    #[inline(always)]
    fn replace(mut self, range: Range<usize>, new: &[Obj]) -> Option<Obj> {
        let new_len = self.storage.len - range.len() + new.len();
        self.prepare(new_len, range.end == 0)?;
        self.overwrite(range, new);
        Some(self.finish(most_after_copy(new_len)))
    }

    /// Makes the storage ready for an edit that the host would make in a copy with room to double.
    #[inline(always)]
    fn prepare(&mut self, new_len: usize, is_prepend: bool) -> Option<()> {
        let Storage { gap, capacity, .. } = self.storage;
        let is_tight = new_len + margin(new_len).max(gap) > capacity;
        // `concat`'s copy has no gap after a prepend. Other copies have a wide one, which is the host's to make.
        if gap > 0 && can_be_span(new_len) && !is_prepend {
            let can_stay = gap >= margin(new_len) && !is_tight && capacity <= most_after_copy(new_len);
            return can_stay.then(|| self.own_storage(new_len, false))?;
        }
        self.own_storage(new_len, is_tight || gap > 0)
    }

    #[inline(always)]
    fn own_storage(&mut self, new_len: usize, must_move: bool) -> Option<()> {
        // SAFETY: the storage is unshared.
        unsafe { version::free_unreferenced(self.list.as_ptr()) };
        if must_move { self.reallocate(new_len) } else { Some(()) }
    }

    /// Half as many slots again as are needed is far enough from both bounds for edits to take amortised constant time.
    #[inline(never)]
    fn reallocate(&mut self, needed: usize) -> Option<()> {
        // SAFETY: the storage is unshared, holds only the list's elements, and keeps room for them.
        unsafe {
            version::reallocate(self.list.as_ptr(), self.storage.len.max(needed + needed / 2 + 1))?;
            self.storage = version::unshared_storage(self.list.as_ptr())?;
        }
        Some(())
    }

    #[inline(always)]
    fn overwrite(&mut self, range: Range<usize>, new: &[Obj]) {
        let Storage { start, len, gap, capacity } = self.storage;
        assert!(range.start <= range.end && range.end <= len && gap + len - range.len() + new.len() <= capacity);
        self.storage.len = len - range.len() + new.len();
        // SAFETY: the storage is ours and has the room. The new elements are held elsewhere, so none is freed here.
        unsafe {
            let place = start.cast::<Obj>().add(range.start);
            ptr::slice_from_raw_parts_mut(place, range.len()).drop_in_place();
            if range.end < len && range.len() != new.len() {
                place.add(new.len()).copy_from(place.add(range.len()), len - range.end);
            }
            new.iter().enumerate().for_each(|(offset, element)| place.add(offset).write(element.clone()));
            version::set_length(self.list.as_ptr(), self.storage.len);
        }
    }

    /// Returns the list, in storage of at most this many slots unless there is no memory for a move.
    #[inline(always)]
    fn finish(mut self, most: usize) -> Obj {
        if self.storage.capacity > most {
            self.reallocate(self.storage.len);
        }
        if self.list.has_string() {
            // SAFETY: the value is a list, which can make another.
            unsafe { stub!(tcl_InvalidateStringRep(self.list.as_ptr())) }
        }
        self.list.clone()
    }
}

#[inline(always)]
fn can_be_span(len: usize) -> bool {
    cfg!(tcl9) && len >= SPAN_THRESHOLD
}

/// The fewest spare slots, and the narrowest gap, that an edit leaves. In full storage, `TclListObjAppendElements`
/// would move a whole queue for each element that joins it.
#[inline(always)]
fn margin(len: usize) -> usize {
    if can_be_span(len) { len / 8 } else { 0 }
}

/// How many slots an edited list may have: twice its length. Tcl 9's own copy starts with that, so there it is a little
/// more, but under the 8/3 at which `ListSpanMerited` fails.
#[inline(always)]
fn most_after_copy(len: usize) -> usize {
    2 * len + 2 + if cfg!(tcl9) { len / 2 } else { 0 }
}

impl Obj {
    /// `TclListObjIsCanonical`: whether this is a stored list whose string form, if any, Tcl made of its elements.
    #[inline]
    pub fn is_canonical_list(&self) -> bool {
        // SAFETY: the value is a stored list. Only compiled code asks, on a host that has been checked.
        self.is_stored_list() && unsafe { version::is_canonical(self.as_ptr()) }
    }
}
