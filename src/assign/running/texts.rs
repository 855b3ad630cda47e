//! What joining does to a text, or to bytes.

use super::Assigned;
use crate::tcl::in_place::{Representation, Typed};
use crate::tcl::{Obj, Operands};

/// Stands in for `INST_STR_CONCAT1`, which on Tcl 9 calls `TclStringCat`. That instruction joins the parts of a word
/// such as `"$v$line"`, and the arguments of a compiled `string cat`.
///
/// The edit must leave the value held as Tcl's result would be. Empty parts do not count in this.
///
/// - If all the parts are bytes, the result is held as bytes.
/// - On Tcl 9, if all the parts are texts and one is held only as characters, the result is held as characters.
/// - Otherwise the result is held as UTF-8, and each part is given a string form.
pub fn cat(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let is_characters = are_joined_as_characters(&words);
    let (mut text, parts) = words.split_first()?;
    match text.representation() {
        Representation::Bytes
            if parts
                .iter()
                .all(|part| part.representation() == Representation::Bytes || part.is_empty_among_bytes()) =>
        {
            variable.text(&mut text)?.append(parts)
        }
        Representation::Unicode if is_characters => variable.text(&mut text)?.append_characters(parts),
        Representation::Utf8 if !is_characters && !text.is_empty_string() && variable.make_strings(parts) => {
            let result = if cfg!(tcl9) { Typed::AsString } else { Typed::No };
            variable.text(&mut text)?.join(parts, result)
        }
        _ => None,
    }
}

/// A called `string cat`. On 8.6 `StringCatCmd` appends to a duplicate, and so can give another type.
pub fn called_cat(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    if cfg!(tcl9) {
        return cat(variable, words);
    }
    let (mut text, parts) = words.split_first()?;
    if text.representation() == Representation::Other || text.is_known_empty(variable.checked()) {
        return None;
    }
    if !variable.make_strings(parts.iter().filter(|part| part.representation() == Representation::Other)) {
        return None;
    }
    variable.text(&mut text)?.append(parts)
}

#[inline]
fn are_joined_as_characters(words: &[Obj]) -> bool {
    let is_empty = |word: &Obj| word.representation() == Representation::Other && word.is_empty_string();
    let is_text =
        |word: &Obj| matches!(word.representation(), Representation::Utf8 | Representation::Unicode) || is_empty(word);
    cfg!(tcl9) && words.iter().any(|word| word.representation() == Representation::Unicode) && words.iter().all(is_text)
}

/// `concat text ?word ...?`. Since the first word is held as a text, `Tcl_ConcatObj` would join all the words as text.
pub fn concat(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let (mut text, words) = words.split_first()?;
    if !variable.make_strings(words) {
        return None;
    }
    variable.text(&mut text)?.concat(words)
}
