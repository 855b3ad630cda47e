//! What bindgen made of `private.h`.
#![allow(dead_code, non_camel_case_types, non_snake_case, non_upper_case_globals, unsafe_op_in_unsafe_fn, clippy::all)]
#![allow(clippy::undocumented_unsafe_blocks)]

use crate::tcl::sys::*;

include!(concat!(env!("OUT_DIR"), "/private.rs"));

/// Calls a function of Tcl's internal stubs table.
macro_rules! internal {
    ($function:ident($($argument:expr),* $(,)?)) => {
        ((*$crate::compile::private::tclIntStubsPtr).$function.unwrap_unchecked())($($argument),*)
    };
}
pub(super) use internal;
