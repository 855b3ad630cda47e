//! Counters in a file, which any number of processes add to at once.

use std::fs::File;
use std::ops::Deref;
use std::sync::atomic::AtomicU64;
use std::{io, slice};

use memmap2::MmapRaw;

pub struct Mapping(MmapRaw);

impl Mapping {
    /// The system ends a process that touches a page which the file no longer has, or for which the disk has no room.
    /// So the file is to be written in full beforehand, where nothing will cut it short.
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
