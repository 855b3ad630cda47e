//! Indices as Tcl values, and paths of them into nested lists.

use crate::index::{Dialect, Index, Place, looks_octal};
use crate::tcl::{DIALECT, Elements, Error, Obj, Result};

/// Reads a value as an index; `None` if it is malformed.
pub trait Reader: Fn(&Obj) -> Option<Index> + Copy {}
impl<F: Fn(&Obj) -> Option<Index> + Copy> Reader for F {}

/// Gives an index its exact value at any size.
#[inline(always)]
pub fn exact(word: &Obj) -> Option<Index> {
    word.cached_int().map(Index::Start).or_else(|| parse(word, |text| Index::parse(text, DIALECT)))
}

/// Reads an index as the host's own `lindex` does.
#[inline]
pub fn native(word: &Obj) -> Option<Index> {
    match (DIALECT, word.cached_int()) {
        (Dialect::Tcl9, _) => exact(word),
        (Dialect::Tcl8, Some(small)) if i32::try_from(small).is_ok() => Some(Index::Start(small)),
        (Dialect::Tcl8, _) => parse(word, Index::parse_wrapping),
    }
}

#[inline(never)]
fn parse(word: &Obj, parser: impl Fn(&[u8]) -> Option<Index>) -> Option<Index> {
    let text = word.text().ok()?;
    if text.iter().all(u8::is_ascii_digit) {
        // A literal index will be back on the next round of its loop.
        word.cache_as_int();
    }
    parser(&text)
}

/// Where the index `word` falls in a list of `len` elements.
#[inline]
pub fn place(word: &Obj, len: usize, read: impl Reader) -> Result<Place> {
    read(word).map(|index| index.place(len)).ok_or_else(|| bad_index(word))
}

#[cold]
fn bad_index(word: &Obj) -> Error {
    let octal = DIALECT == Dialect::Tcl8 && word.text().is_ok_and(|text| looks_octal(&text));
    let hint = if octal { " (looks like invalid octal number)" } else { "" };
    let advice = format!(": must be integer?[+-]integer? or end?[+-]integer?{hint}");
    Error::quoting("bad index", word, &advice, &["TCL", "VALUE", "INDEX"])
}

/// The indices in a lone argument that is a list of them; `None` if each word is to be taken as one index.
#[inline]
pub fn unpack(words: &[Obj], read: impl Reader) -> Result<Option<Elements>> {
    match words {
        // A list of one index means what the index means, so a list need not be given a string form to find out.
        [word] if word.is_cached_list() || read(word).is_none() => match word.list_elements() {
            // Neither an index nor a list: it is reported as a bad index.
            Err(Error::NotAList(_)) => Ok(None),
            elements => elements.map(Some),
        },
        _ => Ok(None),
    }
}

/// Where a path ends.
pub enum Destination {
    Element(Obj),
    /// The index at `depth` is out of range. The nearest place for a new element of that list is `gap`.
    Outside {
        depth: usize,
        gap: usize,
    },
}

/// Follows a path and changes nothing, passing each position that exists to `visit`.
/// Every index must be well formed, even after one that is out of range.
#[inline]
pub fn follow(list: &Obj, indices: &[Obj], read: impl Reader, mut visit: impl FnMut(usize)) -> Result<Destination> {
    let mut current = list.clone();
    for (depth, word) in indices.iter().enumerate() {
        let len = current.list_len()?;
        let gap = match place(word, len, read)? {
            Place::At(position) => {
                visit(position);
                current = current.list_element(position)?;
                continue;
            }
            Place::Before => 0,
            Place::After => len,
        };
        for word in &indices[depth + 1..] {
            place(word, 0, read)?;
        }
        return Ok(Destination::Outside { depth, gap });
    }
    Ok(Destination::Element(current))
}
