//! Editing a dictionary in place, with the host's own functions.

use std::ptr::null_mut;

use super::Unshared;
use super::representation::DictSize;
use super::room::{self, Change};
use crate::tcl::Obj;
use crate::tcl::sys::Tcl_Obj;

/// A dictionary that can be edited. Each edit returns the dictionary. Or it returns `None`, having changed nothing, to
/// leave the edit to Tcl.
pub struct UnsharedDict<'a> {
    unshared: Unshared<'a>,
    size: DictSize,
}

impl<'a> Unshared<'a> {
    #[inline]
    pub fn dict(self) -> Option<UnsharedDict<'a>> {
        let size = self.value.dict_size(self.checked)?;
        if size.is_searched { None } else { Some(UnsharedDict { unshared: self, size }) }
    }
}

impl UnsharedDict<'_> {
    /// A key that is put may be there already, and then adds nothing. So the limit on buckets does not count the added
    /// keys.
    #[inline]
    fn fits(&self, added: usize, removed: usize) -> bool {
        let change = Change { len: self.size.keys, added, removed };
        change.fits(self.size.buckets, |len| room::dict::most_buckets(len - added))
    }

    #[inline]
    pub fn put(mut self, pairs: &[[Obj; 2]]) -> Option<Obj> {
        if !self.fits(pairs.len(), 0) || !pairs.iter().all(|[key, _]| key.has_string()) {
            return None;
        }
        for [key, value] in pairs {
            // SAFETY: both are alive, and the key has a string form.
            unsafe { self.put_one(key.as_ptr(), value.as_ptr()) };
        }
        Some(self.unshared.value.clone())
    }

    #[inline]
    pub fn merge(mut self, other: &Obj) -> Option<Obj> {
        if !self.fits(other.dict_size(self.unshared.checked)?.keys, 0) {
            return None;
        }
        let mut key = null_mut();
        let mut value = null_mut();
        let mut is_done = 0;
        // SAFETY: the other dictionary needs no conversion, and holds its keys, which have string forms, and values.
        // A search ends itself after the last pair.
        unsafe {
            let mut search = std::mem::zeroed();
            stub!(tcl_DictObjFirst(null_mut(), other.as_ptr(), &mut search, &mut key, &mut value, &mut is_done));
            while is_done == 0 {
                self.put_one(key, value);
                stub!(tcl_DictObjNext(&mut search, &mut key, &mut value, &mut is_done));
            }
        }
        Some(self.unshared.value.clone())
    }

    #[inline]
    pub fn remove(self, keys: &[Obj]) -> Option<Obj> {
        if !self.fits(0, keys.len()) || !keys.iter().all(Obj::has_string) {
            return None;
        }
        let dict = self.unshared.value;
        for key in keys {
            // SAFETY: as in `put_one`.
            unsafe { dict.as_unshared(|dict| stub!(tcl_DictObjRemove(null_mut(), dict, key.as_ptr()))) };
        }
        // If the dictionary still has its string form, it had none of the keys, and nothing has changed. Tcl's own
        // result may drop that string form even then, and so lose spacing such as that of `a   1`. So leave that case
        // to Tcl.
        if dict.has_string() { None } else { Some(dict.clone()) }
    }

    /// # Safety
    /// Both are live, and the key has a string form.
    #[inline]
    unsafe fn put_one(&mut self, key: *mut Tcl_Obj, value: *mut Tcl_Obj) {
        // SAFETY: both holders of the dictionary are about to give it up, and it needs no conversion.
        unsafe { self.unshared.value.as_unshared(|dict| stub!(tcl_DictObjPut(null_mut(), dict, key, value))) };
    }
}
