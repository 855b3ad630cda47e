//! The rule by which an assignment edits its value in place. Where any part of it fails, the host's code runs.
//!
//! 1. The edit is small.
//! 2. The result is held as the host's would be, and the operands are left as the host would leave them.
//! 3. No memory is given back. Storage that is too roomy is for the host, whose copy is the right size. A loop that
//!    shrinks a large block never lets glibc raise its threshold for `mmap`, and takes page faults on each round.
//! 4. Deciding takes constant time for each operand, but for work that the host would do too.
//!
//! `UnsharedList`, `UnsharedText` and `UnsharedDict` each apply it in their `admits`. Their edits look at the operands
//! themselves, after the variable has been found, so a script that ran before that cannot mislead them.

/// Whether there is something to add or remove, and neither is more than what is kept. Beyond that, the host's copy
/// costs little more than the edit itself.
#[inline(always)]
pub fn is_small(added: usize, removed: usize, kept: usize) -> bool {
    (1..=kept).contains(&added.max(removed))
}
