//! What can happen at a place.

use crate::tcl::Unit;

#[derive(Clone, Copy)]
pub enum Event {
    /// An interpreter compiles nothing inline. The text of the place says why.
    NothingInline,
    LsetOutOfRange,
    SetWithPairs,
    InPlace(Unit),
    Copied(Unit, Reason),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Unknown,
    Shared,
    Form,
    Spelling,
    Large,
    Uncompiled,
}

impl Event {
    /// Each has its own.
    #[inline]
    pub(super) fn number(self) -> u64 {
        let [kind, unit, reason] = match self {
            Event::NothingInline => [0, 0, 0],
            Event::LsetOutOfRange => [1, 0, 0],
            Event::SetWithPairs => [2, 0, 0],
            Event::InPlace(unit) => [3, unit as u64, 0],
            Event::Copied(unit, reason) => [4, unit as u64, reason as u64],
        };
        kind | unit << 4 | reason << 8
    }

    /// The part of the report, the unit and the reason, as `report.tcl` knows them.
    pub(super) fn words(self) -> String {
        match self {
            Event::NothingInline => "plain - -".into(),
            Event::LsetOutOfRange => "accepted - range".into(),
            Event::SetWithPairs => "accepted - pairs".into(),
            Event::InPlace(unit) => format!("edited {} -", unit_word(unit)),
            Event::Copied(unit, reason) => format!("copied {} {}", unit_word(unit), reason_word(reason)),
        }
    }
}

fn unit_word(unit: Unit) -> &'static str {
    match unit {
        Unit::Elements => "elements",
        Unit::Keys => "keys",
        Unit::Characters => "characters",
        Unit::Bytes => "bytes",
    }
}

fn reason_word(reason: Reason) -> &'static str {
    match reason {
        Reason::Unknown => "-",
        Reason::Shared => "shared",
        Reason::Form => "form",
        Reason::Spelling => "spelling",
        Reason::Large => "large",
        Reason::Uncompiled => "uncompiled",
    }
}
