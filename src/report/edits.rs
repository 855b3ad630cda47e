//! Telling what `lset`, `lpop` and `ledit` copy, and whether the host's `lset` would have failed.

use super::{Event, Old, Place, Reason, Report};
use crate::path::{exact, native, read, unpack};
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Obj, Outcome, Result, Sharing, Snapshot, Subject, Unit};

/// The words that lead into the list.
#[derive(Clone, Copy)]
pub enum Indices<'a> {
    None,
    OfLpop(&'a [Obj]),
    OfLset { words: &'a [Obj], is_override: bool },
}

/// What lies along a path.
#[derive(Default)]
struct Survey {
    is_out_of_range: bool,
    /// The elements of all the sublists, which are copied if the list is.
    in_sublists: usize,
    /// Of those from the first that is shared, which are copied in any case.
    in_shared_sublists: usize,
}

/// What there is to tell of an edit.
#[derive(Clone, Copy, Default)]
pub struct Findings {
    hides_error: bool,
    copied_elements: usize,
}

impl Findings {
    /// Runs `edit`, and watches.
    #[inline(never)]
    pub fn of(
        interp: &mut Converter,
        list: &mut Subject,
        indices: Indices,
        edit: impl FnOnce(&mut Converter, &mut Subject) -> Result<Outcome>,
    ) -> Result<(Outcome, Findings)> {
        // An error here is one that the edit is about to give.
        let survey = Survey::of(interp, list.value(), indices).unwrap_or_default();
        let old = Checked::get().map(|checked| (checked, checked.snapshot(list.value())));
        let (new, result) = edit(interp, list)?;

        let hides_error = survey.is_out_of_range && matches!(indices, Indices::OfLset { is_override: true, .. });
        let is_edited = new.is_stored_list() && !matches!(indices, Indices::OfLset { words: [], .. });
        let copied_elements =
            old.filter(|_| is_edited).map_or(0, |(checked, old)| survey.copied(old, checked.snapshot(&new)));
        Ok(((new, result), Findings { hides_error, copied_elements }))
    }

    /// The place is asked for only if there is something to tell.
    pub fn tell(self, report: &Report, mut place: impl FnMut() -> Place) {
        if self.hides_error {
            report.add(&place(), Event::LsetOutOfRange, 0);
        }
        if self.copied_elements > 0 {
            report.add_copy(&place(), Unit::Elements, Reason::Shared, self.copied_elements);
        }
    }
}

impl Survey {
    fn of(interp: &mut Converter, list: &Obj, indices: Indices) -> Result<Survey> {
        match indices {
            Indices::None => Ok(Survey::default()),
            Indices::OfLpop(path) => Survey::along(interp, list, path),
            Indices::OfLset { words, .. } => {
                let unpacked = unpack(interp, words, exact)?;
                Survey::along(interp, list, unpacked.as_deref().unwrap_or(words))
            }
        }
    }

    /// How many elements it took a copy of to make the new list of the old.
    fn copied(&self, old: Snapshot, new: Snapshot) -> usize {
        let may_be_copy = old.value != new.value || old.shares_storage;
        match (Old { snapshot: old, is_shared: true }).amount_in(new) {
            Some(amount) if may_be_copy => amount + self.in_sublists,
            _ => self.in_shared_sublists,
        }
    }

    /// This converts no list.
    fn along(interp: &mut Converter, list: &Obj, path: &[Obj]) -> Result<Survey> {
        let mut survey = Survey::default();
        let mut current = list.clone();
        for (depth, word) in path.iter().enumerate() {
            // The list around it has one reference, and `current` is another.
            let is_shared = current.sharing() == Sharing::WithMany
                || Checked::get().is_some_and(|checked| checked.snapshot(&current).shares_storage);
            if !current.is_cached_list() {
                current = current.list_copy(interp)?;
            }
            let len = current.list_len(interp)?;
            if depth > 0 && current.is_stored_list() {
                survey.in_sublists += len;
                survey.in_shared_sublists += if is_shared || survey.in_shared_sublists > 0 { len } else { 0 };
            }
            let position = read(interp, word, exact)?.position(len as i64);
            // From 8.6 on, the host's `lset` appends just past the end.
            let in_range = 0..(len + usize::from(cfg!(not(tcl = "8.5")))) as i64;
            survey.is_out_of_range |= native(word).is_none_or(|index| !in_range.contains(&index.position(len as i64)));
            if depth + 1 < path.len() {
                let is_inside = (0..len as i64).contains(&position);
                current = if is_inside { current.list_element(interp, position as usize)? } else { Obj::empty() };
            }
        }
        Ok(survey)
    }
}
