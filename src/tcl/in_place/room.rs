//! Every limit on the size of an edit in place, and on the room that its result may have.

use crate::tcl::SPAN_THRESHOLD;

/// What an edit does, in elements, keys, bytes or characters.
#[derive(Clone, Copy)]
pub struct Change {
    pub len: usize,
    pub added: usize,
    pub removed: usize,
}

impl Change {
    /// Whether there is something to add or remove, and neither is more than what is kept. Beyond that, the host's copy
    /// costs little more than the edit itself.
    ///
    /// To a long value it may add only an eighth. A loop that makes such a value anew and grows it by more can have
    /// glibc give the memory back on each round, and fault it in again.
    #[inline]
    pub fn is_small(self) -> bool {
        const LONG: usize = 2048;
        let Some(kept) = self.len.checked_sub(self.removed) else { return false };
        (1..=kept).contains(&self.added.max(self.removed)) && (kept < LONG || self.added <= kept / 8)
    }

    /// Whether it is small, and the value's `room` is no more than the `most` that a result of its length may have.
    #[inline]
    pub fn fits(self, room: usize, most: impl FnOnce(usize) -> usize) -> bool {
        self.is_small() && room <= most(self.len - self.removed + self.added)
    }
}

pub fn any_number(_: usize) -> usize {
    usize::MAX
}

/// The slots of a list's storage.
pub mod list {
    use super::*;

    pub fn can_be_span(len: usize) -> bool {
        cfg!(tcl9) && len >= SPAN_THRESHOLD
    }

    /// The fewest spare slots, and the narrowest gap, that an edit leaves. In full storage, `TclListObjAppendElements`
    /// would move a whole queue for each element that joins it.
    pub fn margin(len: usize) -> usize {
        if can_be_span(len) { len / 8 } else { 0 }
    }

    /// Half as many again as are needed is far enough from both bounds for edits to take amortised constant time.
    pub fn grown(len: usize) -> usize {
        len + len / 2 + 1
    }

    /// The host's range has no room to spare. `lappend` doubles a list, and the eighth lets a queue then lose a few
    /// elements.
    pub fn most_in_range(len: usize) -> usize {
        2 * len + len / 8 + 2
    }

    /// The host's copy has room to double. This is a little more, but under the 8/3 at which `ListSpanMerited` fails.
    pub fn most_after_joining(len: usize) -> usize {
        2 * len + len / 2 + 2
    }

    /// On 8.6, `Tcl_ListObjReplace` gives a copy as many slots as the storage that it came from.
    pub fn most_in_duplicate(len: usize) -> usize {
        if cfg!(tcl9) { most_after_joining(len) } else { any_number(len) }
    }
}

/// The bytes or characters of a text.
pub mod text {
    use crate::tcl::sys::Size;

    /// Up to this size, Tcl's allocator rounds a block up to that of a bucket, so that one which grows seldom moves.
    const MAXALLOC: usize = 16_384;
    /// More than the header of a `String` or a `ByteArray` takes.
    const HEADER: usize = 64;

    /// What to ask the allocator for, to hold a string form of this length: a long one is rounded up by at most a
    /// sixteenth.
    /// `None` if Tcl allows none so long.
    #[inline]
    pub fn block_size(len: usize) -> Option<usize> {
        if len >= Size::MAX as usize {
            return None;
        }
        let size = len + 1;
        if size < MAXALLOC {
            return Some(size);
        }
        let step = 1 << (size.ilog2() - 4);
        Some(size.next_multiple_of(step).min(Size::MAX as usize))
    }

    /// More than that block holds would be given back to the system.
    pub fn most_in_block(size: usize) -> usize {
        size.max(MAXALLOC) - 1
    }

    /// `append` doubles a value that it grows.
    pub fn most_after_append(len: usize) -> usize {
        len.saturating_add(HEADER).saturating_mul(2)
    }

    /// Whether Tcl allows a value of this many units, each of so many bytes.
    pub fn is_allowed(len: usize, unit: usize) -> bool {
        len < Size::MAX as usize / unit - HEADER
    }
}

/// The buckets of a dictionary's hash table, which never gives any up.
pub mod dict {
    /// `RebuildTable` quadruples the buckets at three keys for each, so the host's copy has up to 4/3 for a key. One
    /// that has shrunk step by step may have a little over four times that.
    const BUCKETS_FOR_A_KEY: usize = 6;
    /// A table that has grown just once.
    const FEW_BUCKETS: usize = 16;

    pub fn most_buckets(keys: usize) -> usize {
        BUCKETS_FOR_A_KEY * keys + FEW_BUCKETS
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tcl::sys::Size;

    fn is_small(len: usize, added: usize, removed: usize) -> bool {
        Change { len, added, removed }.is_small()
    }

    #[test]
    fn a_small_change_does_something_and_keeps_as_much() {
        assert!(is_small(10, 10, 0) && is_small(10, 0, 5) && is_small(10, 5, 5));
        assert!(!is_small(10, 0, 0) && !is_small(10, 11, 0) && !is_small(10, 0, 6) && !is_small(10, 6, 5));
        assert!(!is_small(0, 1, 0) && !is_small(10, 0, 11));
        assert!(is_small(8000, 1000, 0) && is_small(8000, 0, 4000) && !is_small(8000, 1001, 0));
    }

    #[test]
    fn room_is_measured_against_the_result() {
        let change = Change { len: 10, added: 3, removed: 1 };
        assert!(change.fits(24, |len| 2 * len));
        assert!(!change.fits(25, |len| 2 * len));
    }

    #[test]
    fn a_list_that_has_grown_is_not_too_roomy_and_has_its_margin() {
        for len in 1..2000 {
            assert!(list::grown(len) <= list::most_in_range(len));
            assert!(list::grown(len) >= len + list::margin(len));
            assert!(list::most_in_range(len) <= list::most_after_joining(len));
        }
    }

    #[test]
    fn a_long_list_still_merits_a_span_at_its_roomiest() {
        for len in SPAN_THRESHOLD..2000 {
            let capacity = list::most_after_joining(len);
            assert!(len >= capacity / 2 - capacity / 8);
        }
    }

    #[test]
    fn a_block_holds_its_text_with_at_most_a_sixteenth_more() {
        for len in (0..5_000_000).step_by(997) {
            let size = text::block_size(len).unwrap();
            assert!(len < size && size <= (len + 1) * 17 / 16);
            assert_eq!(text::block_size(size - 1), Some(size));
        }
        assert_eq!(text::block_size(Size::MAX as usize - 1), Some(Size::MAX as usize));
        assert_eq!(text::block_size(Size::MAX as usize), None);
    }

    #[test]
    fn a_table_that_has_only_grown_is_never_too_roomy() {
        let mut buckets = 4;
        for keys in 1..10_000 {
            if keys >= 3 * buckets {
                buckets *= 4;
            }
            assert!(buckets <= dict::most_buckets(keys));
        }
    }
}
