//! The counts, in a hash table of a fixed size that takes no lock. A key is itself a hash, of the entry's text.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::tcl::Mapping;

/// The words after the first, which is `MAGIC`. Then come the entries, and then their texts.
#[derive(Clone, Copy)]
pub enum Counter {
    Interpreters = 1,
    Processes,
    /// Events for which there was no room.
    Dropped,
    UsedEntries,
    UsedText,
}

const MAGIC: [u8; WORD] = *b"tipx 1\0\0";
const WORD: usize = size_of::<u64>();
const HEADER: usize = 8;
const ENTRIES: usize = 1 << 15;
const TEXT_START: usize = HEADER + ENTRIES * size_of::<Entry>() / WORD;
const TEXT_WORDS: usize = 1 << 18;
const BYTES: usize = (TEXT_START + TEXT_WORDS) * WORD;

/// The key, or zero; where the text is and how long, or zero; the times; and the amount.
type Entry = [AtomicU64; 4];

pub struct Row {
    pub key: u64,
    pub text: Vec<u8>,
    /// The times, and the amount.
    pub counts: [u64; 2],
}

pub struct Table(Mapping);

impl Table {
    pub fn create(path: &Path) -> io::Result<Table> {
        let mut bytes = vec![0; BYTES];
        bytes[..WORD].copy_from_slice(&MAGIC);
        fs::write(path, bytes)?;
        Table::open(path)
    }

    pub fn open(path: &Path) -> io::Result<Table> {
        let words = Mapping::of(&File::options().read(true).write(true).open(path)?)?;
        if words.len() * WORD != BYTES || words[0].load(Relaxed).to_ne_bytes() != MAGIC {
            return Err(io::ErrorKind::InvalidData.into());
        }
        Ok(Table(words))
    }

    /// Returns the count as it was.
    pub fn count(&self, counter: Counter, more: u64) -> u64 {
        self.0[counter as usize].fetch_add(more, Relaxed)
    }

    #[inline]
    fn entries(&self) -> &[Entry] {
        self.0[HEADER..TEXT_START].as_chunks().0
    }

    /// Only what is urgent gets a new entry in a table that is half full.
    #[inline]
    pub fn add(&self, key: u64, is_urgent: bool, [times, amount]: [u64; 2], text: impl Fn() -> Vec<u8>) {
        let key = key.max(1);
        let entries = self.entries();
        for step in 0..ENTRIES {
            let entry @ [own_key, _, own_times, own_amount] = &entries[(key as usize).wrapping_add(step) % ENTRIES];
            if own_key.load(Relaxed) == 0 && !self.claim(entry, key, is_urgent, &text) {
                break;
            }
            if own_key.load(Relaxed) == key {
                own_times.fetch_add(times, Relaxed);
                own_amount.fetch_add(amount, Relaxed);
                return;
            }
        }
        self.count(Counter::Dropped, times);
    }

    /// False if there is no room. Otherwise the entry has a key, though another process may have been first with its.
    #[cold]
    fn claim(&self, [own_key, own_text, ..]: &Entry, key: u64, is_urgent: bool, text: &dyn Fn() -> Vec<u8>) -> bool {
        let has_room = |counter, size: usize| {
            let quarters = if is_urgent { 3 } else { 2 };
            self.count(counter, 0) < (size / 4 * quarters) as u64
        };
        if !has_room(Counter::UsedEntries, ENTRIES) || !has_room(Counter::UsedText, TEXT_WORDS) {
            return false;
        }
        let text = text();
        let start = self.count(Counter::UsedText, text.len().div_ceil(WORD) as u64);
        let Some(words) = self.text_words(start, text.len()) else { return false };
        for (word, bytes) in words.iter().zip(text.chunks(WORD)) {
            let mut padded = [0; WORD];
            padded[..bytes.len()].copy_from_slice(bytes);
            word.store(u64::from_ne_bytes(padded), Relaxed);
        }
        if own_key.compare_exchange(0, key, Relaxed, Relaxed).is_ok() {
            own_text.store(start << 32 | text.len() as u64, Release);
            self.count(Counter::UsedEntries, 1);
        }
        true
    }

    fn text_words(&self, start: u64, len: usize) -> Option<&[AtomicU64]> {
        self.0[TEXT_START..].get(usize::try_from(start).ok()?..)?.get(..len.div_ceil(WORD))
    }

    pub fn rows(&self) -> impl Iterator<Item = Row> {
        self.entries().iter().filter_map(|[key, text, times, amount]| {
            let place @ 1.. = text.load(Acquire) else { return None };
            let len = place as u32 as usize;
            let bytes = self.text_words(place >> 32, len)?.iter().flat_map(|word| word.load(Relaxed).to_ne_bytes());
            let counts = [times, amount].map(|count| count.load(Relaxed));
            Some(Row { key: key.load(Relaxed), text: bytes.take(len).collect(), counts })
        })
    }
}
