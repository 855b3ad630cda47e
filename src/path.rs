//! Indices as Tcl values, and paths of them into nested lists.

use smallvec::SmallVec;

use crate::index::{Dialect, Index, Place, looks_octal};
use crate::os::memory;
use crate::tcl::{Converter, DIALECT, Elements, Error, Obj, Result, read_as_c_int};

/// A function that reads a value as an index. It gives `None` if the index is malformed, or too long for the memory. It
/// makes no string form, so it also gives `None` for a value that has none and is not held as an integer.
pub trait Reader: Fn(&Obj) -> Option<Index> + Copy {}
impl<F: Fn(&Obj) -> Option<Index> + Copy> Reader for F {}

/// Gives an index its exact value at any size.
#[inline]
pub fn exact(word: &Obj) -> Option<Index> {
    match word.cached_int() {
        Some(offset) => Some(Index::Start(offset)),
        None => parse(word, |text| Index::parse(text, DIALECT)),
    }
}

/// Reads an index as the host's own `lindex` does.
#[inline]
pub fn native(word: &Obj) -> Option<Index> {
    match (DIALECT, word.cached_int()) {
        (Dialect::Tcl9, _) => exact(word),
        (Dialect::Tcl8, Some(small)) if i32::try_from(small).is_ok() => Some(Index::Start(small)),
        (Dialect::Tcl8, _) => parse(word, |text| Index::parse_wrapping(text, read_as_c_int)),
    }
}

/// Has `parser` read the value's string form. `None` if the value has no string form.
#[inline(never)]
pub fn parse(word: &Obj, parser: impl Fn(&[u8]) -> Option<Index>) -> Option<Index> {
    let text = word.cached_text()?;
    // A huge index may not fit in memory as a big integer. The caller then goes on to `bad_index`, which cannot quote
    // so long a text either, and so reports the lack of memory.
    if !memory::fits_copies(&text) {
        return None;
    }
    if text.strip_prefix(b"-").unwrap_or(&text).iter().all(u8::is_ascii_digit) {
        // The `5` of `lset l 5 $x` will be read again on the next round of its loop, so keep it as an integer.
        word.cache_as_int();
    }
    parser(&text)
}

/// Reads any value, giving it a string form if that is needed.
#[inline]
fn try_read(interp: &mut Converter, word: &Obj, reader: impl Reader) -> Result<Option<Index>> {
    let index = reader(word);
    if index.is_some() || word.has_string() {
        return Ok(index);
    }
    word.make_string(interp)?;
    Ok(reader(word))
}

/// The same, with Tcl's error for a malformed index.
#[inline]
pub fn read(interp: &mut Converter, word: &Obj, reader: impl Reader) -> Result<Index> {
    try_read(interp, word, reader)?.ok_or_else(|| bad_index(interp, word))
}

/// The elements that these indices name in a list of `len`, in ascending order and each once.
#[inline(always)]
pub fn positions(
    indices: &[Obj],
    len: usize,
    mut read: impl FnMut(&Obj) -> Result<Index>,
) -> Result<SmallVec<[usize; 16]>> {
    let mut positions = SmallVec::new();
    positions.try_reserve_exact(indices.len())?;
    for word in indices {
        if let Place::At(position) = read(word)?.place(len) {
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
fn bad_index(interp: &mut Converter, word: &Obj) -> Error {
    let is_octal = DIALECT == Dialect::Tcl8 && word.cached_text().is_some_and(|text| looks_octal(&text));
    let hint = if is_octal { " (looks like invalid octal number)" } else { "" };
    let advice = format!(": must be integer?[+-]integer? or end?[+-]integer?{hint}");
    Error::quoting(interp, "bad index", word, &advice, &["TCL", "VALUE", "INDEX"])
}

/// The indices in a single argument that is a list of them, as in `lset l {1 2} x`. `None` if each word is one index.
#[inline]
pub fn unpack(interp: &mut Converter, words: &[Obj], reader: impl Reader) -> Result<Option<Elements>> {
    let [word] = words else { return Ok(None) };
    // A value that is held as a list is taken as one, without making its string form. That is right even if it has one
    // element, since `lset l [list 1] x` means the same as `lset l 1 x`. A value that is neither an index nor a list is
    // left to be reported as a bad index.
    let is_list =
        word.is_cached_list() || (try_read(interp, word, reader)?.is_none() && word.silent_list_len(interp)?.is_some());
    if is_list { word.list_elements(interp).map(Some) } else { Ok(None) }
}

/// Where the first index of `path` falls. If it is out of range, the other indices are not followed, but a malformed
/// one is still an error.
#[inline]
pub fn step(interp: &mut Converter, path: &[Obj], len: usize, reader: impl Reader) -> Result<Place> {
    let place = read(interp, &path[0], reader)?.place(len);
    if !matches!(place, Place::At(_)) {
        for word in &path[1..] {
            read(interp, word, reader)?;
        }
    }
    Ok(place)
}
