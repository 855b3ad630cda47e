//! What bindgen made of `tcl.h`, and the way to call it.

#[allow(dead_code, non_camel_case_types, non_snake_case, non_upper_case_globals, unsafe_op_in_unsafe_fn)]
#[allow(unnecessary_transmutes, clippy::all, clippy::undocumented_unsafe_blocks)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/public.rs"));
}

use std::ffi::c_int;

pub use generated::*;

/// Tcl's type for lengths and counts.
#[cfg(tcl9)]
pub type Size = Tcl_Size;
#[cfg(not(tcl9))]
pub type Size = c_int;

pub const OK: c_int = TCL_OK as c_int;
pub const ERROR: c_int = TCL_ERROR as c_int;

/// Calls a function of Tcl's public API. Going through the stubs table keeps the library free of libtcl.
macro_rules! stub {
    ($function:ident($($argument:expr),* $(,)?)) => {
        ((*$crate::tcl::sys::tclStubsPtr).$function.unwrap_unchecked())($($argument),*)
    };
}
#[allow(unused_imports, reason = "outside this folder only the compiler has a use for it")]
pub(crate) use stub;

/// Whether the host has the major and minor version of the headers. Only the public API is the same in any other.
///
/// # Safety
/// The stubs table has been set up.
pub unsafe fn is_version_of_headers() -> bool {
    let (mut major, mut minor) = (0, 0);
    // SAFETY: the caller's promise, and each part is optional.
    unsafe { stub!(tcl_GetVersion(&mut major, &mut minor, std::ptr::null_mut(), std::ptr::null_mut())) };
    (major as u32, minor as u32) == (TCL_MAJOR_VERSION, TCL_MINOR_VERSION)
}
