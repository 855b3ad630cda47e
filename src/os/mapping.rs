//! Counters in a file, which any number of processes add to at once.

use std::fs::File;
use std::ops::Deref;
use std::sync::atomic::AtomicU64;
use std::{io, slice};

use memmap2::MmapRaw;

/// A file that is mapped as an array of counters. A process gets `SIGBUS` if it touches a page beyond the end of the
/// file, or one for which the disk has no room. So this trusts that the file has been written in full, and that nothing
/// cuts it short.
pub struct Mapping(MmapRaw);

impl Mapping {
    pub fn of(file: &File) -> io::Result<Mapping> {
        MmapRaw::map_raw(file).map(Mapping)
    }
}

impl Deref for Mapping {
    type Target = [AtomicU64];

    #[inline]
    fn deref(&self) -> &[AtomicU64] {
        // SAFETY: a mapping begins on a page, any bits are a number, and an atomic may change while it is borrowed.
        unsafe { slice::from_raw_parts(self.0.as_ptr().cast(), self.0.len() / size_of::<u64>()) }
    }
}

/// The most bytes that this process may write to a file. One more would end it with `SIGXFSZ`.
pub fn largest_file() -> usize {
    #[cfg(unix)]
    {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: the call only fills the structure in.
        unsafe { libc::getrlimit(libc::RLIMIT_FSIZE, &mut limit) };
        usize::try_from(limit.rlim_cur).unwrap_or(usize::MAX)
    }
    #[cfg(not(unix))]
    usize::MAX
}
