//! Asking for memory before Tcl does, because Tcl aborts when it cannot have it.

use std::hint::black_box;

/// The machine's memory and swap space in bytes.
#[cfg(target_os = "linux")]
#[allow(clippy::useless_conversion, reason = "the fields are as wide as an address")]
fn total() -> Option<u64> {
    // SAFETY: the structure holds only numbers.
    let mut info = unsafe { std::mem::zeroed() };
    // SAFETY: the call only fills it in.
    if unsafe { libc::sysinfo(&mut info) } != 0 {
        return None;
    }
    Some((u64::from(info.totalram) + u64::from(info.totalswap)) * u64::from(info.mem_unit))
}

#[cfg(all(unix, not(target_os = "linux")))]
fn total() -> Option<u64> {
    // SAFETY: the call takes any number.
    let [pages, size] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    u64::try_from(pages).ok()?.checked_mul(u64::try_from(size).ok()?)
}

#[cfg(windows)]
fn total() -> Option<u64> {
    use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};
    let mut status = MEMORYSTATUSEX { dwLength: size_of::<MEMORYSTATUSEX>() as u32, ..Default::default() };
    // SAFETY: the structure has its length, and the call only fills it in.
    if unsafe { GlobalMemoryStatusEx(&mut status) } == 0 { None } else { Some(status.ullTotalPageFile) }
}

/// Whether this much memory can be had at present.
pub fn is_available(bytes: usize) -> bool {
    // Some systems lend any amount of address space, and find that they cannot back it only as it is filled.
    const SURELY_BACKED: usize = 1 << 26;
    if bytes > SURELY_BACKED && total().is_some_and(|total| (1..bytes as u64).contains(&total)) {
        return false;
    }
    untouched_block(bytes).is_some()
}

fn untouched_block(bytes: usize) -> Option<Vec<u8>> {
    let mut block = Vec::new();
    block.try_reserve_exact(bytes).ok()?;
    Some(black_box(block))
}

/// Allocates a block of about this size, frees it untouched, and says whether it was mapped.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn is_block_mapped(bytes: usize) -> bool {
    // With its header, a mapped block of whole pages takes another, nearly all of which is spare.
    const PAGE: usize = 4096;
    let bytes = bytes.max(1).next_multiple_of(PAGE);
    let Some(mut block) = untouched_block(bytes) else { return false };
    // SAFETY: Rust's allocator is `malloc` here, and the call takes any of its blocks.
    unsafe { libc::malloc_usable_size(block.as_mut_ptr().cast()) > bytes + PAGE / 2 }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn is_block_mapped(_: usize) -> bool {
    false
}

/// Whether there is room for the element array of a list of this length.
#[inline]
pub fn fits_list(len: usize) -> bool {
    fits(len.saturating_mul(size_of::<usize>()))
}

/// Whether there is room for the few copies of a text that it takes to quote it or to parse it.
#[inline]
pub fn fits_copies(text: &[u8]) -> bool {
    fits(text.len().saturating_mul(4))
}

/// Like `is_available`, but it takes a small amount for granted.
#[inline]
pub fn fits(bytes: usize) -> bool {
    const BEYOND_DOUBT: usize = 80_000;
    bytes < BEYOND_DOUBT || is_available(bytes)
}

/// To be called with the block of a value that may be edited in place, and before that is grown.
///
/// glibc gives the top of its heap back once that is twice the largest mapped block freed so far. A loop that makes a
/// value anew and grows it past that would take page faults on each round, where the host's copy takes none. Whether
/// it does depends on every block of the round, so even an edit that grows nothing can tip it. For each new high, a
/// larger block is therefore allocated and freed, untouched, as any program may do. That counts only if the block was
/// mapped. If it came from a hole in the heap, it is repeated now and then.
#[inline]
pub fn expect_block(bytes: usize) {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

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

    #[cold]
    fn raise_thresholds(bytes: usize) {
        let larger = bytes.saturating_mul(HEADROOM).clamp(LEAST_MAPPED, MOST_COUNTED);
        PROVIDED_FOR.store(if larger == MOST_COUNTED { usize::MAX } else { larger / 2 }, Relaxed);
        EDITS_LEFT.store(if is_block_mapped(larger) { usize::MAX } else { EDITS_BETWEEN_TRIALS }, Relaxed);
    }

    if !cfg!(all(target_os = "linux", target_env = "gnu")) || bytes <= SHORT {
        return;
    }
    match EDITS_LEFT.load(Relaxed).checked_sub(1) {
        Some(left) if bytes <= PROVIDED_FOR.load(Relaxed) => EDITS_LEFT.store(left, Relaxed),
        _ => raise_thresholds(bytes),
    }
}
