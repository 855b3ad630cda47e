//! Tcl values.

use std::ops::Deref;
use std::ptr::{self, NonNull};
use std::slice;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::sys::{OK, Size, Tcl_Obj, Tcl_ObjType};
use super::{Converter, Error, Result};
use crate::os::memory;

/// The host's own types that tipx tells apart.
#[derive(Clone, Copy)]
pub(super) enum Type {
    Int,
    List,
    String,
    ByteArray,
    Dict,
}

static TYPES: [AtomicPtr<Tcl_ObjType>; 5] = [const { AtomicPtr::new(ptr::null_mut()) }; _];

impl Type {
    #[inline]
    pub(super) fn as_ptr(self) -> *const Tcl_ObjType {
        TYPES[self as usize].load(Relaxed)
    }
}

/// Learns the host's types from samples, since Tcl 9 does not register them all by name.
pub(super) fn learn_types() {
    // SAFETY: Tcl returns a new value or does not return, and reads nothing of an empty array.
    let samples = unsafe {
        [
            (Type::Int, Obj::int(0)),
            (Type::List, Obj::list(&[Obj::int(0)])),
            (Type::String, Obj::retain(stub!(tcl_NewUnicodeObj(&0, 0)))),
            (Type::ByteArray, Obj::retain(stub!(tcl_NewByteArrayObj(&0, 0)))),
            (Type::Dict, Obj::retain(stub!(tcl_NewDictObj()))),
        ]
    };
    for (kind, sample) in samples {
        TYPES[kind as usize].store(sample.type_ptr().cast_mut(), Relaxed);
    }
}

/// One counted reference to a Tcl value. An array of `Tcl_Obj *` is a slice of these.
#[repr(transparent)]
pub struct Obj(NonNull<Tcl_Obj>);

impl Obj {
    /// Takes a new reference.
    ///
    /// # Safety
    /// `raw` is a live value of this thread.
    #[inline]
    pub unsafe fn retain(raw: *mut Tcl_Obj) -> Obj {
        // SAFETY: the caller's promise.
        unsafe {
            (*raw).refCount += 1;
            Obj(NonNull::new_unchecked(raw))
        }
    }

    /// The same for what a function of Tcl's returns, where null means that there is no value.
    ///
    /// # Safety
    /// `raw` is null, or a live value of this thread.
    #[inline]
    pub unsafe fn retain_optional(raw: *mut Tcl_Obj) -> Option<Obj> {
        // SAFETY: the caller's promise.
        if raw.is_null() { None } else { Some(unsafe { Obj::retain(raw) }) }
    }

    /// Views references that someone else owns.
    ///
    /// # Safety
    /// `start` is not null, and points to `len` counted references that stay as they are for `'a`.
    #[inline]
    pub unsafe fn slice<'a>(start: *const *mut Tcl_Obj, len: usize) -> &'a [Obj] {
        // SAFETY: the caller's promise, and `Obj` has the layout of a pointer.
        unsafe { slice::from_raw_parts(start.cast(), len) }
    }

    pub fn empty() -> Obj {
        // SAFETY: Tcl returns a new value or does not return.
        unsafe { Obj::retain(stub!(tcl_NewObj())) }
    }

    /// A string from bytes in Tcl's own variant of UTF-8. One that Tcl cannot hold is cut short.
    pub fn string(text: impl AsRef<[u8]>) -> Obj {
        let text = text.as_ref();
        let len = text.len().min(Size::MAX as usize - 1);
        // SAFETY: Tcl copies `len` bytes, which `text` has.
        unsafe { Obj::retain(stub!(tcl_NewStringObj(text.as_ptr().cast(), len as Size))) }
    }

    pub fn int(value: i64) -> Obj {
        // SAFETY: Tcl returns a new value or does not return.
        unsafe { Obj::retain(stub!(tcl_NewWideIntObj(value))) }
    }

    /// A list of these elements. Tcl panics if there is no memory for it, so a caller checks first for a long one.
    pub fn list(elements: &[Obj]) -> Obj {
        // SAFETY: Tcl takes references of its own to the elements.
        unsafe { Obj::retain(stub!(tcl_NewListObj(elements.len() as Size, elements.as_ptr().cast()))) }
    }

    /// A list of a few strings.
    pub fn words(words: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Obj {
        Obj::list(&words.into_iter().map(Obj::string).collect::<Vec<_>>())
    }

    #[inline]
    pub fn as_ptr(&self) -> *mut Tcl_Obj {
        self.0.as_ptr()
    }

    /// Whether both are references to one `Tcl_Obj`.
    #[inline]
    pub fn is_same(&self, other: &Obj) -> bool {
        self.0 == other.0
    }

    /// Runs one of Tcl's editing functions, which panic unless the value has just one reference.
    ///
    /// # Safety
    /// The value's other holders do not use it during the call, and do not need its old contents afterwards.
    #[inline]
    pub(super) unsafe fn as_unshared<T>(&self, call: impl FnOnce(*mut Tcl_Obj) -> T) -> T {
        let raw = self.as_ptr();
        // SAFETY: the count is put right before anything can drop a reference.
        unsafe {
            let others = (*raw).refCount - 1;
            (*raw).refCount = 1;
            let outcome = call(raw);
            (*raw).refCount += others;
            outcome
        }
    }

    /// `Tcl_DuplicateObj`. If there is no memory to copy the string form, this gives an error where Tcl would panic.
    pub(super) fn duplicate(&self, interp: &mut Converter) -> Result<Obj> {
        if self.cached_text().is_some_and(|text| !memory::fits(text.len())) {
            return Err(Error::no_memory());
        }
        if self.is_abstract_list() {
            interp.for_abstract_list()?;
        }
        // SAFETY: Tcl returns a new value or does not return.
        Ok(unsafe { Obj::retain(stub!(tcl_DuplicateObj(self.as_ptr()))) })
    }

    /// Whether the value has no form but its string.
    #[inline]
    pub(super) fn is_bare_text(&self) -> bool {
        self.type_ptr().is_null()
    }

    #[inline]
    pub fn has_string(&self) -> bool {
        // SAFETY: this reference keeps the value alive.
        unsafe { !(*self.as_ptr()).bytes.is_null() }
    }

    /// Whether it has a string form, and that is empty.
    #[inline]
    pub fn is_empty_string(&self) -> bool {
        // SAFETY: this reference keeps the value alive.
        self.has_string() && unsafe { (*self.as_ptr()).length == 0 }
    }

    #[inline]
    pub(super) fn type_ptr(&self) -> *const Tcl_ObjType {
        // SAFETY: this reference keeps the value alive.
        unsafe { (*self.as_ptr()).typePtr }
    }

    #[inline]
    pub(super) fn is(&self, kind: Type) -> bool {
        self.type_ptr() == kind.as_ptr()
    }

    /// Whether the value is held as an array of elements at present.
    #[inline]
    pub fn is_stored_list(&self) -> bool {
        self.is(Type::List)
    }

    /// Whether the value is held as a dictionary at present.
    #[inline]
    pub fn is_dict(&self) -> bool {
        self.is(Type::Dict)
    }

    /// The value's type, if that is one of Tcl 9's lists that compute their elements.
    #[cfg(tcl9)]
    #[inline]
    pub(super) fn abstract_list_type(&self) -> Option<&'static Tcl_ObjType> {
        const FIRST_FIELD: usize = std::mem::offset_of!(Tcl_ObjType, indexProc);
        let kind = self.type_ptr();
        // SAFETY: a type is static. Its version is the size of its structure, which says whether it has these fields.
        let kind = unsafe {
            if kind.is_null() || (*kind).version <= FIRST_FIELD {
                return None;
            }
            &*kind
        };
        let has_elements = kind.indexProc.is_some() || kind.getElementsProc.is_some();
        if kind.lengthProc.is_some() && has_elements { Some(kind) } else { None }
    }

    #[inline]
    pub fn is_abstract_list(&self) -> bool {
        #[cfg(tcl9)]
        return self.abstract_list_type().is_some();
        #[cfg(not(tcl9))]
        false
    }

    /// The value, if it is held as a machine integer at present.
    #[inline]
    pub fn cached_int(&self) -> Option<i64> {
        if !self.is(Type::Int) {
            return None;
        }
        // SAFETY: the type says which member of the union is in use.
        unsafe {
            let held = (*self.as_ptr()).internalRep;
            Some(if cfg!(tcl9) { held.wideValue } else { held.longValue as _ })
        }
    }

    /// Converts a text to an integer, if it is one. A value that is held in any other form is left as it is.
    pub fn cache_as_int(&self) {
        if self.is_bare_text() || self.is(Type::String) {
            // SAFETY: the value is alive, and keeps its string. No function of this wrapper lends out the internal
            // representation of a text.
            unsafe { stub!(tcl_GetWideIntFromObj(ptr::null_mut(), self.as_ptr(), &mut 0)) };
        }
    }

    /// The string form, if there is one already.
    #[inline]
    pub fn cached_text(&self) -> Option<Text> {
        if self.has_string() { Some(Text(self.clone())) } else { None }
    }

    /// The string form. Asking for it converts nothing, so a list that is also read as an index stays a list.
    #[inline]
    pub fn text(&self, interp: &mut Converter) -> Result<Text> {
        self.make_string(interp)?;
        Ok(Text(self.clone()))
    }

    /// The same, with an error if there is no room for the copies that it takes to quote it or to parse it.
    pub fn text_to_copy(&self, interp: &mut Converter) -> Result<Text> {
        let text = self.text(interp)?;
        if memory::fits_copies(&text) { Ok(text) } else { Err(Error::no_memory()) }
    }

    /// Gives the value a string form. An error leaves no message in the interpreter.
    #[inline(always)]
    pub fn make_string(&self, interp: &mut Converter) -> Result<()> {
        if self.has_string() { Ok(()) } else { self.update_string(interp) }
    }

    fn update_string(&self, interp: &mut Converter) -> Result<()> {
        if self.is_abstract_list() {
            // To print an abstract list, Tcl makes a value for each of its elements.
            let fits = |len: usize| memory::is_available(len.saturating_mul(size_of::<Tcl_Obj>()));
            if !self.silent_list_len(interp)?.is_some_and(fits) {
                return Err(Error::no_memory());
            }
        }
        if !self.may_get_string(interp) {
            return Err(Error::NeedsScript);
        }
        // SAFETY: this reference keeps the value alive, and the length is optional.
        unsafe { stub!(tcl_GetStringFromObj(self.as_ptr(), ptr::null_mut())) };
        Ok(())
    }

    /// Whether `Tcl_GetString` may be called. To make a string form, Tcl may call a function of an abstract list inside
    /// the value, and that can run a script.
    #[inline]
    pub(super) fn may_get_string(&self, interp: &mut Converter) -> bool {
        let needs_no_script = cfg!(not(tcl9)) || self.has_string() || self.is(Type::Int) || self.is(Type::String);
        needs_no_script || interp.for_abstract_list().is_ok()
    }

    /// The string form, or nothing if there is none.
    ///
    /// # Safety
    /// Nothing edits the value while the result is in use.
    #[inline]
    pub(super) unsafe fn bytes(&self) -> &[u8] {
        let raw = self.as_ptr();
        // SAFETY: this reference keeps the value alive, and only an edit takes its string form away.
        unsafe {
            if self.has_string() { slice::from_raw_parts((*raw).bytes.cast(), (*raw).length as usize) } else { &[] }
        }
    }
}

/// What the host makes of a text where it wants a C `int`.
#[cold]
pub fn read_as_c_int(text: &str) -> Option<i32> {
    let mut int = 0;
    // SAFETY: the value is new, and the interpreter is optional.
    let status = unsafe { stub!(tcl_GetIntFromObj(ptr::null_mut(), Obj::string(text).as_ptr(), &mut int)) };
    if status == OK { Some(int) } else { None }
}

impl Clone for Obj {
    #[inline]
    fn clone(&self) -> Obj {
        // SAFETY: this reference keeps the value alive.
        unsafe { Obj::retain(self.as_ptr()) }
    }
}

impl Drop for Obj {
    #[inline]
    fn drop(&mut self) {
        let raw = self.as_ptr();
        // SAFETY: gives up the one reference that `self` owns, as `Tcl_DecrRefCount` does.
        unsafe {
            (*raw).refCount -= 1;
            if (*raw).refCount <= 0 {
                stub!(tclFreeObj(raw));
            }
        }
    }
}

/// The bytes of a value, which need not be valid UTF-8. Its reference makes the value shared, so they cannot change.
#[derive(Clone)]
pub struct Text(Obj);

impl Deref for Text {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        let raw = self.0.as_ptr();
        // SAFETY: there was a string form, and any other holder finds the value shared.
        unsafe { slice::from_raw_parts((*raw).bytes.cast(), (*raw).length as usize) }
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Text) -> bool {
        **self == **other
    }
}
