//! Editing a dictionary in place, with the host's own functions.

use std::ptr::null_mut;

use super::in_place::is_small;
use super::obj::Type;
use super::private::values::{Dict, internal_rep};
use super::sys::{OK, Size};
use super::{Holder, Interp, Obj};

/// A dictionary that only a variable holds, and the operand that is about to be assigned to it.
///
/// An edit returns the dictionary; or `None`, having changed nothing, if it is for the host.
pub struct UnsharedDict<'a>(&'a Obj);

impl<'a> UnsharedDict<'a> {
    /// `dict` is an operand on the bytecode stack.
    #[inline(always)]
    pub fn claim(interp: &Interp, variable: &impl Holder, dict: &'a Obj) -> Option<Self> {
        // A search need not hold the value, and `Tcl_DictObjNext` aborts after a change.
        (variable.holds_alone(interp, dict) && dict.dict_rep()?.ref_count == 1).then_some(UnsharedDict(dict))
    }

    /// A hash table never gives up buckets. The host's copy has no more than 4/3 for each key.
    #[inline(always)]
    fn admits(&self, added: usize, removed: usize) -> Option<()> {
        let table = &self.0.dict_rep()?.table;
        let kept = (table.numEntries as usize).checked_sub(removed)?;
        (is_small(added, removed, kept) && table.numBuckets as usize <= 6 * kept + 16).then_some(())
    }

    #[inline(always)]
    pub fn put(self, pairs: &[[Obj; 2]]) -> Option<Obj> {
        self.admits(pairs.len(), 0).filter(|()| pairs.iter().all(|[key, _]| key.has_string()))?;
        pairs.iter().for_each(|[key, value]| self.put_one(key, value));
        Some(self.0.clone())
    }

    #[inline(always)]
    pub fn merge(self, other: &Obj) -> Option<Obj> {
        self.admits(other.dict_rep()?.table.numEntries as usize, 0)?;
        let (mut key, mut value, mut is_done) = (null_mut(), null_mut(), 0);
        // SAFETY: the other dictionary needs no conversion, and holds its keys, which have string forms, and values.
        // A search ends itself after the last pair.
        unsafe {
            let mut search = std::mem::zeroed();
            stub!(tcl_DictObjFirst(null_mut(), other.as_ptr(), &mut search, &mut key, &mut value, &mut is_done));
            while is_done == 0 {
                self.put_one(&Obj::slice(&key, 1)[0], &Obj::slice(&value, 1)[0]);
                stub!(tcl_DictObjNext(&mut search, &mut key, &mut value, &mut is_done));
            }
        }
        Some(self.0.clone())
    }

    #[inline(always)]
    pub fn remove(self, keys: &[Obj]) -> Option<Obj> {
        self.admits(0, keys.len()).filter(|()| keys.iter().all(Obj::has_string))?;
        for key in keys {
            // SAFETY: as in `put_one`.
            unsafe { self.0.as_unshared(|dict| stub!(tcl_DictObjRemove(null_mut(), dict, key.as_ptr()))) };
        }
        // With a string form still, it had none of the keys. Whether its spelling changes then is for the host.
        (!self.0.has_string()).then(|| self.0.clone())
    }

    #[inline(always)]
    fn put_one(&self, key: &Obj, value: &Obj) {
        // SAFETY: both holders of the dictionary are about to give it up, and it needs no conversion.
        unsafe { self.0.as_unshared(|dict| stub!(tcl_DictObjPut(null_mut(), dict, key.as_ptr(), value.as_ptr()))) };
    }
}

impl Obj {
    #[inline(always)]
    fn dict_rep(&self) -> Option<&Dict> {
        // SAFETY: the type is right. Only compiled code asks, on a host that has been checked.
        self.is_dict().then(|| unsafe { internal_rep(self.as_ptr()) })
    }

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
