//! The proof that the host's private structures are as the headers describe.

use std::ptr::NonNull;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::version;
use crate::tcl::Obj;
use crate::tcl::sys::Tcl_Obj;

/// Safe code can get one only after the host has passed `checks`. It has no size, and it counts for every interpreter
/// of the process.
#[derive(Clone, Copy)]
pub struct Checked(());

static IS_OFFERED: AtomicBool = AtomicBool::new(false);

impl Checked {
    /// # Safety
    /// The host has passed `checks`.
    pub unsafe fn assume() -> Checked {
        Checked(())
    }

    /// The proof, once the host has passed. This is for the called commands, which work without the private structures,
    /// but are much faster with them.
    #[inline]
    pub fn get() -> Option<Checked> {
        if IS_OFFERED.load(Relaxed) { Some(Checked(())) } else { None }
    }

    /// Has `get` return this from now on.
    pub fn offer(self) {
        IS_OFFERED.store(true, Relaxed);
    }

    pub fn withdraw(self) {
        IS_OFFERED.store(false, Relaxed);
    }

    /// The element array of a list, unless another list shares that array.
    ///
    /// # Safety
    /// `list` is a stored list.
    #[inline]
    pub unsafe fn exclusive_elements(self, list: &Obj) -> Option<NonNull<[*mut Tcl_Obj]>> {
        // SAFETY: the caller's promise.
        unsafe { version::exclusive_elements(list.as_ptr()) }
    }
}
