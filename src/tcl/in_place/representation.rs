//! How a value is held. None of these questions converts it, but for those that say so.

use std::ptr::null_mut;

use crate::tcl::obj::Type;
use crate::tcl::private::values::{self, ByteArray, Dict, internal_rep};
use crate::tcl::private::{Checked, version};
use crate::tcl::sys::{OK, Size};
use crate::tcl::{Interp, Obj};

/// The forms of a value that Tcl treats differently when it concatenates strings.
#[derive(Clone, Copy, PartialEq)]
pub enum Representation {
    /// A string form, with no other form or that of the `string` type.
    Utf8,
    /// The `string` type with no string form: only `Tcl_UniChar`s.
    Unicode,
    /// `TclIsPureByteArray`, which on 8.6 also means that there is no string form.
    Bytes,
    Other,
}

/// The length of a text and the room that it has, counted in bytes or in characters, whichever it is held as.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub len: usize,
    pub room: usize,
}

/// The size of a dictionary's hash table.
#[derive(Clone, Copy)]
pub(super) struct DictSize {
    pub keys: usize,
    pub buckets: usize,
    /// Whether a search of the dictionary, such as `dict for`, is under way. That need not show in the value's
    /// `refCount`, and `Tcl_DictObjNext` panics if the dictionary has been changed.
    pub is_searched: bool,
}

impl Obj {
    #[inline]
    pub fn representation(&self) -> Representation {
        if self.is_bare_text() || self.is(Type::String) {
            if self.has_string() { Representation::Utf8 } else { Representation::Unicode }
        } else if self.is(Type::ByteArray) && (cfg!(tcl9) || !self.has_string()) {
            Representation::Bytes
        } else {
            Representation::Other
        }
    }

    /// The first byte of the string form, if there is one.
    #[inline]
    pub fn first_byte(&self) -> Option<u8> {
        // SAFETY: the bytes are not kept.
        unsafe { self.bytes() }.first().copied()
    }

    /// Whether the value has a form that matters to an inner command, such as that of a list. It would lose that form
    /// if it were also the name of the variable, and were looked up.
    #[inline]
    pub fn has_form_to_lose(&self) -> bool {
        let is_shared_text = self.is(Type::String) && self.is_shared();
        is_shared_text || self.is_cached_list() || self.is_dict() || self.is(Type::ByteArray)
    }

    /// Whether the value can be seen to be empty, without making its string form.
    #[inline]
    pub fn is_known_empty(&self, checked: Checked) -> bool {
        if self.has_string() {
            return self.is_empty_string();
        }
        if self.is_stored_list() {
            // SAFETY: the value is a stored list.
            return unsafe { version::unshared_storage(self.as_ptr()) }.is_some_and(|storage| storage.len == 0);
        }
        self.extent(checked).is_some_and(|extent| extent.len == 0)
    }

    /// Whether the value is no byte array, and its string form is `tclEmptyStringRep` itself. When 8.6 joins bytes with
    /// that empty string, the result is still bytes. With any other empty string it is text.
    #[inline(never)]
    pub fn is_empty_among_bytes(&self) -> bool {
        if !self.is_empty_string() || self.is(Type::ByteArray) {
            return false;
        }
        // SAFETY: both values are alive.
        unsafe { (*self.as_ptr()).bytes == (*Obj::empty().as_ptr()).bytes }
    }

    /// `TclListObjIsCanonical`: whether this is a stored list whose string form, if any, Tcl made of its elements.
    #[inline]
    pub fn is_canonical_list(&self, _: Checked) -> bool {
        // SAFETY: the value is a stored list.
        self.is_stored_list() && unsafe { version::is_canonical(self.as_ptr()) }
    }

    /// Converts the value to a list, and says whether it is one. This leaves no message.
    #[inline]
    pub fn convert_to_list(&self, interp: &mut Interp) -> bool {
        self.is_stored_list() || matches!(self.silent_list_len(interp), Ok(Some(_)))
    }

    /// The same for a dictionary.
    #[inline]
    pub fn convert_to_dict(&self, _: &mut Interp) -> bool {
        if self.is_dict() {
            return true;
        }
        let mut size: Size = 0;
        // SAFETY: the value is alive, nothing borrows its internal representation, and the interpreter is optional.
        unsafe { stub!(tcl_DictObjSize(null_mut(), self.as_ptr(), &mut size)) == OK }
    }

    #[inline]
    pub(super) fn string_header(&self, _: Checked) -> Option<values::String> {
        // SAFETY: the type is right.
        if self.is(Type::String) { Some(unsafe { internal_rep::<values::String>(self.as_ptr()).read() }) } else { None }
    }

    /// `None` for a value that is neither bytes nor characters, and has no string form.
    #[inline]
    pub(super) fn extent(&self, checked: Checked) -> Option<Extent> {
        let (len, room) = match (self.representation(), self.string_header(checked)) {
            (Representation::Bytes, _) => {
                // SAFETY: the type is right.
                let bytes = unsafe { internal_rep::<ByteArray>(self.as_ptr()).read() };
                (bytes.used, bytes.allocated)
            }
            (Representation::Unicode, Some(string)) => (string.num_chars, string.max_chars),
            _ if !self.has_string() => return None,
            (_, string) => {
                // SAFETY: the bytes are not kept.
                let len = unsafe { self.bytes() }.len() as Size;
                (len, string.map_or(len, |string| string.allocated.max(string.max_chars)))
            }
        };
        Some(Extent { len: len as usize, room: room as usize })
    }

    #[inline]
    pub(super) fn dict_size(&self, _: Checked) -> Option<DictSize> {
        if !self.is_dict() {
            return None;
        }
        // SAFETY: the type is right.
        unsafe {
            let dict = internal_rep::<Dict>(self.as_ptr());
            Some(DictSize {
                keys: (*dict).table.numEntries as usize,
                buckets: (*dict).table.numBuckets as usize,
                is_searched: (*dict).ref_count > 1,
            })
        }
    }
}
