//! The counts, in a hash table that has a fixed size and needs no lock. Each entry has a text that says what it counts,
//! and its key is the hash of that text.
//!
//! The file is an array of 64-bit words. It has a header, then the entries, which take up to a third of it, and then
//! the texts.

use std::hash::{DefaultHasher, Hasher};
use std::io;
use std::ops::Deref;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::os::mapping::{Mapping, largest_file};

/// A counter in the header, by the position of its word. The first word of the header is `MAGIC`.
#[derive(Clone, Copy)]
pub enum Counter {
    /// Events for which there was no room.
    Dropped = 1,
    UsedEntries,
    UsedText,
    /// How many words the table was made with.
    Words,
}

const MAGIC: [u8; WORD] = *b"tipx 2\0\0";
const WORD: usize = size_of::<u64>();
const HEADER: usize = 8;
const FEWEST_BYTES: usize = 4096;
pub const MOST_BYTES: usize = 3 << 20;

/// The four words of an entry:
///
/// 1. Its key, or zero if the entry is free.
/// 2. Where its text starts and how long that is, or zero until the text has been written.
/// 3. How many times the event has happened.
/// 4. The sum of the amounts.
type Entry = [AtomicU64; 4];

/// What is counted: something that happens at a place.
pub struct Row {
    key: u64,
    pub text: Vec<u8>,
}

impl Row {
    /// The fields are the part of the report, the unit and the reason, as `report.tcl` knows them.
    pub fn new(fields: [&str; 3], place: &[u8]) -> Row {
        /// Of a longer place, only the end is kept.
        const LONGEST: usize = 1000;
        let end = &place[place.len().saturating_sub(LONGEST)..];
        let continuations = end.iter().take_while(|&&byte| byte & 0xc0 == 0x80).count();
        Row::of_text([fields.join("\t").as_bytes(), b"\t", &end[continuations..]].concat())
    }

    pub fn of_text(text: Vec<u8>) -> Row {
        // This hasher is the same in every process.
        let mut hasher = DefaultHasher::new();
        hasher.write(&text);
        Row { key: hasher.finish().max(1), text }
    }
}

pub struct Table<Words = Mapping> {
    words: Words,
    /// How many entries there are, which is a power of two.
    size: usize,
}

/// The bytes of an empty table, as large as `ulimit -f` allows.
pub fn empty() -> io::Result<Vec<u8>> {
    if largest_file() < FEWEST_BYTES {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    let mut words = vec![[0; WORD]; largest_file().min(MOST_BYTES) / WORD];
    words[0] = MAGIC;
    words[Counter::Words as usize] = (words.len() as u64).to_ne_bytes();
    Ok(words.into_flattened())
}

impl<Words: Deref<Target = [AtomicU64]>> Table<Words> {
    /// `None` if the words are not a whole table.
    pub fn of(words: Words) -> Option<Self> {
        if words.len() * WORD < FEWEST_BYTES || words[0].load(Relaxed).to_ne_bytes() != MAGIC {
            return None;
        }
        let size = 1 << (words.len() * WORD / 3 / size_of::<Entry>()).ilog2();
        Some(Table { words, size }).filter(|table| table.count(Counter::Words, 0) == table.words.len() as u64)
    }

    /// Returns the count as it was.
    pub fn count(&self, counter: Counter, more: u64) -> u64 {
        self.words[counter as usize].fetch_add(more, Relaxed)
    }

    #[inline]
    fn entries(&self) -> &[Entry] {
        &self.words[HEADER..].as_chunks().0[..self.size]
    }

    fn texts(&self) -> &[AtomicU64] {
        &self.words[HEADER + self.entries().as_flattened().len()..]
    }

    /// The amount is the size of what was copied, or spared.
    #[inline]
    pub fn add(&self, row: &Row, times: u64, amount: u64) {
        let key = row.key;
        for step in 0..self.size {
            let position = (key as usize).wrapping_add(step) & (self.size - 1);
            let entry @ [own_key, _, own_times, own_amount] = &self.entries()[position];
            if own_key.load(Relaxed) == 0 && !self.take_entry(entry, row, amount) {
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

    /// Takes a free entry for the row. False if there is no room. Otherwise the entry now has a key, but that can be
    /// the key of another row, if another process took the entry first.
    #[cold]
    fn take_entry(&self, [own_key, own_text, ..]: &Entry, Row { key, text }: &Row, amount: u64) -> bool {
        // Once the table is half full, a row with a small amount gets no new entry. That keeps a quarter of the table
        // for the rows that matter.
        let quarters = if (1..1000).contains(&amount) { 2 } else { 3 };
        let has_room = |counter, size: usize| self.count(counter, 0) < (size / 4 * quarters) as u64;
        if !has_room(Counter::UsedEntries, self.size) || !has_room(Counter::UsedText, self.texts().len()) {
            return false;
        }
        let start = self.count(Counter::UsedText, text.len().div_ceil(WORD) as u64);
        let Some(words) = self.text_words(start, text.len()) else { return false };
        for (word, bytes) in words.iter().zip(text.chunks(WORD)) {
            let mut padded = [0; WORD];
            padded[..bytes.len()].copy_from_slice(bytes);
            word.store(u64::from_ne_bytes(padded), Relaxed);
        }
        if own_key.compare_exchange(0, *key, Relaxed, Relaxed).is_ok() {
            own_text.store(start << 32 | text.len() as u64, Release);
            self.count(Counter::UsedEntries, 1);
        }
        true
    }

    fn text_words(&self, start: u64, len: usize) -> Option<&[AtomicU64]> {
        self.texts().get(usize::try_from(start).ok()?..)?.get(..len.div_ceil(WORD))
    }

    /// Each row, with its times and its amount.
    pub fn rows(&self) -> impl Iterator<Item = (Row, u64, u64)> {
        self.entries().iter().filter_map(|[_, text, times, amount]| {
            let place @ 1.. = text.load(Acquire) else { return None };
            let len = place as u32 as usize;
            let bytes = self.text_words(place >> 32, len)?.iter().flat_map(|word| word.load(Relaxed).to_ne_bytes());
            Some((Row::of_text(bytes.take(len).collect()), times.load(Relaxed), amount.load(Relaxed)))
        })
    }
}
