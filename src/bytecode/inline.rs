//! Those of tipx's commands that have a compile procedure.

use std::ffi::CStr;

#[derive(Clone, Copy, PartialEq)]
pub enum Inline {
    Ledit,
    Lindex,
    Lpop,
    Lremove,
    Lset,
    Set,
    /// Tcl's own `set`, with only its assignments in place.
    StrictSet,
}

impl Inline {
    pub const ALL: [Inline; 7] =
        [Inline::Ledit, Inline::Lindex, Inline::Lpop, Inline::Lremove, Inline::Lset, Inline::Set, Inline::StrictSet];

    /// The name of Tcl's own command, where it has one.
    pub fn name(self) -> &'static CStr {
        match self {
            Inline::Ledit => c"ledit",
            Inline::Lindex => c"lindex",
            Inline::Lpop => c"lpop",
            Inline::Lremove => c"lremove",
            Inline::Lset => c"lset",
            Inline::Set | Inline::StrictSet => c"set",
        }
    }

    /// Whether the first argument names a variable whose list is edited.
    pub fn edits_variable(self) -> bool {
        matches!(self, Inline::Ledit | Inline::Lpop | Inline::Lset)
    }

    /// Whether all that Tcl's own compiler emits for the command is right for tipx's too.
    pub fn core_agrees(self) -> bool {
        matches!(self, Inline::Lindex | Inline::Set | Inline::StrictSet)
    }
}
