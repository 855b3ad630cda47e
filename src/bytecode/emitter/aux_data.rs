//! Adding `AuxData`, such as a jump table, to the code. Tcl does not export `TclCreateAuxData`.

use std::slice;

use super::Emitter;
use crate::tcl::private::layout::AuxData;
use crate::tcl::sys::stub;

impl Emitter<'_> {
    pub fn aux_data(&self) -> &[AuxData] {
        // SAFETY: the array has that many items, and stays as it is while this is borrowed.
        unsafe { slice::from_raw_parts((*self.env).auxDataArrayPtr, (*self.env).auxDataArrayNext as usize) }
    }

    /// Adds an item, and returns its index.
    ///
    /// # Safety
    /// The item's type is static, and its functions take the item's data, which the code now owns.
    pub unsafe fn add_aux_data(&mut self, item: AuxData) -> usize {
        let env = self.env;
        let index = self.aux_data().len();
        // SAFETY: the array has room before it is written to.
        unsafe {
            if (*env).auxDataArrayNext == (*env).auxDataArrayEnd {
                self.double_aux_data();
            }
            (*env).auxDataArrayPtr.add(index).write(item);
            (*env).auxDataArrayNext += 1;
        }
        index
    }

    #[cold]
    fn double_aux_data(&mut self) {
        let env = self.env;
        // SAFETY: the array starts inside the environment, and moves to Tcl's heap, which never returns null.
        unsafe {
            (*env).auxDataArrayEnd *= 2;
            let larger =
                stub!(tcl_Alloc(((*env).auxDataArrayEnd as usize * size_of::<AuxData>()) as _)).cast::<AuxData>();
            larger.copy_from_nonoverlapping((*env).auxDataArrayPtr, (*env).auxDataArrayNext as usize);
            if (*env).mallocedAuxDataArray as u8 != 0 {
                stub!(tcl_Free((*env).auxDataArrayPtr.cast()));
            }
            (*env).auxDataArrayPtr = larger;
            (*env).mallocedAuxDataArray = true as _;
        }
    }
}
