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
    /// Whether the edit changes something, and neither adds nor removes more than it keeps. Beyond that, Tcl's copy
    /// costs little more than the edit itself.
    ///
    /// An edit may add only an eighth to a long value. glibc gives the top of its heap back to the system once that is
    /// twice the largest block freed so far. A loop that makes a long value anew and then grows it by much in place can
    /// pass that threshold on each round, and so take page faults on each round.
    #[inline]
    pub fn is_small(self) -> bool {
        const LONG: usize = 2048;
        let Some(kept) = self.len.checked_sub(self.removed) else { return false };
        (1..=kept).contains(&self.added.max(self.removed)) && (kept < LONG || self.added <= kept / 8)
    }

    /// Whether the edit is small, and the value does not have too much `room`. `most` gives the most room that a result
    /// of a given length may have.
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

    /// The fewest spare slots that an edit must leave. A gap that it keeps must be at least as wide. If the storage
    /// were full, `TclListObjAppendElements` would move the whole list for each `lappend` to a list that is also cut at
    /// its front.
    pub fn margin(len: usize) -> usize {
        if can_be_span(len) { len / 8 } else { 0 }
    }

    /// How many slots new storage gets. It then has more spare slots than the `margin`, and fewer than the limits below
    /// allow. So edits take amortised constant time.
    pub fn grown(len: usize) -> usize {
        len + len / 2 + 1
    }

    /// The most slots for the result of `lrange`. Tcl's copy has exactly as many slots as elements. tipx allows twice
    /// that number, which a list has after `lappend`. The further eighth lets such a list lose a few elements before it
    /// counts as too roomy.
    pub fn most_in_range(len: usize) -> usize {
        2 * len + len / 8 + 2
    }

    /// The most slots for a result that Tcl would make by joining lists. Tcl's copy has room to double. This is a
    /// little more than that, but less than 8/3 of the length, beyond which `ListSpanMerited` refuses a span.
    pub fn most_after_joining(len: usize) -> usize {
        2 * len + len / 2 + 2
    }

    /// The most slots for a result that Tcl would make by editing a duplicate. On 8.6 there is no limit, since
    /// `Tcl_ListObjReplace` gives its copy as many slots as the original had.
    pub fn most_in_duplicate(len: usize) -> usize {
        if cfg!(tcl9) { most_after_joining(len) } else { any_number(len) }
    }
}

/// The bytes or characters of a text.
pub mod text {
    use crate::tcl::sys::Size;

    /// Up to this size, Tcl's allocator rounds each block up to the size of a bucket. So a block that grows seldom has
    /// to move.
    const MAXALLOC: usize = 16_384;
    /// More than the header of a `String` or a `ByteArray` takes.
    const HEADER: usize = 64;

    /// The size of the block for a string form of this length. A long one is rounded up, by at most a sixteenth. `None`
    /// if Tcl allows no string so long.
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

    /// The most room that a text may have, if it is to be reallocated to a block of this size. With more, the block
    /// would shrink.
    pub fn most_in_block(size: usize) -> usize {
        size.max(MAXALLOC) - 1
    }

    /// The most room for a value that is appended to. `append` doubles a value's room when it has to grow it.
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
    /// `RebuildTable` makes four times as many buckets once there are three keys for each. So Tcl's copy has up to 4/3
    /// buckets for a key. tipx allows four times as many, rounded up, for a table that has shrunk step by step.
    const BUCKETS_FOR_A_KEY: usize = 6;
    /// The size of a table that has grown just once. That is never too many.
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
