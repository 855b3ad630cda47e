//! Tcl values.

use std::ops::Deref;
use std::ptr::{self, NonNull};
use std::slice;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::sys::{OK, Size, Tcl_Obj, Tcl_ObjType};
use super::{Error, Result, memory};

/// The host's own types that tipx tells apart.
#[derive(Clone, Copy)]
#[cfg_attr(not(private_headers), allow(dead_code, reason = "only assignments ask for most of them"))]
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
    let [string, bytes, dict] = unsafe {
        [stub!(tcl_NewUnicodeObj(&0, 0)), stub!(tcl_NewByteArrayObj(&0, 0)), stub!(tcl_NewDictObj())]
            .map(|new| Obj::retain(new))
    };
    for (kind, sample) in TYPES.iter().zip([Obj::int(0), Obj::list(&[Obj::int(0)]), string, bytes, dict]) {
        kind.store(sample.type_ptr().cast_mut(), Relaxed);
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

    /// A list of a few elements. Long ones are built by editing, which can report a lack of memory.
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

    /// Runs one of Tcl's editing functions, which abort unless the value has just one reference.
    ///
    /// # Safety
    /// None of the value's other references is used for anything but the edit.
    #[inline(always)]
    pub(super) unsafe fn as_unshared<T>(&self, call: impl FnOnce(*mut Tcl_Obj) -> T) -> T {
        let raw = self.as_ptr();
        // SAFETY: the count is put right before anything can drop a reference.
        unsafe {
            let others = std::mem::replace(&mut (*raw).refCount, 1) - 1;
            let outcome = call(raw);
            (*raw).refCount += others;
            outcome
        }
    }

    pub(super) fn duplicate(&self) -> Obj {
        // SAFETY: Tcl returns a new value or does not return.
        unsafe { Obj::retain(stub!(tcl_DuplicateObj(self.as_ptr()))) }
    }

    /// The same, with an error in the place of Tcl's panic if there is no room for the string form.
    pub(super) fn try_duplicate(&self) -> Result<Obj> {
        if self.has_string() && !memory::fits(self.text()?.len()) {
            return Err(Error::no_memory());
        }
        Ok(self.duplicate())
    }

    #[inline]
    pub fn references(&self) -> usize {
        // SAFETY: this reference keeps the value alive.
        unsafe { (*self.as_ptr()).refCount as usize }
    }

    #[inline]
    pub(super) fn is_shared(&self) -> bool {
        self.references() > 1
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

    /// The value's type, if that is one of Tcl 9's lists that compute their elements.
    #[inline]
    pub(super) fn abstract_list_type(&self) -> Option<&Tcl_ObjType> {
        #[cfg(tcl9)]
        {
            const FIRST_FIELD: usize = std::mem::offset_of!(Tcl_ObjType, indexProc);
            let kind = self.type_ptr();
            // SAFETY: a type's version is the size of its structure, which says whether it has these fields.
            let kind = unsafe { (!kind.is_null() && (*kind).version > FIRST_FIELD).then(|| &*kind) }?;
            (kind.lengthProc.is_some() && (kind.indexProc.is_some() || kind.getElementsProc.is_some())).then_some(kind)
        }
        #[cfg(not(tcl9))]
        None
    }

    #[inline]
    pub fn is_abstract_list(&self) -> bool {
        self.abstract_list_type().is_some()
    }

    /// Whether reading the value could call on an abstract list: this one, or one inside it that needs a string form.
    #[inline]
    pub fn may_run_scripts(&self) -> bool {
        cfg!(tcl9) && self.cached_int().is_none() && (!self.has_string() || self.is_abstract_list())
    }

    /// `None`, with no message left, if the value is no list.
    #[inline]
    pub fn silent_list_len(&self) -> Option<usize> {
        let mut len: Size = 0;
        // SAFETY: the value is alive, and the interpreter is optional.
        let status = unsafe { stub!(tcl_ListObjLength(ptr::null_mut(), self.as_ptr(), &mut len)) };
        (status == OK).then_some(len as usize)
    }

    /// The value, if it is held as a machine integer at present.
    #[inline]
    pub fn cached_int(&self) -> Option<i64> {
        if !self.is(Type::Int) {
            return None;
        }
        // SAFETY: the type says which member of the union is in use.
        unsafe {
            let held = &(*self.as_ptr()).internalRep;
            Some(if cfg!(tcl9) { held.wideValue } else { held.longValue as _ })
        }
    }

    /// What the host makes of the value where it wants a C `int`.
    #[cold]
    pub fn c_int(&self) -> Option<i32> {
        let mut int = 0;
        // SAFETY: the value is alive, and the interpreter is optional.
        (unsafe { stub!(tcl_GetIntFromObj(ptr::null_mut(), self.as_ptr(), &mut int)) } == OK).then_some(int)
    }

    /// Has a text held as an integer from now on, if it is one. Any other form is left as it is.
    #[inline]
    pub fn cache_as_int(&self) {
        if self.is_bare_text() || self.is(Type::String) {
            // SAFETY: the value is alive, and keeps its string.
            unsafe { stub!(tcl_GetWideIntFromObj(ptr::null_mut(), self.as_ptr(), &mut 0)) };
        }
    }

    /// The string form. Asking for it converts nothing, so a list that is also read as an index stays a list.
    #[inline]
    pub fn text(&self) -> Result<Text> {
        if !self.has_string() {
            // The string form of an abstract list takes a value for each element.
            let fits = |len: usize| memory::is_available(len.saturating_mul(size_of::<Tcl_Obj>()));
            if self.is_abstract_list() && !self.silent_list_len().is_some_and(fits) {
                return Err(Error::no_memory());
            }
            // SAFETY: this reference keeps the value alive, and the length is optional.
            unsafe { stub!(tcl_GetStringFromObj(self.as_ptr(), ptr::null_mut())) };
        }
        Ok(Text(self.clone()))
    }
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

impl PartialEq for Text {
    fn eq(&self, other: &Text) -> bool {
        **self == **other
    }
}

impl Deref for Text {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        let raw = self.0.as_ptr();
        // SAFETY: `Obj::text` made the string form, and a shared value keeps it.
        unsafe { slice::from_raw_parts((*raw).bytes.cast(), (*raw).length as usize) }
    }
}
