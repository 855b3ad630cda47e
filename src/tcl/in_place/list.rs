//! Editing a list directly in its storage, in the place of the host's copy.
//!
//! Later commands must find the storage as good as that copy's, and on Tcl 9 they depend on it in two ways. Edits at
//! the ends take constant time only while it has some room, but not too much. And free slots at its front lead into
//! faults of `Tcl_ListObjReplace`. So an edit here never opens such a gap, nor keeps one that is narrow.

use std::ops::Range;
use std::ptr;

use smallvec::SmallVec;

use super::edit::{SPAN_THRESHOLD, gather, trimmed};
use crate::tcl::in_place::is_small;
use crate::tcl::private::storage::Storage;
use crate::tcl::private::version;
use crate::tcl::{Holder, Interp, Obj};

/// A stored list that only a variable holds, and the operand that is about to be assigned to it.
///
/// An edit returns the list; or `None`, having changed nothing, if it is for the host.
pub struct UnsharedList<'a> {
    list: &'a Obj,
    storage: Storage,
}

impl<'a> UnsharedList<'a> {
    /// `list` is an operand on the bytecode stack. Its length is returned too.
    #[inline(always)]
    pub fn claim(interp: &Interp, variable: &impl Holder, list: &'a Obj) -> Option<(Self, usize)> {
        (list.is_stored_list() && variable.holds_alone(interp, list)).then_some(())?;
        // SAFETY: the value is a stored list. A holder finds its value only on a host that has been checked.
        let storage = unsafe { version::unshared_storage(list.as_ptr()) }?;
        Some((UnsharedList { list, storage }, storage.len))
    }

    /// `most` is how many slots the result may have, which depends on how the host would make its copy.
    #[inline(always)]
    fn admits(&self, added: usize, removed: usize, most: fn(usize) -> usize) -> Option<()> {
        let kept = self.storage.len - removed;
        (is_small(added, removed, kept) && self.storage.capacity <= most(kept + added)).then_some(())
    }

    /// Replaces the elements in `range`, where the host would call `Tcl_ListObjReplace` on a duplicate.
    #[inline(always)]
    pub fn splice(self, range: Range<usize>, new: &[Obj]) -> Option<Obj> {
        #[cfg(tcl9)]
        if range.end == 0 && can_be_span(self.storage.len + new.len()) {
            // Without a wide gap to prepend into, the host's copy makes one. With it, the host keeps the storage too.
            let Storage { len, gap, .. } = self.storage;
            self.admits(new.len(), 0, any_number).filter(|()| gap > new.len() + margin(len))?;
            // SAFETY: the storage is unshared, and the gap has room.
            unsafe { version::prepend(self.list.as_ptr(), new) };
            return Some(self.finish());
        }
        if cfg!(tcl9) { self.rejoin(range, new) } else { self.replace(range, new, most_in_duplicate) }
    }

    /// The same, where the host would take a range of the list, or join such ranges and the new elements.
    #[inline(always)]
    pub fn rejoin(self, range: Range<usize>, new: &[Obj]) -> Option<Obj> {
        let len = self.storage.len;
        match (range.start, range.end) {
            (0, end) if new.is_empty() => self.keep(end..len),
            (start, end) if new.is_empty() && end == len => self.keep(0..start),
            _ => self.replace(range, new, most_after_joining),
        }
    }

    /// Inserts, at one end, the elements of values that are stored lists or are empty.
    #[inline]
    pub fn insert_lists(self, position: usize, lists: &[Obj]) -> Option<Obj> {
        let most = if position == 0 { most_after_joining } else { most_in_duplicate };
        if let [list] = lists {
            return list.read_elements(|new| self.replace(position..position, new, most));
        }
        let len = |list: &Obj| match list.is_stored_list() {
            true => Some(list.stored_elements().len()),
            false => list.is_empty_string().then_some(0),
        };
        let added = lists.iter().try_fold(0_usize, |sum, list| sum.checked_add(len(list)?))?;
        self.admits(added, 0, most)?;
        let mut all = SmallVec::<[Obj; 16]>::new();
        all.try_reserve_exact(added).ok()?;
        for list in lists.iter().filter(|list| len(list) != Some(0)) {
            list.read_elements(|new| {
                all.extend(new.iter().cloned());
                Some(())
            })?;
        }
        self.replace(position..position, &all, most)
    }

    /// Removes the elements at `positions`, which are strictly ascending, in one pass.
    pub fn remove(mut self, positions: &[usize]) -> Option<Obj> {
        let len = self.storage.len;
        if let Some(rest) = trimmed(positions, len).filter(|_| cfg!(tcl9)) {
            return self.keep(rest);
        }
        self.admits(0, positions.len(), most_in_duplicate)?;
        self.prepare(len - positions.len(), false)?;
        // SAFETY: the storage is ours, and reordering it leaves every count right.
        let run = gather(unsafe { std::slice::from_raw_parts_mut(self.storage.start, len) }, positions);
        self.overwrite(run, &[]);
        Some(self.finish())
    }

    /// Removes the elements outside `range`.
    #[inline(always)]
    pub fn keep(mut self, range: Range<usize>) -> Option<Obj> {
        let (Storage { len, gap, .. }, kept) = (self.storage, range.len());
        #[cfg(tcl9)]
        if can_be_span(kept) && (range.start > 0 || gap > 0 || self.storage.capacity > most_in_range(kept)) {
            // The host copies nothing either. A span that it has begun ends up just as it would have made it.
            self.admits(0, len - kept, any_number).filter(|()| gap > 0 || range.start == 0)?;
            // SAFETY: the storage is unshared, and the range lies in the list.
            return unsafe { version::narrow_span(self.list.as_ptr(), range) }.then(|| self.finish());
        }
        self.admits(0, len - kept, most_in_range)?;
        self.own_storage(0, gap > 0)?;
        self.overwrite(range.end..len, &[]);
        if range.start > 0 {
            self.overwrite(0..range.start, &[]);
        }
        Some(self.finish())
    }

    #[inline(always)]
    fn replace(mut self, range: Range<usize>, new: &[Obj], most: fn(usize) -> usize) -> Option<Obj> {
        self.admits(new.len(), range.len(), most)?;
        self.prepare(self.storage.len - range.len() + new.len(), range.end == 0)?;
        self.overwrite(range, new);
        Some(self.finish())
    }

    /// Makes the storage ready for an edit that the host would make in a copy with room to double.
    #[inline(always)]
    fn prepare(&mut self, new_len: usize, is_prepend: bool) -> Option<()> {
        let Storage { gap, capacity, .. } = self.storage;
        let is_tight = new_len + margin(new_len).max(gap) > capacity;
        // `concat`'s copy has no gap after a prepend. Other copies have a wide one, which is the host's to make.
        if gap > 0 && can_be_span(new_len) && !is_prepend {
            return (gap >= margin(new_len) && !is_tight).then(|| self.own_storage(new_len, false))?;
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
        // SAFETY: the storage is unshared, holds only the list's elements, and loses no slot.
        unsafe {
            version::reallocate(self.list.as_ptr(), self.storage.capacity.max(needed + needed / 2 + 1))?;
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

    #[inline(always)]
    fn finish(self) -> Obj {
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

/// The host's range has no room to spare. `lappend` doubles a list, and the eighth lets a queue then lose a few elements.
fn most_in_range(len: usize) -> usize {
    2 * len + len / 8 + 2
}

/// The host's copy has room to double. This is a little more, but under the 8/3 at which `ListSpanMerited` fails.
fn most_after_joining(len: usize) -> usize {
    2 * len + len / 2 + 2
}

/// On 8.6, `Tcl_ListObjReplace` gives a copy as many slots as the storage that it came from.
fn most_in_duplicate(len: usize) -> usize {
    if cfg!(tcl9) { most_after_joining(len) } else { any_number(len) }
}

fn any_number(_: usize) -> usize {
    usize::MAX
}

impl Obj {
    /// `None` unless this is a stored list that has one.
    #[inline(always)]
    pub fn first_element(&self) -> Option<Obj> {
        self.read_elements(|elements| elements.first().cloned())
    }

    /// `TclListObjIsCanonical`: whether this is a stored list whose string form, if any, Tcl made of its elements.
    #[inline]
    pub fn is_canonical_list(&self) -> bool {
        // SAFETY: the value is a stored list. Only compiled code asks, on a host that has been checked.
        self.is_stored_list() && unsafe { version::is_canonical(self.as_ptr()) }
    }
}
