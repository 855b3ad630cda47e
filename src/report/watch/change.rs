//! Telling what a command has cost, from the snapshots of its variable's value before and after it.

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
    /// The edit has only cut off the ends of a list, as `set l [lrange $l 1 end]` does.
    AtEnds,
    Other,
}

impl InPlace {
    /// Tells which kind of edit it was. `operands` are those of the attempt, which end with the value and then the
    /// later words of the inner command.
    pub fn of(maker: &Maker, before: &Snapshot, operands: &[Obj]) -> InPlace {
        if !can_be_span(before.len) {
            return InPlace::Other;
        }
        let words = operands.rsplit(|operand| operand.as_ptr().addr() == before.value).next().unwrap_or_default();
        let is_at_ends = match (maker.name.trim_start_matches("tipx::"), words) {
            // `set l [lrange $l 1 end]`, `set l [lassign $l first]`
            ("lrange" | "lassign", _) => true,
            // `set l [lreplace $l 0 0]`, `set l [lreplace $l end end]`
            ("lreplace", [first, last]) => exact(first).zip(exact(last)).is_some_and(|(first, last)| {
                let removed = range(first, last, before.len);
                removed.start == 0 || removed.end == before.len
            }),
            // `set l [lremove $l 0 end]`
            ("lremove", _) => positions(words, before.len, |word| exact(word).ok_or(Error::Raised))
                .is_ok_and(|removed| between_ends(&removed, before.len).is_some()),
            _ => false,
        };
        if is_at_ends { InPlace::AtEnds } else { InPlace::Other }
    }
}

/// The event, and how much was copied or spared. `None` if nothing was copied, and Tcl alone would have copied nothing
/// either.
#[inline(always)]
pub fn between(before: &Snapshot, after: &Snapshot, edit: Option<InPlace>, maker: &Maker) -> Option<(Event, usize)> {
    /// A new value has two holders: the variable, and the stack, which has the command's result.
    const OWN_HOLDERS: usize = 2;
    let amount = before.len.min(after.len);
    let is_converted = changes_form(before, after);
    remember(after);

    // `lappend l $x` has edited the very same value.
    let is_edited = after.value == before.value && !before.shares_storage;
    // On Tcl 9, `set l [lrange $l 1 end]` gives a new value that uses the old storage.
    let keeps_storage = after.storage != 0 && after.storage == before.storage;
    // `set old $l; lappend l $x`
    let is_shared = maker.can_edit && (before.holders > 1 || before.shares_storage);
    // `set v [lindex $v 0]` gives a value that already existed, so nothing was copied. Such a value has other holders.
    let is_found = !maker.can_edit && after.holders > OWN_HOLDERS;
    let kind = match edit {
        _ if is_found => return None,
        _ if is_converted => Kind::Converted,
        // `set l [lrange $l 1 end]` has spared nothing, since Tcl 9 takes a range of a long list without a copy.
        Some(InPlace::AtEnds) if can_be_span(after.len) => return None,
        // Nor has `set l [linsert $l 0 $x]`, if it went into free slots before the list. Tcl 9 would use those too.
        Some(_) if keeps_storage && after.start < before.start => return None,
        // `set l [lreplace $l $i $i $x]`
        Some(_) => Kind::InPlace,
        None if is_edited || keeps_storage => return None,
        None if is_shared => Kind::Shared,
        // `set l [concat $l $longer]`
        None if maker.is_assigned && is_large(before.len, after.len) => Kind::Large,
        // `set l [lsort $l]`
        None => Kind::New,
    };
    // In `llength $l; append l " $x"`, the cost is in the elements that are made again, and not in the characters.
    let unit = if is_converted && before.unit > after.unit { before.unit } else { after.unit };
    Some((Event(kind, unit), amount))
}

fn is_large(before: usize, after: usize) -> bool {
    let change = Change { len: before, added: after.saturating_sub(before), removed: before.saturating_sub(after) };
    before != after && !change.is_small()
}

/// Whether the value changes its form on each round. Either this command has converted it, or another command has
/// converted it since it was last edited, and this command has thrown that form away.
#[inline(always)]
fn changes_form(before: &Snapshot, after: &Snapshot) -> bool {
    let had_two_forms = before.unit >= Unit::Elements && before.string_len > 0;
    // `llength $l; append l " $x"`: the previous `append` left a text, which has been parsed since.
    if had_two_forms && after.unit == Unit::Characters {
        return was_left(before.value, before.string_len);
    }
    // `if {$l eq "stop"} break; lappend l $x`: the previous `lappend` left a list, which has been printed since.
    if had_two_forms && after.unit == before.unit {
        return after.string_len == 0 && was_left(before.value, before.len);
    }
    // `llength $d; dict set d $k $v`: the command itself has converted the value.
    after.unit != before.unit
}

/// The values that watched commands have lately left in their variables, each as one number that mixes its address and
/// its length. One value can overwrite the entry of another. The report then only misses a conversion.
static LEFT: [AtomicUsize; 1021] = [const { AtomicUsize::new(0) }; _];

#[inline(always)]
fn remember(after: &Snapshot) {
    LEFT[after.value % LEFT.len()].store(after.value ^ after.len.swap_bytes(), Relaxed);
}

fn was_left(value: usize, len: usize) -> bool {
    LEFT[value % LEFT.len()].load(Relaxed) == value ^ len.swap_bytes()
}
