//! Asking for memory before Tcl does, because Tcl aborts when it cannot have it.

use std::hint::black_box;

unsafe extern "C" {
    /// The machine's memory and swap space in bytes, or zero if that is not known.
    safe fn tipx_total_memory() -> u64;
}

/// Whether this much memory can be had at present.
pub fn is_available(bytes: usize) -> bool {
    // Some systems lend any amount of address space, and find that they cannot back it only as it is filled.
    const SURELY_BACKED: usize = 1 << 26;
    if bytes > SURELY_BACKED && (1..bytes as u64).contains(&tipx_total_memory()) {
        return false;
    }
    let mut trial = Vec::<u8>::new();
    let is_granted = trial.try_reserve_exact(bytes).is_ok();
    black_box(trial);
    is_granted
}

/// Whether there is room for the element array of a list of this length.
#[inline]
pub fn fits_list(len: usize) -> bool {
    const BEYOND_DOUBT: usize = 10_000;
    len < BEYOND_DOUBT || is_available(len.saturating_mul(size_of::<usize>()))
}
