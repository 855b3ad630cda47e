//! Adding to a text or to bytes in place.

use std::ptr::{self, NonNull};
use std::slice;

use super::obj::Type;
use super::private::values::{self, ByteArray, internal_rep};
use super::sys::{Size, Tcl_UniChar};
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
        self.has_string() || self.make_string()
    }

    #[inline(never)]
    fn make_string(&self) -> bool {
        self.text().is_ok()
    }

    /// The same text with a string form, which this value is not given.
    pub fn printed_copy(&self) -> Option<Obj> {
        Some(if self.has_string() { self.clone() } else { self.duplicate() }).filter(Obj::print)
    }

    #[inline]
    pub fn is_empty_string(&self) -> bool {
        self.has_string() && self.utf8().is_empty()
    }

    /// Whether its string form is `tclEmptyStringRep` itself, the only empty string that 8.6 joins with bytes as bytes.
    #[inline(never)]
    pub fn is_empty_among_bytes(&self) -> bool {
        // SAFETY: both values are alive.
        self.is_empty_string()
            && !self.is(Type::ByteArray)
            && unsafe { (*self.as_ptr()).bytes == (*Obj::empty().as_ptr()).bytes }
    }

    /// Whether anything has asked for the number of characters since the text was last changed.
    pub fn is_counted(&self) -> bool {
        self.string_rep().is_some_and(|string| string.num_chars >= 0)
    }

    #[inline(always)]
    fn string_rep(&self) -> Option<&values::String> {
        // SAFETY: the type is right. Only compiled code asks, on a host that has been checked.
        self.is(Type::String).then(|| unsafe { internal_rep(self.as_ptr()) })
    }

    #[inline(always)]
    fn byte_array(&self) -> Option<&ByteArray> {
        // SAFETY: as in `string_rep`.
        self.is(Type::ByteArray).then(|| unsafe { internal_rep(self.as_ptr()) })
    }

    /// The characters of a text, which has the `string` type from now on.
    fn unicode(&self) -> &[Tcl_UniChar] {
        assert!(matches!(self.held(), Held::Utf8 | Held::Unicode));
        let mut len: Size = 0;
        // SAFETY: the value is alive, and keeps the characters until it is converted.
        unsafe { slice::from_raw_parts(stub!(tcl_GetUnicodeFromObj(self.as_ptr(), &mut len)), len as usize) }
    }
}

/// A value that only a variable holds, and the operand that is about to be assigned to it.
///
/// An edit returns the value; or `None`, having changed nothing, if it is for the host. So it is if the value is held
/// in another form, or is empty: the host's result may then be one of the parts, in that part's form.
pub struct UnsharedText<'a>(&'a Obj);

impl<'a> UnsharedText<'a> {
    /// `text` is an operand on the bytecode stack.
    #[inline(always)]
    pub fn claim(interp: &Interp, variable: &impl Holder, text: &'a Obj) -> Option<Self> {
        variable.holds_alone(interp, text).then_some(UnsharedText(text))
    }

    /// Puts `parts` after the first `kept` bytes of the string form, as `INST_STR_CONCAT1` does with an unshared text.
    ///
    /// The result has no other form, like 8.6's own. `Tcl_AppendToObj` would give it the `string` type, on seeing
    /// which 8.6's `string match` and `regexp` convert the whole text to characters.
    #[inline(always)]
    pub fn append_utf8<'p>(self, kept: usize, parts: impl Iterator<Item = &'p [u8]> + Clone) -> Option<Obj> {
        let mut len = kept;
        for part in parts.clone() {
            len = len.saturating_add(if continues(part) { usize::MAX } else { part.len() });
        }
        (self.0.held() == Held::Utf8 && (1..=self.0.utf8().len()).contains(&kept)).then_some(())?;
        // SAFETY: both holders of the text are about to give it up, and no part lies in it. A string form that is not
        // empty is from Tcl's allocator.
        unsafe {
            let text = self.0.as_ptr();
            let bytes = NonNull::new(stub!(tcl_AttemptRealloc((*text).bytes.cast(), block_size(len)? as _)))?;
            ((*text).bytes, (*text).length) = (bytes.as_ptr().cast(), len as Size);
            let mut end = bytes.as_ptr().cast::<u8>().add(kept);
            for part in parts {
                end.copy_from_nonoverlapping(part.as_ptr(), part.len());
                end = end.add(part.len());
            }
            end.write(0);
            if let Some(free) = (*text).typePtr.as_ref().and_then(|kind| kind.freeIntRepProc) {
                free(text);
                (*text).typePtr = ptr::null();
            }
        }
        Some(self.0.clone())
    }

    /// Appends texts to one that is held as characters alone.
    #[inline(never)]
    pub fn append_unicode(self, parts: &[Obj]) -> Option<Obj> {
        let &values::String { num_chars, max_chars, .. } = self.0.string_rep().filter(|_| !self.0.has_string())?;
        let parts = parts.iter().filter(|part| !part.is_empty_string());
        if num_chars == 0 || parts.clone().any(|part| continues(part.utf8())) {
            return None;
        }
        let len = parts.clone().try_fold(num_chars as usize, |len, part| len.checked_add(part.unicode().len()))?;
        can_hold(len, max_chars, size_of::<Tcl_UniChar>()).then_some(())?;
        for part in parts.map(Obj::unicode) {
            // SAFETY: both holders of the text are about to give it up.
            unsafe {
                self.0.as_unshared(|text| stub!(tcl_AppendUnicodeToObj(text, part.as_ptr(), part.len() as Size)))
            };
        }
        Some(self.0.clone())
    }

    /// Appends those of the parts that are held as bytes.
    #[inline(never)]
    pub fn append_bytes(self, parts: &[Obj]) -> Option<Obj> {
        let &ByteArray { used, allocated, .. } = self.0.byte_array().filter(|_| self.0.held() == Held::Bytes)?;
        let parts = parts.iter().filter(|part| part.held() == Held::Bytes);
        let len =
            parts.clone().try_fold(used as usize, |len, part| len.checked_add(part.byte_array()?.used as usize))?;
        (used > 0 && can_hold(len, allocated, 1)).then_some(())?;
        for part in parts {
            // SAFETY: both holders of the bytes are about to give them up.
            unsafe { self.0.as_unshared(|bytes| stub!(tcl_AppendObjToObj(bytes, part.as_ptr()))) };
        }
        Some(self.0.clone())
    }
}

/// `ISCONTINUATION`: Tcl 9 takes care that such a part does not complete a character that is cut short before it.
#[inline(always)]
fn continues(part: &[u8]) -> bool {
    matches!(part, [0x80..=0xbf, ..])
}

/// What to ask the allocator for, to hold a string form of this length. `None` if Tcl allows none so long.
///
/// Up to `MAXALLOC`, Tcl's allocator rounds a size up, so that a block which grows seldom moves. This does so beyond.
#[inline(always)]
fn block_size(len: usize) -> Option<usize> {
    const MAXALLOC: usize = 16_384;
    let size = Some(len).filter(|&len| len < Size::MAX as usize)? + 1;
    Some(if size < MAXALLOC { size } else { size.next_multiple_of(1 << (size.ilog2() - 1)).min(Size::MAX as usize) })
}

/// Whether a buffer with room for `allocated` units of this size suits a result of `len`. One that is much too large,
/// as `read` can leave it, is not kept. And appending aborts where the host's own joining may report an error.
#[inline(always)]
fn can_hold(len: usize, allocated: Size, unit: usize) -> bool {
    const HEADER: usize = 64;
    match allocated as usize {
        room if room >= len => room / 2 <= len + HEADER,
        _ => len < Size::MAX as usize / unit - HEADER && memory::fits(len * unit),
    }
}
