//! What the snapshots of a variable's value, before a command and after it, show that the command has cost.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::maker::Maker;
use crate::index::range;
use crate::path::{exact, positions};
use crate::report::table::Row;
use crate::tcl::in_place::{Change, Snapshot, Unit, between_ends, can_be_span};
use crate::tcl::{Error, Obj};

/// What happened, and what its amount is counted in.
#[derive(Clone, Copy, PartialEq)]
pub struct Event(Kind, Unit);

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    InPlace,
    Shared,
    Converted,
    Large,
    New,
}

impl Event {
    pub fn is_copy(self) -> bool {
        self.0 != Kind::InPlace
    }

    #[cold]
    pub fn row(self, maker: &Maker, place: &[u8]) -> Row {
        let unit = ["bytes", "characters", "elements", "keys"][self.1 as usize];
        match self.0 {
            Kind::InPlace => Row::new(["edited", unit, "-"], place),
            Kind::Shared => Row::new(["copied", unit, "shared"], place),
            Kind::Converted => Row::new(["copied", unit, "form"], place),
            Kind::Large => Row::new(["copied", unit, "large"], place),
            Kind::New => Row::new(["copied", unit, &format!("new {}", maker.name)], place),
        }
    }
}

/// An edit that tipx has made in place.
#[derive(Clone, Copy, PartialEq)]
pub enum InPlace {
    /// It has only cut off a list's ends.
    AtEnds,
    Other,
}

impl InPlace {
    /// The operands end with the value and the inner command's words after it.
    pub fn of(maker: &Maker, before: &Snapshot, operands: &[Obj]) -> InPlace {
        if !can_be_span(before.len) {
            return InPlace::Other;
        }
        let words = operands.rsplit(|operand| operand.as_ptr().addr() == before.value).next().unwrap_or_default();
        let is_at_ends = match (maker.name.trim_start_matches("tipx::"), words) {
            ("lrange" | "lassign", _) => true,
            ("lreplace", [first, last]) => exact(first).zip(exact(last)).is_some_and(|(first, last)| {
                let removed = range(first, last, before.len);
                removed.start == 0 || removed.end == before.len
            }),
            ("lremove", _) => positions(words, before.len, |word| exact(word).ok_or(Error::Raised))
                .is_ok_and(|removed| between_ends(&removed, before.len).is_some()),
            _ => false,
        };
        if is_at_ends { InPlace::AtEnds } else { InPlace::Other }
    }
}

/// The event, and how much was copied or spared. `None` if Tcl alone would have copied nothing.
#[inline(always)]
pub fn between(before: &Snapshot, after: &Snapshot, edit: Option<InPlace>, maker: &Maker) -> Option<(Event, usize)> {
    /// The variable, and the command's result on the stack.
    const OWN_HOLDERS: usize = 2;
    let amount = before.len.min(after.len);
    let is_converted = changes_form(before, after);
    remember(after);

    let is_edited = after.value == before.value && !before.shares_storage;
    let keeps_storage = after.storage != 0 && after.storage == before.storage;
    let is_shared = maker.can_edit && (before.holders > 1 || before.shares_storage);
    // As an element does, it may have been there before.
    let is_found = !maker.can_edit && after.holders > OWN_HOLDERS;
    let kind = match edit {
        _ if is_found => return None,
        _ if is_converted => Kind::Converted,
        // Tcl 9 copies nothing to take a range of a long list, or to prepend into free slots.
        Some(InPlace::AtEnds) if can_be_span(after.len) => return None,
        Some(_) if keeps_storage && after.start < before.start => return None,
        Some(_) => Kind::InPlace,
        None if is_edited || keeps_storage => return None,
        None if is_shared => Kind::Shared,
        None if maker.is_assigned && is_large(before.len, after.len) => Kind::Large,
        None => Kind::New,
    };
    let unit = if is_converted && before.unit > after.unit { before.unit } else { after.unit };
    Some((Event(kind, unit), amount))
}

fn is_large(before: usize, after: usize) -> bool {
    let change = Change { len: before, added: after.saturating_sub(before), removed: before.saturating_sub(after) };
    before != after && !change.is_small()
}

/// Whether the command has converted the value, or has thrown away a form that was made since the last edit.
#[inline(always)]
fn changes_form(before: &Snapshot, after: &Snapshot) -> bool {
    let had_two_forms = before.unit >= Unit::Elements && before.string_len > 0;
    if had_two_forms && after.unit == Unit::Characters {
        return was_left(before.value, before.string_len);
    }
    if had_two_forms && after.unit == before.unit {
        return after.string_len == 0 && was_left(before.value, before.len);
    }
    after.unit != before.unit
}

/// The values that watched commands have left lately, each as its address and length in one number. Another value that
/// takes its place only makes the report miss a conversion.
static LEFT: [AtomicUsize; 1021] = [const { AtomicUsize::new(0) }; _];

#[inline(always)]
fn remember(after: &Snapshot) {
    LEFT[after.value % LEFT.len()].store(after.value ^ after.len.swap_bytes(), Relaxed);
}

fn was_left(value: usize, len: usize) -> bool {
    LEFT[value % LEFT.len()].load(Relaxed) == value ^ len.swap_bytes()
}
