//! What joining does to a text, or to bytes.

use super::form::Assigned;
use crate::tcl::{Held, Obj, Typed};

/// `string cat string ?string ...?`, and a word of several parts: `INST_STR_CONCAT1`, which is Tcl 9's `TclStringCat`.
///
/// The host's result is bytes if all the parts are. On Tcl 9 it is held as characters if all are texts and one is held
/// so. Otherwise it is UTF-8, and each part is given a string form. An empty text does not count.
pub fn cat(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let (text, parts) = words.split_first()?;
    match text.held() {
        Held::Bytes if parts.iter().all(|part| part.held() == Held::Bytes || part.is_empty_among_bytes()) => {
            variable.text(text)?.append(parts)
        }
        Held::Unicode if are_joined_as_characters(words) => variable.text(text)?.append_characters(parts),
        Held::Utf8 if !text.utf8().is_empty() && !are_joined_as_characters(words) && parts.iter().all(Obj::print) => {
            let result = if cfg!(tcl9) { Typed::AsString } else { Typed::No };
            variable.text(text)?.append_utf8(text.utf8().len(), parts.iter().map(Obj::utf8), result)
        }
        _ => None,
    }
}

/// `StringCatCmd`, which on 8.6 appends to a duplicate, and so can give another form than the instruction does.
pub fn called_cat(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    if cfg!(tcl9) {
        return cat(variable, words);
    }
    let (text, parts) = words.split_first().filter(|(text, _)| text.held() != Held::Other && !text.is_known_empty())?;
    parts.iter().all(|part| part.held() != Held::Other || part.print()).then(|| variable.text(text)?.append(parts))?
}

#[inline(always)]
fn are_joined_as_characters(words: &[Obj]) -> bool {
    let is_empty = |word: &Obj| word.held() == Held::Other && word.is_empty_string();
    let is_text = |word: &Obj| matches!(word.held(), Held::Utf8 | Held::Unicode) || is_empty(word);
    cfg!(tcl9) && words.iter().any(|word| word.held() == Held::Unicode) && words.iter().all(is_text)
}

/// `concat text ?word ...?`, where `Tcl_ConcatObj` joins the trimmed words with spaces. It does if one is a text.
pub fn concat(variable: &Assigned, text: &Obj, words: &[Obj]) -> Option<Obj> {
    (!text.utf8().first().is_none_or(is_space) && words.iter().all(Obj::print)).then_some(())?;
    let words = words.iter().map(|word| trimmed(word.utf8())).filter(|word| !word.is_empty());
    variable.text(text)?.append_utf8(trimmed(text.utf8()).len(), words.flat_map(|word| [b" ", word]), Typed::AsString)
}

/// One space stays after a backslash, which would otherwise quote what comes next.
#[inline(always)]
fn trimmed(word: &[u8]) -> &[u8] {
    let word = &word[word.iter().take_while(|byte| is_space(byte)).count()..];
    match word.iter().rposition(|byte| !is_space(byte)) {
        Some(last) if word[last] == b'\\' && last + 1 < word.len() => &word[..last + 2],
        last => &word[..last.map_or(0, |last| last + 1)],
    }
}

/// `CONCAT_TRIM_SET`
fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}
