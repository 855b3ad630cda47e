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
pub const BREAK: c_int = TCL_BREAK as c_int;
pub const CONTINUE: c_int = TCL_CONTINUE as c_int;

/// Calls a function of Tcl's public API. Going through the stubs table keeps the library free of libtcl.
macro_rules! stub {
    ($function:ident($($argument:expr),* $(,)?)) => {
        ((*$crate::tcl::sys::tclStubsPtr).$function.unwrap_unchecked())($($argument),*)
    };
}
pub(crate) use stub;

/// The host's major and minor version, and its patch level.
fn version() -> [c_int; 3] {
    let [mut major, mut minor, mut patch] = [0; 3];
    // SAFETY: only code that Tcl has called gets here, so the stubs table has been set up. Each part is optional.
    unsafe { stub!(tcl_GetVersion(&mut major, &mut minor, &mut patch, std::ptr::null_mut())) };
    [major, minor, patch]
}

/// Whether the host has the major and minor version of the headers. In any other version, only the public API can be
/// used.
pub fn is_version_of_headers() -> bool {
    version()[..2] == [TCL_MAJOR_VERSION as c_int, TCL_MINOR_VERSION as c_int]
}

/// The reason, if this host's version rules out inline compilation. Before 8.6.8, no test has shown that Tcl's commands
/// behave as tipx's bytecode assumes.
pub fn check_version() -> Result<(), &'static str> {
    if version() < [8, 6, 8] {
        return Err("inline compilation needs Tcl 8.6.8 or later");
    }
    if !is_version_of_headers() {
        return Err(concat!("the library was built for Tcl ", env!("TIPX_TCL_VERSION"), "; build it for this Tcl"));
    }
    Ok(())
}
