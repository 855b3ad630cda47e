//! Editing a dictionary in place, with the host's own functions.

use std::ptr::null_mut;

use super::obj::Type;
use super::private::values::{Dict, internal_rep};
use super::sys::{OK, Size};
use super::{Holder, Interp, Obj};

/// A dictionary that only a variable holds, and the operand that is about to be assigned to it.
pub struct UnsharedDict<'a>(&'a Obj);

impl<'a> UnsharedDict<'a> {
    /// `dict` is an operand on the bytecode stack, from which at most `removals` keys are to be removed.
    #[inline(always)]
    pub fn claim(interp: &Interp, variable: &impl Holder, dict: &'a Obj, removals: usize) -> Option<Self> {
        if !dict.is_dict() || !variable.holds_alone(interp, dict) {
            return None;
        }
        // SAFETY: the value is a dictionary. A holder finds its value only on a host that has been checked.
        let Dict { table, ref_count, .. } = unsafe { internal_rep(dict.as_ptr()) };
        // A hash table never gives up buckets. The host's copy has no more than 4/3 for each key.
        let is_sparse = table.numBuckets as usize > 6 * (table.numEntries as usize).saturating_sub(removals) + 16;
        // A search need not hold the value, and `Tcl_DictObjNext` aborts after a change.
        (*ref_count == 1 && !is_sparse).then_some(UnsharedDict(dict))
    }

    /// The key has a string form.
    #[inline]
    pub fn put(&self, key: &Obj, value: &Obj) {
        assert!(key.has_string());
        // SAFETY: both holders of the dictionary are about to give it up, and it needs no conversion.
        unsafe { self.0.as_unshared(|dict| stub!(tcl_DictObjPut(null_mut(), dict, key.as_ptr(), value.as_ptr()))) };
    }

    /// The key has a string form.
    #[inline]
    pub fn remove(&self, key: &Obj) {
        assert!(key.has_string());
        // SAFETY: as in `put`.
        unsafe { self.0.as_unshared(|dict| stub!(tcl_DictObjRemove(null_mut(), dict, key.as_ptr()))) };
    }

    /// Returns the dictionary, unless it still has a string form. Then nothing has changed, and whether the spelling
    /// does is for the host.
    #[inline]
    pub fn finish(self) -> Option<Obj> {
        (!self.0.has_string()).then(|| self.0.clone())
    }
}

impl Obj {
    /// Whether the value is held as a dictionary at present.
    #[inline]
    pub fn is_dict(&self) -> bool {
        self.is(Type::Dict)
    }

    /// Has the value held as a dictionary, if it is one. This leaves no message, but can run a script.
    #[inline]
    pub fn convert_to_dict(&self) -> bool {
        let mut size: Size = 0;
        // SAFETY: the value is alive, and the interpreter is optional.
        self.is_dict() || unsafe { stub!(tcl_DictObjSize(null_mut(), self.as_ptr(), &mut size)) } == OK
    }

    /// Whether `visit` is true of each key and value in turn. It must run no script, and leave this dictionary alone.
    #[inline]
    pub fn all_pairs(&self, mut visit: impl FnMut(&Obj, &Obj) -> bool) -> bool {
        assert!(self.is_dict());
        let (mut key, mut value, mut is_done) = (null_mut(), null_mut(), 0);
        // SAFETY: the dictionary needs no conversion, and holds the key and the value while they are visited.
        unsafe {
            let mut search = std::mem::zeroed();
            stub!(tcl_DictObjFirst(null_mut(), self.as_ptr(), &mut search, &mut key, &mut value, &mut is_done));
            while is_done == 0 && visit(&Obj::slice(&key, 1)[0], &Obj::slice(&value, 1)[0]) {
                stub!(tcl_DictObjNext(&mut search, &mut key, &mut value, &mut is_done));
            }
            stub!(tcl_DictObjDone(&mut search));
        }
        is_done != 0
    }

    /// The value under a key, if this is held as a dictionary and the key has a string form.
    pub(super) fn dict_value(&self, key: &Obj) -> Option<Obj> {
        let mut value = null_mut();
        (self.is_dict() && key.has_string()).then_some(())?;
        // SAFETY: nothing needs converting, and what comes back is null or held by the dictionary.
        unsafe {
            stub!(tcl_DictObjGet(null_mut(), self.as_ptr(), key.as_ptr(), &mut value));
            (!value.is_null()).then(|| Obj::retain(value))
        }
    }
}
