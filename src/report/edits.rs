//! Telling what `lset`, `lpop` and `ledit` copy, and whether the host's `lset` would have failed.

use super::{Event, Old, Place, Reason, Report};
use crate::path::{exact, native, read, unpack};
use crate::tcl::private::Checked;
use crate::tcl::{Interp, Obj, Result, Sharing, Subject};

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

impl Report {
    /// Runs `edit`, which returns the new list and any other result.
    #[inline(never)]
    pub fn edit<T>(
        &self,
        interp: &mut Interp,
        list: &mut Subject,
        indices: Indices,
        place: impl Fn(&mut Interp) -> Place,
        edit: impl FnOnce(&mut Interp, &mut Subject) -> Result<(Obj, T)>,
    ) -> Result<(Obj, T)> {
        // An error here is one that the edit is about to give.
        let survey = Survey::of(interp, list.value(), indices).unwrap_or_default();
        let old = Checked::get().map(|checked| (checked, checked.snapshot(list.value())));
        let (new, result) = edit(interp, list)?;

        if survey.is_out_of_range && matches!(indices, Indices::OfLset { is_override: true, .. }) {
            self.add(&place(interp), Event::LsetOutOfRange, 0);
        }
        let Some((checked, old)) = old.filter(|_| !matches!(indices, Indices::OfLset { words: [], .. })) else {
            return Ok((new, result));
        };
        let snapshot = checked.snapshot(&new);
        let may_be_copy = old.value != snapshot.value || old.shares_storage;
        let amount = match (Old { snapshot: old, is_shared: true }).amount_in(snapshot) {
            Some(amount) if may_be_copy => amount + survey.in_sublists,
            _ => survey.in_shared_sublists,
        };
        if amount > 0 && new.is_stored_list() {
            self.add_copy(&place(interp), snapshot.unit, Reason::Shared, amount);
        }
        Ok((new, result))
    }
}

impl Survey {
    fn of(interp: &mut Interp, list: &Obj, indices: Indices) -> Result<Survey> {
        match indices {
            Indices::None => Ok(Survey::default()),
            Indices::OfLpop(path) => Survey::along(interp, list, path),
            Indices::OfLset { words, .. } => {
                let unpacked = unpack(interp, words, exact)?;
                Survey::along(interp, list, unpacked.as_deref().unwrap_or(words))
            }
        }
    }

    /// This converts no list.
    fn along(interp: &mut Interp, list: &Obj, path: &[Obj]) -> Result<Survey> {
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
