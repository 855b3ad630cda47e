//! Keeping glibc from trimming its heap on each round of a loop.
//!
//! glibc gives the top of its heap back once that is twice the largest mapped block freed so far. A loop that makes a
//! value anew and grows it past that would take page faults on each round, where the host's copy takes none. Whether
//! it does depends on every block of the round, so even an edit that grows nothing can tip it. For each new high, a
//! larger block is therefore allocated and freed, untouched, as any program may do. That counts only if the block was
//! mapped. If it came from a hole in the heap, it is repeated now and then.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::memory::untouched_block;

/// `DEFAULT_MMAP_THRESHOLD_MIN`. Until a larger block has been freed, that is also the threshold for trimming.
const LEAST_MAPPED: usize = 128 << 10;
/// Just under `DEFAULT_MMAP_THRESHOLD_MAX`. A larger block raises no threshold, and is mapped for the host too.
const MOST_COUNTED: usize = (if cfg!(target_pointer_width = "64") { 32 << 20 } else { 512 << 10 }) - (8 << 10);
/// The heap also holds the block that the value has moved out of, and the operands.
const HEADROOM: usize = 4;
const SHORT: usize = LEAST_MAPPED / HEADROOM / 2;
const EDITS_BETWEEN_TRIALS: usize = 64;

// Threads may lose each other's updates, which only moves a trial.
static PROVIDED_FOR: AtomicUsize = AtomicUsize::new(SHORT);
static EDITS_LEFT: AtomicUsize = AtomicUsize::new(0);

/// To be called with the block of a value that may be edited in place, and before that is grown.
#[inline]
pub fn expect_block(bytes: usize) {
    if bytes <= SHORT {
        return;
    }
    match EDITS_LEFT.load(Relaxed).checked_sub(1) {
        Some(left) if bytes <= PROVIDED_FOR.load(Relaxed) => EDITS_LEFT.store(left, Relaxed),
        _ => raise_thresholds(bytes),
    }
}

#[cold]
fn raise_thresholds(bytes: usize) {
    let larger = bytes.saturating_mul(HEADROOM).clamp(LEAST_MAPPED, MOST_COUNTED);
    PROVIDED_FOR.store(if larger == MOST_COUNTED { usize::MAX } else { larger / 2 }, Relaxed);
    EDITS_LEFT.store(if is_block_mapped(larger) { usize::MAX } else { EDITS_BETWEEN_TRIALS }, Relaxed);
}

/// Allocates a block of about this size, frees it untouched, and says whether it was mapped.
fn is_block_mapped(bytes: usize) -> bool {
    // With its header, a mapped block of whole pages takes another, nearly all of which is spare.
    const PAGE: usize = 4096;
    let bytes = bytes.max(1).next_multiple_of(PAGE);
    let Some(mut block) = untouched_block(bytes) else { return false };
    // SAFETY: Rust's allocator is `malloc` here, and the call takes any of its blocks.
    unsafe { libc::malloc_usable_size(block.as_mut_ptr().cast()) > bytes + PAGE / 2 }
}
