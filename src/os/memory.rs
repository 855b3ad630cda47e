//! Finding out whether memory can be had before Tcl asks for it, because Tcl aborts if it gets none.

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
    let mut block = Vec::<u8>::new();
    let is_reserved = block.try_reserve_exact(bytes).is_ok();
    black_box(block);
    is_reserved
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

/// Whether there is room for so many bytes. Unlike `is_available`, it takes a small amount for granted.
#[inline]
pub fn fits(bytes: usize) -> bool {
    const BEYOND_DOUBT: usize = 80_000;
    bytes < BEYOND_DOUBT || is_available(bytes)
}
