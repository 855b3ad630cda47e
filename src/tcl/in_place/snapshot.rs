//! How a value was held at one moment. A snapshot converts nothing, and holds no reference.

use super::Representation;
use crate::tcl::Obj;
use crate::tcl::private::values::internal_rep;
use crate::tcl::private::{Checked, version};

/// What a value's length is counted in, from the cheapest to copy to the dearest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Unit {
    Bytes,
    /// The length of a text. If the text is held as UTF-8, each of its bytes counts as one.
    Characters,
    Elements,
    Keys,
}

#[derive(Clone, Copy)]
pub struct Snapshot {
    /// The address of the `Tcl_Obj`.
    pub value: usize,
    /// Its `refCount`, without the reference that the snapshot was taken through.
    pub holders: usize,
    /// The addresses of a stored list's storage and of its first element there. Zero for any other value.
    pub storage: usize,
    pub start: usize,
    pub shares_storage: bool,
    pub unit: Unit,
    /// The length in that unit. Zero for a value whose length only its type could tell, such as an abstract list.
    pub len: usize,
    /// The length of the string form, or zero.
    pub string_len: usize,
}

impl Checked {
    #[inline(always)]
    pub fn snapshot(self, value: &Obj) -> Snapshot {
        // SAFETY: the value is alive, nothing of it is kept, and only a stored list has elements.
        unsafe {
            let plain = |unit, len| Snapshot {
                value: value.as_ptr().addr(),
                holders: (*value.as_ptr()).refCount as usize - 1,
                storage: 0,
                start: 0,
                shares_storage: false,
                unit,
                len,
                string_len: value.bytes().len(),
            };
            if let Some(elements) = value.elements_unchecked() {
                return Snapshot {
                    storage: internal_rep::<u8>(value.as_ptr()).addr(),
                    start: elements.as_ptr().addr(),
                    shares_storage: version::unshared_storage(value.as_ptr()).is_none(),
                    ..plain(Unit::Elements, elements.len())
                };
            }
            if let Some(size) = value.dict_size(self) {
                return plain(Unit::Keys, size.keys);
            }
            let unit = if value.representation() == Representation::Bytes { Unit::Bytes } else { Unit::Characters };
            plain(unit, value.extent(self).map_or(0, |extent| extent.len))
        }
    }
}
