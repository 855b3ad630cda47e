//! Those of tipx's commands that have a compile procedure.

use crate::tcl::Core;

#[derive(Clone, Copy, PartialEq)]
pub enum Inline {
    Ledit,
    Lindex,
    Lpop,
    Lremove,
    Lset,
    Set,
    /// The `set` of `-strict`. It behaves as Tcl's does, but makes tipx's assignments in place.
    StrictSet,
}

impl Inline {
    pub const ALL: [Inline; 7] =
        [Inline::Ledit, Inline::Lindex, Inline::Lpop, Inline::Lremove, Inline::Lset, Inline::Set, Inline::StrictSet];

    /// Tcl's own command of the same name.
    pub fn core(self) -> Core {
        match self {
            Inline::Ledit => Core::Ledit,
            Inline::Lindex => Core::Lindex,
            Inline::Lpop => Core::Lpop,
            Inline::Lremove => Core::Lremove,
            Inline::Lset => Core::Lset,
            Inline::Set | Inline::StrictSet => Core::Set,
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
