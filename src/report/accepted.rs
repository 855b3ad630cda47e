//! Counting the calls of tipx's `lset` and `set` that Tcl's own would have refused.

use std::cell::Cell;

use super::Report;
use super::table::Row;
use crate::edits::{Lset, Update};
use crate::path::{exact, native, read, unpack};
use crate::tcl::{Converter, Error, Interp, Obj, Outcome, Result, Source, Subject, Variable};

/// The reason is a key of `reasons` in `report.tcl`.
pub(super) fn count(interp: &Converter, reason: &str, source: &Source) {
    if let Some(Report(table)) = Report::get() {
        table.add(&Row::new(["accepted", "-", reason], &source.text(interp)), 1, 0);
    }
}

#[inline]
pub fn called_set_with_pairs(interp: &mut Interp) {
    if Report::get().is_some() {
        let source = interp.running_source();
        count(interp, "pairs", &source);
    }
}

/// Does all that a called `lset` does, and counts it if an index is out of range. The check has to be made inside the
/// edit, because a read trace may change the list.
#[cold]
pub fn called_lset(interp: &mut Interp, name: &Obj, arguments: &[Obj]) -> Result<Obj> {
    let is_accepted = Cell::new(false);
    let (list, _) = interp.update_var(&Variable::called(interp, name), name, |interp, list| {
        is_accepted.set(is_out_of_range(interp, list.value(), arguments).unwrap_or(false));
        Lset::apply(interp, list, arguments)
    })?;
    if is_accepted.get() {
        let source = interp.running_source();
        count(interp, "range", &source);
    }
    Ok(list)
}

/// A compiled `lset` that counts what it accepts. Three more arguments say where it is written.
#[derive(Clone, Copy)]
pub struct AcceptingLset;

impl Update for AcceptingLset {
    fn overwrite(interp: &Converter, list: &mut Subject, arguments: &[Obj]) -> bool {
        let [own @ .., _, _, _] = arguments else { return false };
        Lset::overwrite(interp, list, own)
    }

    fn directly(_: &Converter, _: &mut Subject, _: &[Obj]) -> Option<Obj> {
        None
    }

    fn apply(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome> {
        let Some((own, source)) = arguments.split_last_chunk() else { return Err(Error::Usage) };
        let is_accepted = is_out_of_range(interp, list.value(), own).unwrap_or(false);
        let outcome = Lset::apply(interp, list, own)?;
        if is_accepted {
            count(interp, "range", &Source::from_words(source));
        }
        Ok(outcome)
    }
}

/// Whether Tcl's `lset` would refuse one of the indices. This converts no list. It gives an error only where the edit
/// will fail too.
fn is_out_of_range(interp: &mut Converter, list: &Obj, arguments: &[Obj]) -> Result<bool> {
    let [words @ .., _value] = arguments else { return Err(Error::Usage) };
    let unpacked = unpack(interp, words, exact)?;
    let mut current = list.clone();
    for word in unpacked.as_deref().unwrap_or(words) {
        if !current.is_cached_list() {
            current = current.list_copy(interp)?;
        }
        let len = current.list_len(interp)? as i64;
        let position = read(interp, word, exact)?.position(len);
        // From 8.6 on, Tcl's `lset` also takes the index just past the end.
        let in_range = 0..len + i64::from(cfg!(not(tcl = "8.5")));
        if native(word).is_none_or(|index| !in_range.contains(&index.position(len))) {
            return Ok(true);
        }
        current =
            if (0..len).contains(&position) { current.list_element(interp, position as usize)? } else { Obj::empty() };
    }
    Ok(false)
}
