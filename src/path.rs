//! Indices as Tcl values, and paths of them into nested lists.

use smallvec::SmallVec;

use crate::index::{Dialect, Index, Place, looks_octal};
use crate::tcl::{DIALECT, Elements, Error, Interp, Obj, Result, memory};

/// Reads a value as an index; `None` if it is malformed.
pub trait Reader: Fn(&Obj) -> Option<Index> + Copy {}
impl<F: Fn(&Obj) -> Option<Index> + Copy> Reader for F {}

/// Gives an index its exact value at any size.
#[inline(always)]
pub fn exact(word: &Obj) -> Option<Index> {
    word.cached_int().map(Index::Start).or_else(|| parse(word, |text| Index::parse(text, DIALECT)))
}

/// The same, but `None` also if the index would have to be given a string form, which could run a script.
#[inline(always)]
pub fn at_hand(word: &Obj) -> Option<Index> {
    match word.cached_int() {
        Some(offset) => Some(Index::Start(offset)),
        None if word.has_string() => parse(word, |text| Index::parse(text, DIALECT)),
        None => None,
    }
}

/// An index at hand that every host reads alike, whether it compiles the command or calls it: one too small to wrap
/// at 32 bits, and too short to be the difference of two that do. It is for the host to convert a list or the like.
#[cfg(private_headers)]
#[inline(always)]
pub fn ordinary(word: &Obj) -> Option<Index> {
    const LONGEST: usize = 20;
    let is_text = || word.has_string() && (word.held() == crate::tcl::Held::Utf8 || !word.has_form_to_lose());
    let parser = |text: &[u8]| (text.len() <= LONGEST).then(|| Index::parse(text, DIALECT))?;
    let index = word.cached_int().map(Index::Start).or_else(|| is_text().then(|| parse(word, parser))?)?;
    let (Index::Start(offset) | Index::End(offset)) = index;
    (offset.unsigned_abs() < 1 << 30).then_some(index)
}

/// Reads an index as the host's own `lindex` does.
#[inline]
pub fn native(word: &Obj) -> Option<Index> {
    match (DIALECT, word.cached_int()) {
        (Dialect::Tcl9, _) => exact(word),
        (Dialect::Tcl8, Some(small)) if i32::try_from(small).is_ok() => Some(Index::Start(small)),
        (Dialect::Tcl8, _) => parse(word, |text| Index::parse_wrapping(text, |number| Obj::string(number).c_int())),
    }
}

#[inline(never)]
fn parse(word: &Obj, parser: impl Fn(&[u8]) -> Option<Index>) -> Option<Index> {
    // With no room for its digits as a large number, `bad_index` has none to quote it either, and says that.
    let text = word.text().ok().filter(|text| memory::fits_copies(text))?;
    if text.strip_prefix(b"-").unwrap_or(&text).iter().all(u8::is_ascii_digit) {
        // A literal index will be back on the next round of its loop.
        word.cache_as_int();
    }
    parser(&text)
}

/// Where the index `word` falls in a list of `len` elements.
#[inline]
fn place(word: &Obj, len: usize, read: impl Reader) -> Result<Place> {
    read(word).map(|index| index.place(len)).ok_or_else(|| bad_index(word))
}

/// The elements that these indices name in a list of `len`, in ascending order and each once.
#[inline]
pub fn positions(indices: &[Obj], len: usize, read: impl Reader) -> Result<SmallVec<[usize; 16]>> {
    let mut positions = SmallVec::new();
    positions.try_reserve_exact(indices.len())?;
    for word in indices {
        if let Place::At(position) = place(word, len, read)? {
            positions.push(position);
        }
    }
    if !positions.is_sorted_by(|left, right| left < right) {
        positions.sort_unstable();
        positions.dedup();
    }
    Ok(positions)
}

#[cold]
pub fn bad_index(word: &Obj) -> Error {
    let octal = DIALECT == Dialect::Tcl8 && word.text().is_ok_and(|text| looks_octal(&text));
    let hint = if octal { " (looks like invalid octal number)" } else { "" };
    let advice = format!(": must be integer?[+-]integer? or end?[+-]integer?{hint}");
    Error::quoting("bad index", word, &advice, &["TCL", "VALUE", "INDEX"])
}

/// The indices in a lone argument that is a list of them; `None` if each word is to be taken as one index.
#[inline]
pub fn unpack(interp: &mut Interp, words: &[Obj], read: impl Reader) -> Result<Option<Elements>> {
    match words {
        // A list of one index means what the index means, so a list need not be given a string form to find out.
        // What is neither an index nor a list is reported as a bad index.
        [word] if word.is_cached_list() || (read(word).is_none() && word.silent_list_len().is_some()) => {
            word.list_elements(interp).map(Some)
        }
        _ => Ok(None),
    }
}

/// Where the first index of `path` falls. If that ends the path, the other indices must be well formed all the same.
#[inline]
pub fn step(path: &[Obj], len: usize, read: impl Reader) -> Result<Place> {
    let found = place(&path[0], len, read)?;
    if !matches!(found, Place::At(_)) {
        for word in &path[1..] {
            place(word, 0, read)?;
        }
    }
    Ok(found)
}
