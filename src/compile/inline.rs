//! The commands that can be compiled inline.

#[derive(Clone, Copy, PartialEq)]
pub enum Inline {
    Ledit,
    Lindex,
    Lpop,
    Lremove,
    Lset,
    Set,
}

impl Inline {
    /// Whether all that Tcl's own compiler emits for the command is right for tipx's too.
    pub fn core_agrees(self) -> bool {
        matches!(self, Inline::Lindex | Inline::Set)
    }
}
