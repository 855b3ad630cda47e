//! Adding to a text or to bytes in place.

use std::ptr::{self, NonNull};

use super::room::{self, Change};
use super::{Representation, Unshared};
use crate::os::memory;
use crate::tcl::Obj;
use crate::tcl::obj::Type;
use crate::tcl::private::values::{self, internal_rep};
use crate::tcl::sys::{Size, Tcl_Obj, Tcl_UniChar};

/// The type of a text that the host has joined.
#[derive(Clone, Copy, PartialEq)]
pub enum Typed {
    /// None, as after 8.6's `INST_STR_CONCAT1`.
    No,
    /// `string`, with the characters not yet counted, as after `Tcl_SetObjLength`.
    AsString,
}

/// A text or bytes that can be edited. Each edit returns the value. Or it returns `None`, having changed nothing, to
/// leave the edit to Tcl.
pub struct UnsharedText<'a>(Unshared<'a>);

impl<'a> Unshared<'a> {
    #[inline]
    pub fn text(self) -> UnsharedText<'a> {
        UnsharedText(self)
    }
}

impl UnsharedText<'_> {
    /// Adds the string forms of `parts`, as `INST_STR_CONCAT1` does to an unshared text.
    #[inline(always)]
    pub fn join(self, parts: &[Obj], result: Typed) -> Option<Obj> {
        if !parts.iter().all(Obj::has_string) {
            return None;
        }
        // SAFETY: only the text is edited, which is none of the parts.
        unsafe {
            let len = self.0.value.bytes().len();
            self.append_utf8(len, b"", parts.iter().map(|part| part.bytes()), result)
        }
    }

    /// Adds `words` as `Tcl_ConcatObj` does: trimmed, and each after a space.
    #[inline]
    pub fn concat(self, words: &[Obj]) -> Option<Obj> {
        if self.0.value.first_byte().is_none_or(is_space) || !words.iter().all(Obj::has_string) {
            return None;
        }
        // SAFETY: as in `join`.
        unsafe {
            let kept = trim_for_concat(self.0.value.bytes()).len();
            let words = words.iter().map(|word| trim_for_concat(word.bytes())).filter(|word| !word.is_empty());
            self.append_utf8(kept, b" ", words, Typed::AsString)
        }
    }

    /// Puts `parts`, each with `separator` before it, after the first `kept` bytes of the string form.
    ///
    /// # Safety
    /// `parts` gives the same slices each time, and none lies in the text.
    #[inline(always)]
    unsafe fn append_utf8<'p>(
        self,
        kept: usize,
        separator: &'static [u8],
        parts: impl Iterator<Item = &'p [u8]> + Clone,
        result: Typed,
    ) -> Option<Obj> {
        let Unshared { checked, value, .. } = self.0;
        let mut added: usize = 0;
        for part in parts.clone() {
            if continues(part.first().copied()) {
                return None;
            }
            added = added.checked_add(separator.len() + part.len())?;
        }
        // SAFETY: the bytes are not kept.
        let old_len = unsafe { value.bytes() }.len();
        let len = kept.checked_add(added)?;
        let size = room::text::block_size(len.max(old_len))?;
        let room = value.string_header(checked).map_or(0, |string| string.allocated as usize);
        let change = Change { len: old_len, added, removed: old_len.checked_sub(kept)? };
        if !change.fits(room, |_| room::text::most_in_block(size)) || value.representation() != Representation::Utf8 {
            return None;
        }

        // SAFETY: both holders of the text are about to give it up. A string form that is not empty is from Tcl's
        // allocator, and the block has room for all the parts and a NUL.
        unsafe {
            let text = value.as_ptr();
            let bytes = NonNull::new(stub!(tcl_AttemptRealloc((*text).bytes.cast(), size as _)))?;
            (*text).bytes = bytes.as_ptr().cast();
            (*text).length = len as Size;
            let mut end = bytes.as_ptr().cast::<u8>().add(kept);
            for part in parts {
                end = copy(separator, end);
                end = copy(part, end);
            }
            end.write(0);
            retype(text, result, size - 1);
        }
        Some(value.clone())
    }

    /// Appends texts to one that is held only as `Tcl_UniChar`s. Each part is converted to characters too, as it is by
    /// `TclStringCat`.
    #[inline(never)]
    pub fn append_characters(self, parts: &[Obj]) -> Option<Obj> {
        if parts.iter().any(|part| continues(part.first_byte())) {
            return None;
        }
        self.append_by(parts, |text, part| {
            if part.is_empty_string() {
                return;
            }
            let mut len = 0;
            // SAFETY: the text is unshared meanwhile, and the part keeps its characters until they have been copied.
            unsafe {
                let characters = stub!(tcl_GetUnicodeFromObj(part.as_ptr(), &mut len));
                stub!(tcl_AppendUnicodeToObj(text, characters, len));
            }
        })
    }

    /// Appends as Tcl's `append` command does, which leaves the value with room to grow.
    #[inline(never)]
    pub fn append(self, parts: &[Obj]) -> Option<Obj> {
        // SAFETY: the text is unshared meanwhile.
        self.append_by(parts, |text, part| unsafe { stub!(tcl_AppendObjToObj(text, part.as_ptr())) })
    }

    #[inline]
    fn append_by(self, parts: &[Obj], append: impl Fn(*mut Tcl_Obj, &Obj)) -> Option<Obj> {
        let Unshared { checked, value, .. } = self.0;
        let extent = value.extent(checked)?;
        let mut added: usize = 0;
        for part in parts {
            added = added.checked_add(part.extent(checked)?.len)?;
        }
        let unit = if value.representation() == Representation::Bytes { 1 } else { size_of::<Tcl_UniChar>() };
        if !(Change { len: extent.len, added, removed: 0 }).fits(extent.room, room::text::most_after_append) {
            return None;
        }

        let len = extent.len + added;
        // Tcl's functions for appending panic if the result is too long. The instruction that this stands in for may
        // give an error instead. So leave that case to Tcl.
        if len > extent.room && !(room::text::is_allowed(len, unit) && memory::fits(len * unit)) {
            return None;
        }
        for part in parts {
            // SAFETY: both holders of the value are about to give it up, and no part needs a script.
            unsafe { value.as_unshared(|text| append(text, part)) };
        }
        Some(value.clone())
    }
}

/// Returns the place after the copy.
///
/// # Safety
/// There is room for the copy at `place`, and it does not overlap `bytes`.
#[inline]
unsafe fn copy(bytes: &[u8], place: *mut u8) -> *mut u8 {
    // SAFETY: the caller's promise.
    unsafe {
        place.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        place.add(bytes.len())
    }
}

/// Makes the internal representation agree with a new string form, which has this much `room`.
///
/// # Safety
/// The text is being edited, and has the `string` type or none.
#[inline(always)]
unsafe fn retype(text: *mut Tcl_Obj, wanted: Typed, room: usize) {
    // SAFETY: the caller's promise. A `String` that has room for characters is freed, since they are out of date.
    unsafe {
        let kind = (*text).typePtr;
        if !kind.is_null() && (wanted == Typed::No || (*internal_rep::<values::String>(text)).max_chars > 0) {
            (*kind).freeIntRepProc.unwrap_unchecked()(text);
            (*text).typePtr = ptr::null();
        }
        if wanted == Typed::No {
            return;
        }
        if (*text).typePtr.is_null() {
            (*Type::String.as_ptr()).setFromAnyProc.unwrap_unchecked()(ptr::null_mut(), text);
        }
        let string = internal_rep::<values::String>(text);
        (*string).num_chars = -1;
        (*string).allocated = room as Size;
    }
}

/// `ISCONTINUATION`: whether a part begins in the middle of a UTF-8 character. Tcl 9 takes care that such a part does
/// not complete a character at the end of the text before it, so that case is left to Tcl.
#[inline]
fn continues(first_byte: Option<u8>) -> bool {
    matches!(first_byte, Some(0x80..=0xbf))
}

/// Trims a word as `Tcl_ConcatObj` does. One space is kept after a final backslash, which would otherwise quote the
/// separator.
#[inline]
fn trim_for_concat(word: &[u8]) -> &[u8] {
    let leading = word.iter().take_while(|&&byte| is_space(byte)).count();
    let word = &word[leading..];
    let Some(last) = word.iter().rposition(|&byte| !is_space(byte)) else { return &[] };
    if word[last] == b'\\' && last + 1 < word.len() { &word[..last + 2] } else { &word[..last + 1] }
}

/// `CONCAT_TRIM_SET`
fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}
