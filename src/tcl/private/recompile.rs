//! Having Tcl compile a script again before its next run, without disturbing a run that has begun.
//!
//! Changing the `compileEpoch` of a `ByteCode` would not do. `startCommand` compares that too, so a running script
//! would evaluate its remaining commands from their source, slowly and with the wrong line numbers. This changes two
//! fields that Tcl compares only before a run begins.

use std::{mem, ptr, slice};

use super::Checked;
use super::hash_tables::entries;
use super::layout::{self, ByteCode, LocalCache};
use super::version::find_entry;
use crate::tcl::Interp;

impl Checked {
    /// Marks each script whose instructions pass the test. `lineBCPtr` has every `ByteCode` that is not precompiled.
    pub fn recompile_before_next_run(self, interp: &mut Interp, test: impl Fn(&[u8]) -> bool) {
        // SAFETY: the interpreter is live. `CleanupByteCode` takes code out of the table before it frees that code.
        // `test` may drop a value, and so free a `ByteCode`. Therefore `test` is given a copy of the instructions, and
        // does not run during the search of the table. Each `ByteCode` is looked up in the table again before it is
        // used.
        unsafe {
            let table = (*interp.as_ptr().cast::<layout::Interp>()).lineBCPtr;
            let all: Vec<*mut ByteCode> = entries(table).map(|entry| (*entry).key.oneWordValue.cast()).collect();
            let is_alive = |code: *mut ByteCode| !find_entry(table, code).is_null();
            for code in all.into_iter().filter(|&code| is_alive(code)) {
                let instructions = slice::from_raw_parts((*code).codeStart, (*code).numCodeBytes as usize).to_vec();
                if test(&instructions) && is_alive(code) {
                    mark(code);
                }
            }
        }
    }
}

/// # Safety
/// The code is live, and is not precompiled.
unsafe fn mark(code: *mut ByteCode) {
    // SAFETY: the caller's promise. The engine reads neither field, and `TclFreeLocalCache` frees the new cache.
    unsafe {
        // `TclProcCompileProc` compiles a procedure, a lambda or a method again if its code is not that of its `Proc`.
        if !(*code).procPtr.is_null() {
            (*code).procPtr = ptr::null_mut();
            return;
        }

        // `TclCompileObj` compiles any other script again if the frame has another `LocalCache` than the code has. So
        // do `expr` and `subst`. The code is therefore given a new cache, which no frame has. If only the code holds
        // its present cache, no frame has that one either, and it can stay.
        if let Some(cache) = (*code).localCachePtr.as_mut() {
            if cache.refCount == 1 {
                return;
            }
            cache.refCount -= 1;
        }
        let empty = stub!(tcl_Alloc(size_of::<LocalCache>() as _)).cast::<LocalCache>();
        empty.write(LocalCache { refCount: 1, ..mem::zeroed() });
        (*code).localCachePtr = empty;
    }
}
