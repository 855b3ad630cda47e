//! Taking a snapshot of a value, which converts nothing.

use super::Representation;
use crate::tcl::private::values::internal_rep;
use crate::tcl::private::{Checked, version};
use crate::tcl::{Obj, Snapshot, Unit};

impl Checked {
    pub fn snapshot(self, value: &Obj) -> Snapshot {
        // SAFETY: the bytes are not kept.
        let string_len = unsafe { value.bytes() }.len();
        let plain = |unit, len| Snapshot {
            value: value.as_ptr().addr(),
            storage: 0,
            start: 0,
            shares_storage: false,
            unit,
            len,
            string_len,
        };
        // SAFETY: the elements are not kept, and only a stored list has them.
        unsafe {
            if let Some(elements) = value.elements_unchecked() {
                return Snapshot {
                    storage: internal_rep::<u8>(value.as_ptr()).addr(),
                    start: elements.as_ptr().addr(),
                    shares_storage: version::unshared_storage(value.as_ptr()).is_none(),
                    ..plain(Unit::Elements, elements.len())
                };
            }
        }
        if let Some(table) = value.table(self) {
            return plain(Unit::Keys, table.keys);
        }
        let unit = if value.representation() == Representation::Bytes { Unit::Bytes } else { Unit::Characters };
        plain(unit, value.extent(self).map_or(0, |extent| extent.len))
    }
}
