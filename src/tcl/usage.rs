//! What follows a name in the host's own `wrong # args` messages, which 8.5 words differently.

use std::ffi::CStr;

const IS_85: bool = cfg!(tcl = "8.5");

pub const LINDEX: &CStr = if IS_85 { c"list ?index...?" } else { c"list ?index ...?" };
pub const LSET: &CStr = if IS_85 { c"listVar ?index? ?index...? value" } else { c"listVar ?index? ?index ...? value" };
