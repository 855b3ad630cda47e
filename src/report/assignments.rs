//! Telling whether an assignment has copied its variable's value, and why. That takes no knowledge of the word between.

use super::{Event, Place, Reason, Report};
use crate::name::{unqualified, unquoted};
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Interp, Obj, Sharing, Snapshot, Unit, Variable};

/// The value that a variable had.
#[derive(Clone, Copy)]
pub struct Old {
    pub snapshot: Snapshot,
    pub is_shared: bool,
}

impl Old {
    pub fn of(checked: Checked, interp: &mut Converter, variable: &Variable) -> Option<Old> {
        let value = variable.any_value(interp)?;
        let snapshot = checked.snapshot(&value);
        Some(Old { snapshot, is_shared: value.sharing() == Sharing::WithMany || snapshot.shares_storage })
    }

    /// How much of it the new value has in a copy. One that something else holds was there before, as an element was.
    pub fn copied_into(self, checked: Checked, interp: &Converter, new: &Obj) -> Option<(Snapshot, usize)> {
        /// A result of less than this, and less than such a part of the value, has only been read from it.
        const LITTLE: usize = 16;
        let old = self.snapshot;
        let is_same = old.value == new.as_ptr().addr();
        if old.len == 0 || (is_same && !old.shares_storage) || (!is_same && new.is_shared()) {
            return None;
        }
        let snapshot = checked.snapshot(new);
        let is_short = snapshot.len < LITTLE;
        let is_wrapped =
            || new.elements(interp).is_some_and(|all| all.iter().any(|each| each.as_ptr().addr() == old.value));
        if is_short && (snapshot.len * LITTLE < old.len || is_wrapped()) {
            return None;
        }
        Some((snapshot, self.amount_in(snapshot)?))
    }

    /// The same for a value that is certain to have been made of this one.
    pub fn amount_in(self, new: Snapshot) -> Option<usize> {
        let old = self.snapshot;
        if new.storage != 0 && new.storage == old.storage {
            return None;
        }
        let old_len = if old.unit == new.unit { old.len } else { old.len.max(old.string_len) };
        Some(old_len.min(new.len)).filter(|&amount| amount > 0)
    }

    /// Why an edit that tipx knows was not made in place.
    pub fn reason(self, new: Snapshot) -> Reason {
        let old = self.snapshot;
        if self.is_shared {
            return Reason::Shared;
        }
        if old.unit != new.unit {
            return Reason::Form;
        }
        if old.len.max(new.len) > 2 * old.len.min(new.len) { Reason::Large } else { Reason::Unknown }
    }
}

impl Report {
    pub fn add_copy(&self, place: &Place, unit: Unit, reason: Reason, amount: usize) {
        self.add(place, Event::Copied(unit, reason), amount);
    }

    /// Before a called `set` assigns this value.
    pub fn called_assignment(&self, interp: &mut Interp, name: &Obj, new: &Obj) -> Option<()> {
        let checked = Checked::get()?;
        let name_text = name.cached_text()?;
        let variable = Variable::called(interp, name);
        let old = Old::of(checked, interp, &variable)?;
        let (snapshot, amount) = old.copied_into(checked, interp, new)?;
        let (source, _) = checked.running_command(interp).filter(|(_, text)| reads(text, &name_text))?;
        self.add_copy(&Place::new(source), snapshot.unit, Reason::Uncompiled, amount);
        Some(())
    }
}

/// Whether the text of a word reads the variable that `name` is the text of, with or without its namespace.
pub fn reads(word: &[u8], name: &[u8]) -> bool {
    let tail = unqualified(unquoted(name));
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b':');

    let is_read_at = |start: usize| {
        let (before, rest) = word.split_at(start);
        let Some(after) = rest.strip_prefix(tail) else { return false };
        let goes_on = after.first().is_some_and(|byte| (is_in_name(byte) && *byte != b':') || *byte == b'(');
        let qualifier =
            if before.ends_with(b"::") { before.iter().rev().take_while(|byte| is_in_name(byte)).count() } else { 0 };
        let before = &before[..start - qualifier];
        (!goes_on || tail.ends_with(b")")) && [&b"$"[..], b"${", b"set "].iter().any(|sign| before.ends_with(sign))
    };
    !tail.is_empty() && (0..word.len()).any(is_read_at)
}
