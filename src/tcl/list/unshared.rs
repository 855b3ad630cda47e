//! Editing a list directly in its storage, for an assignment that has to behave just as the host's copy would.

use std::ops::Range;
use std::ptr;

use smallvec::SmallVec;

use super::ListMut;
use super::edit::{SHORTEST_SPAN, gather};
use crate::tcl::private::storage::Storage;
use crate::tcl::private::version;
use crate::tcl::{Holder, Interp, Obj};

const NARROWEST_GAP: usize = 64;

/// A stored list that only a variable holds, and the operand that is about to be assigned to it.
///
/// An edit returns `None`, having changed nothing, where the host has its own ideas: if the list is empty or would be,
/// or if nothing but its spelling would change.
pub struct UnsharedList<'a> {
    list: &'a Obj,
    storage: Storage,
}

impl<'a> UnsharedList<'a> {
    /// `list` is an operand on the bytecode stack.
    #[inline(always)]
    pub fn claim(interp: &Interp, variable: &impl Holder, list: &'a Obj) -> Option<Self> {
        if list.references() != 2 || !list.is_stored_list() || !variable.holds(interp, list) {
            return None;
        }
        // SAFETY: the value is a stored list. A holder finds its value only on a host that has been checked.
        let storage = unsafe { version::claim_storage(list.as_ptr()) }?;
        (storage.len > 0).then_some(UnsharedList { list, storage })
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.storage.len
    }

    #[inline(always)]
    fn elements(&mut self) -> &mut [Obj] {
        // SAFETY: the storage is ours, and this is its present extent.
        unsafe { std::slice::from_raw_parts_mut(self.storage.start.cast(), self.storage.len) }
    }

    /// Replaces the elements in `range`.
    #[inline(always)]
    pub fn splice(&mut self, range: Range<usize>, new: &[Obj]) -> Option<()> {
        let Storage { start, len, stale, room, .. } = self.storage;
        assert!(range.start <= range.end && range.end <= len);
        let (new_len, growth) = (len - range.len() + new.len(), new.len() as isize - range.len() as isize);
        if new_len == 0 || (range.is_empty() && new.is_empty() && self.list.has_string()) {
            return None;
        }
        let moves_start = cfg!(tcl9) && range.start == 0 && range.end < len && new_len >= SHORTEST_SPAN;
        if growth > (if moves_start { stale } else { room }) as isize {
            return self.grow(range, new);
        }

        // SAFETY: the storage is ours and has the room. The new elements are held elsewhere, so none is freed on the
        // way. The places before the start hold counted references too.
        unsafe {
            let (start, mut placed) = (start.cast::<Obj>(), 0);
            let new_start = if moves_start { start.offset(-growth) } else { start };
            if moves_start || growth == 0 {
                placed = new.len();
            } else {
                ptr::slice_from_raw_parts_mut(start.add(range.start), range.len()).drop_in_place();
                if range.end < len {
                    start.add(range.start + new.len()).copy_from(start.add(range.end), len - range.end);
                }
            }
            for (offset, element) in new.iter().enumerate() {
                let place = new_start.add(range.start + offset);
                if offset < placed { *place = element.clone() } else { place.write(element.clone()) }
            }
            version::set_extent(self.list.as_ptr(), new_start.cast(), new_len);
            (self.storage.start, self.storage.len) = (new_start.cast(), new_len);
        }
        let spare = if moves_start { &mut self.storage.stale } else { &mut self.storage.room };
        *spare = spare.wrapping_add_signed(-growth);
        self.list.discard_string();
        Some(())
    }

    /// Leaves it to Tcl to find more room.
    #[inline(never)]
    fn grow(&mut self, range: Range<usize>, new: &[Obj]) -> Option<()> {
        self.editor().splice(range, new).ok()?;
        // SAFETY: it is still a stored list.
        self.storage = unsafe { version::claim_storage(self.list.as_ptr()) }.expect("the storage is still ours");
        Some(())
    }

    fn editor(&self) -> ListMut {
        // SAFETY: the list is stored, and both of its holders are about to give it up.
        unsafe { ListMut::new(self.list.clone(), false) }
    }

    /// Inserts the elements of those of `lists` that are stored lists.
    #[inline]
    pub fn splice_lists(&mut self, position: usize, lists: &[Obj]) -> Option<()> {
        // SAFETY: the lists share no storage with this one, so its edit leaves them alone.
        let elements = |list: &Obj| unsafe { &*(list.stored_elements() as *const [Obj]) };
        let mut parts = lists.iter().filter(|list| list.is_stored_list()).map(elements);
        let new = parts.next().unwrap_or_default();
        if parts.clone().next().is_none() {
            return self.splice(position..position, new);
        }
        let mut all = SmallVec::<[Obj; 16]>::new();
        all.try_reserve_exact(new.len() + parts.clone().map(<[Obj]>::len).sum::<usize>()).ok()?;
        all.extend(new.iter().chain(parts.flatten()).cloned());
        self.splice(position..position, &all)
    }

    /// Removes the elements outside `range`.
    #[inline(always)]
    pub fn keep(&mut self, range: Range<usize>) -> Option<()> {
        if range.is_empty() {
            return None;
        }
        if range.end < self.len() {
            self.remove_run(range.end..self.len())?;
            if range.start == 0 {
                return Some(());
            }
        }
        self.remove_run(0..range.start)
    }

    /// Removes the elements at `positions`, which are strictly ascending, in one pass.
    pub fn remove(&mut self, positions: &[usize]) -> Option<()> {
        (positions.len() < self.len()).then(|| gather(self.elements(), positions)).and_then(|run| self.remove_run(run))
    }

    #[inline]
    fn remove_run(&mut self, range: Range<usize>) -> Option<()> {
        self.splice(range, &[])
    }

    /// Returns the list, having given back its storage if it has come to use little of that.
    #[inline(always)]
    pub fn finish(mut self) -> Obj {
        const NOT_WORTH_SAVING: usize = 64;
        let Storage { len, stale, room, capacity, .. } = self.storage;
        if stale > len || capacity > 4 * len + NOT_WORTH_SAVING {
            self.editor().fit_storage();
        } else if cfg!(tcl9) && len >= SHORTEST_SPAN && (1..NARROWEST_GAP).contains(&(capacity - room - len)) {
            self.widen_gap();
        }
        self.list.clone()
    }

    /// Tcl 9 gives a wrong result for a `linsert` at the front of a shared range, if the new elements just fill the
    /// gap before it in the storage. A copy would have had a wide gap or none, so this is not left with a narrow one.
    #[cold]
    fn widen_gap(&mut self) -> Option<()> {
        self.grow(0..0, &vec![Obj::empty(); NARROWEST_GAP])?;
        self.remove_run(0..NARROWEST_GAP)
    }
}

impl Obj {
    /// Whether this is a stored list whose string form, if it has one, Tcl made of its elements.
    #[inline]
    pub fn is_canonical_list(&self) -> bool {
        // SAFETY: the value is a stored list. Only compiled code asks, on a host that has been checked.
        self.is_stored_list() && unsafe { version::is_canonical(self.as_ptr()) }
    }

    #[inline]
    pub fn is_empty_string(&self) -> bool {
        self.has_string() && self.text().is_ok_and(|text| text.is_empty())
    }

    #[inline(always)]
    fn discard_string(&self) {
        if self.has_string() {
            // SAFETY: the value is a list, which can make another.
            unsafe { stub!(tcl_InvalidateStringRep(self.as_ptr())) }
        }
    }
}
