//! What bindgen made of `layout.h`.

#[allow(dead_code, non_camel_case_types, non_snake_case, non_upper_case_globals, unsafe_op_in_unsafe_fn)]
#[allow(unnecessary_transmutes, clippy::all, clippy::undocumented_unsafe_blocks)]
mod generated {
    use crate::tcl::sys::*;

    include!(concat!(env!("OUT_DIR"), "/private.rs"));
}

pub use generated::*;

/// The bit of `atCmdStart` which says that the last instruction was `startCommand`.
pub const AFTER_START_COMMAND: std::ffi::c_int = 1;
/// The value of `atCmdStart` in a script that is to have no `startCommand`. Such a script never checks whether it is
/// out of date.
pub const WITHOUT_START_COMMAND: std::ffi::c_int = 2;

/// Calls a function of Tcl's internal stubs table, which `Tcl_InitStubs` finds along with the public one.
macro_rules! internal {
    ($function:ident($($argument:expr),* $(,)?)) => {
        ((*$crate::tcl::private::layout::tclIntStubsPtr).$function.unwrap_unchecked())($($argument),*)
    };
}
pub(crate) use internal;
