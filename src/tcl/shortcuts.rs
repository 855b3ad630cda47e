//! Questions that Tcl's private structures answer much faster than its public API.

use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::{Interp, Obj};

/// The compiler supplies these once it has checked the host. Everything works without them.
pub struct Shortcuts {
    /// The element array of a stored list, unless a duplicate shares it.
    pub exclusive_elements: unsafe fn(list: &Obj) -> Option<NonNull<[Obj]>>,
    /// Where a variable keeps its value, if it has one and nothing watches or forbids a change to it.
    pub plain_variable: fn(&Interp, name: &Obj) -> Option<NonNull<Obj>>,
}

static INSTALLED: AtomicPtr<Shortcuts> = AtomicPtr::new(ptr::null_mut());

impl Shortcuts {
    #[cfg(private_headers)]
    pub fn install(shortcuts: Option<&'static Shortcuts>) {
        INSTALLED.store(shortcuts.map_or(ptr::null(), ptr::from_ref).cast_mut(), Relaxed);
    }

    #[inline]
    pub(super) fn get() -> Option<&'static Shortcuts> {
        // SAFETY: the pointer is null, or came from a static reference.
        unsafe { INSTALLED.load(Relaxed).as_ref() }
    }
}
