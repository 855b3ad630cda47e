//! Adding to a text or to bytes in place.

use std::ptr::{self, NonNull};
use std::slice;

use super::in_place::is_small;
use super::obj::Type;
use super::private::values::{self, ByteArray, internal_rep};
use super::private::version;
use super::sys::{Size, Tcl_Obj, Tcl_UniChar};
use super::{Holder, Interp, Obj, memory};

/// The forms that the host joins in different ways.
#[derive(Clone, Copy, PartialEq)]
pub enum Held {
    /// A string form, with no other form or that of the `string` type.
    Utf8,
    /// The `string` type with no string form: only `Tcl_UniChar`s.
    Unicode,
    /// `TclIsPureByteArray`, which on 8.6 also means that there is no string form.
    Bytes,
    Other,
}

impl Obj {
    #[inline(always)]
    pub fn held(&self) -> Held {
        if self.is_bare_text() || self.is(Type::String) {
            if self.has_string() { Held::Utf8 } else { Held::Unicode }
        } else if self.is(Type::ByteArray) && (cfg!(tcl9) || !self.has_string()) {
            Held::Bytes
        } else {
            Held::Other
        }
    }

    /// The string form, or nothing if there is none. No script may run, and nothing edit the value, while it is in use.
    #[inline(always)]
    pub fn utf8(&self) -> &[u8] {
        // SAFETY: this reference keeps the value alive, and only an edit takes its string form away.
        let raw = unsafe { &*self.as_ptr() };
        // SAFETY: as above.
        if raw.bytes.is_null() { &[] } else { unsafe { slice::from_raw_parts(raw.bytes.cast(), raw.length as usize) } }
    }

    /// Gives the value a string form, which can run a script. False if there is no room for it.
    #[inline(always)]
    pub fn print(&self) -> bool {
        self.has_string() || self.text().is_ok()
    }

    /// Whether it is held in a form that an inner command tells apart, and would lose that if it were read as a name.
    #[inline(always)]
    pub fn has_form_to_lose(&self) -> bool {
        let is_shared_text = self.is(Type::String) && self.is_shared();
        is_shared_text || self.is_cached_list() || self.is_dict() || self.is(Type::ByteArray)
    }

    #[inline]
    pub fn is_empty_string(&self) -> bool {
        self.has_string() && self.utf8().is_empty()
    }

    /// The same, but it also sees that bytes, characters or a list are empty, without printing them.
    #[inline(always)]
    pub fn is_known_empty(&self) -> bool {
        // SAFETY: as in `string_rep`.
        let elements = || self.is_stored_list().then(|| unsafe { version::unshared_storage(self.as_ptr()) })?;
        let len = || elements().map(|list| list.len).or_else(|| Some(self.extent()?.0));
        if self.has_string() { self.is_empty_string() } else { len() == Some(0) }
    }

    /// Whether its string form is `tclEmptyStringRep` itself, the only empty string that 8.6 joins with bytes as bytes.
    #[inline(never)]
    pub fn is_empty_among_bytes(&self) -> bool {
        // SAFETY: both values are alive.
        let is_canonical = || unsafe { (*self.as_ptr()).bytes == (*Obj::empty().as_ptr()).bytes };
        self.is_empty_string() && !self.is(Type::ByteArray) && is_canonical()
    }

    #[inline(always)]
    fn string_rep(&self) -> Option<&values::String> {
        // SAFETY: the type is right. Only compiled code asks, on a host that has been checked.
        self.is(Type::String).then(|| unsafe { internal_rep(self.as_ptr()) })
    }

    /// The length and the room, in the bytes or characters that it is held as. `None` if it would have to be printed.
    #[inline(always)]
    fn extent(&self) -> Option<(usize, usize)> {
        let (len, room) = match (self.held(), self.string_rep()) {
            (Held::Bytes, _) => {
                // SAFETY: as in `string_rep`.
                let &ByteArray { used, allocated, .. } = unsafe { internal_rep(self.as_ptr()) };
                (used, allocated)
            }
            (Held::Unicode, Some(string)) => (string.num_chars, string.max_chars),
            (_, string) => {
                let len = self.has_string().then(|| self.utf8().len() as Size)?;
                (len, string.map_or(len, |string| string.allocated.max(string.max_chars)))
            }
        };
        Some((len as usize, room as usize))
    }
}

/// A text or bytes that only a variable holds, and the operand that is about to be assigned to it.
///
/// An edit returns the value; or `None`, having changed nothing, if it is for the host.
pub struct UnsharedText<'a>(&'a Obj);

impl<'a> UnsharedText<'a> {
    /// `text` is an operand on the bytecode stack.
    #[inline(always)]
    pub fn claim(interp: &Interp, variable: &impl Holder, text: &'a Obj) -> Option<Self> {
        variable.holds_alone(interp, text).then_some(UnsharedText(text))
    }

    /// The value has `len` units and that much `room`, where its result may have room for `most`.
    #[inline(always)]
    fn admits(len: usize, kept: usize, added: usize, room: usize, most: usize) -> Option<()> {
        (is_small(added, len.checked_sub(kept)?, kept) && room <= most).then_some(())
    }

    /// Puts `parts` after the first `kept` bytes of the string form, as `INST_STR_CONCAT1` does with an unshared text.
    #[inline(always)]
    pub fn append_utf8<'p>(
        self,
        kept: usize,
        parts: impl Iterator<Item = &'p [u8]> + Clone,
        result: Typed,
    ) -> Option<Obj> {
        let added =
            parts.clone().try_fold(0_usize, |sum, part| sum.checked_add(part.len()).filter(|_| !continues(part)))?;
        let (old_len, len) = (self.0.utf8().len(), kept.checked_add(added)?);
        let (size, room) = (block_size(len.max(old_len))?, self.0.string_rep().map_or(0, |string| string.allocated));
        // More room than `size` would be given back.
        Self::admits(old_len, kept, added, room as usize, size.max(MAXALLOC) - 1)?;
        (self.0.held() == Held::Utf8).then_some(())?;
        memory::expect_block(size);
        // SAFETY: both holders of the text are about to give it up, and no part lies in it. A string form that is not
        // empty is from Tcl's allocator.
        unsafe {
            let text = self.0.as_ptr();
            let bytes = NonNull::new(stub!(tcl_AttemptRealloc((*text).bytes.cast(), size as _)))?;
            ((*text).bytes, (*text).length) = (bytes.as_ptr().cast(), len as Size);
            let mut end = bytes.as_ptr().cast::<u8>().add(kept);
            for part in parts {
                end.copy_from_nonoverlapping(part.as_ptr(), part.len());
                end = end.add(part.len());
            }
            end.write(0);
            retype(text, result, size - 1);
        }
        Some(self.0.clone())
    }

    /// Appends texts to one that is held as characters alone. `TclStringCat` leaves each of them with characters too.
    #[inline(never)]
    pub fn append_characters(self, parts: &[Obj]) -> Option<Obj> {
        parts.iter().all(|part| !continues(part.utf8())).then_some(())?;
        // SAFETY: the text is unshared meanwhile, and the part keeps its characters until they have been copied.
        self.append_by(parts, |text, part| unsafe {
            if part.is_empty_string() {
                return;
            }
            let mut len = 0;
            let characters = stub!(tcl_GetUnicodeFromObj(part.as_ptr(), &mut len));
            stub!(tcl_AppendUnicodeToObj(text, characters, len))
        })
    }

    /// Appends as `append` does, with its room to grow.
    #[inline(never)]
    pub fn append(self, parts: &[Obj]) -> Option<Obj> {
        // SAFETY: the text is unshared meanwhile.
        self.append_by(parts, |text, part| unsafe { stub!(tcl_AppendObjToObj(text, part.as_ptr())) })
    }

    #[inline(always)]
    fn append_by(self, parts: &[Obj], append: impl Fn(*mut Tcl_Obj, &Obj)) -> Option<Obj> {
        /// More than the header of a `String` or a `ByteArray` takes.
        const HEADER: usize = 64;
        let (kept, room) = self.0.extent()?;
        let added = parts.iter().try_fold(0_usize, |sum, part| sum.checked_add(part.extent()?.0))?;
        let len = kept.checked_add(added)?;
        Self::admits(kept, kept, added, room, (len + HEADER).saturating_mul(2))?;
        // Appending aborts where the host's own joining may report an error.
        let unit = if self.0.held() == Held::Bytes { 1 } else { size_of::<Tcl_UniChar>() };
        (len <= room || (len < Size::MAX as usize / unit - HEADER && memory::fits(len * unit))).then_some(())?;
        if len > room {
            // `append` doubles the block.
            memory::expect_block((len * unit).saturating_mul(2));
        }
        for part in parts {
            // SAFETY: both holders of the value are about to give it up, and no part runs a script to be printed.
            unsafe { self.0.as_unshared(|text| append(text, part)) };
        }
        Some(self.0.clone())
    }
}

/// The type of a text that the host has joined.
#[derive(Clone, Copy, PartialEq)]
pub enum Typed {
    /// None, as after 8.6's `INST_STR_CONCAT1`.
    No,
    /// `string`, with the characters not yet counted, as after `Tcl_SetObjLength`.
    AsString,
}

/// Makes the internal representation agree with a new string form, which has this much `room`.
///
/// # Safety
/// The text is being edited, and has the `string` type or none.
#[inline(always)]
unsafe fn retype(text: *mut Tcl_Obj, wanted: Typed, room: usize) {
    // SAFETY: the caller's promise. A `String` with no room for characters has none to forget.
    unsafe {
        if let Some(kind) = (*text).typePtr.as_ref()
            && (wanted == Typed::No || internal_rep::<values::String>(text).max_chars > 0)
        {
            kind.freeIntRepProc.unwrap_unchecked()(text);
            (*text).typePtr = ptr::null();
        }
        if wanted == Typed::No {
            return;
        }
        if (*text).typePtr.is_null() {
            (*Type::String.as_ptr()).setFromAnyProc.unwrap_unchecked()(ptr::null_mut(), text);
        }
        let string = (*text).internalRep.twoPtrValue.ptr1.cast::<values::String>();
        (*string).num_chars = -1;
        (*string).allocated = room as Size;
    }
}

/// `ISCONTINUATION`: Tcl 9 takes care that such a part does not complete a character that is cut short before it.
#[inline(always)]
fn continues(part: &[u8]) -> bool {
    matches!(part, [0x80..=0xbf, ..])
}

/// Up to this size, Tcl's allocator rounds a block up to that of a bucket, so that one which grows seldom moves.
const MAXALLOC: usize = 16_384;

/// What to ask the allocator for, to hold a string form of this length: a long one is rounded up by at most a half.
/// `None` if Tcl allows none so long.
#[inline(always)]
fn block_size(len: usize) -> Option<usize> {
    let size = Some(len).filter(|&len| len < Size::MAX as usize)? + 1;
    Some(if size < MAXALLOC { size } else { size.next_multiple_of(1 << (size.ilog2() - 1)).min(Size::MAX as usize) })
}
