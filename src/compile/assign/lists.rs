//! What each inner command does to a list.

use super::form::Assigned;
use crate::compile::host::Host;
use crate::index::{Index, range};
use crate::path::{ordinary, positions};
use crate::tcl::Obj;

/// `lreplace list first last ?element ...?`
pub fn lreplace(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, first, last, new @ ..] = words else { return None };
    let (list, len) = variable.list(list)?;
    let from = ordinary(first)?;
    let range = range(from, if last.as_ptr() == first.as_ptr() { from } else { ordinary(last)? }, len);
    (range.start < len || Host::get()?.lreplace_appends).then(|| list.splice(range, new))?
}

/// `linsert list index ?element ...?`, where `end` is the place after the last element.
pub fn linsert(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, index, new @ ..] = words else { return None };
    let (list, len) = variable.list(list)?;
    let place = ordinary(index)?.place(len + 1).nearest(len);
    list.splice(place..place, new)
}

/// `lrange list first last`
pub fn lrange(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [list, first, last] = words else { return None };
    keep(variable, list, ordinary(first)?, ordinary(last)?)
}

/// `lremove list ?index ...?`
pub fn lremove(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let (list, indices) = words.split_first()?;
    let (list, len) = variable.list(list)?;
    match indices {
        [index] => ordinary(index).and_then(|index| list.splice(range(index, index, len), &[])),
        _ => list.remove(&positions(indices, len, ordinary).ok()?),
    }
}

/// `listRangeImm`
pub fn keep(variable: &Assigned, list: &Obj, first: Index, last: Index) -> Option<Obj> {
    let (list, len) = variable.list(list)?;
    list.keep(range(first, last, len))
}

/// 8.6's code that joins a list up to `before`, the new elements, and the list from `after`. The two parts can overlap.
pub fn rejoin(variable: &Assigned, list: &Obj, before: Index, after: Index, new: &[Obj]) -> Option<Obj> {
    let (list, len) = variable.list(list)?;
    let (start, end) = (range(Index::Start(0), before, len).end, after.place(len).nearest(len));
    (start <= end).then(|| list.rejoin(start..end, new))?
}

/// `list` and then `listConcat`, with the first operand beneath the elements.
pub fn append(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let (list, new) = words.split_first()?;
    let (list, len) = variable.list(list)?;
    list.splice(len..len, new)
}

/// `listConcat`, which converts the second list, but only a duplicate of the first.
pub fn list_concat(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [first, second] = words else { return None };
    (first.is_stored_list() && !second.is_abstract_list()).then_some(())?;
    second.silent_list_len().and_then(|_| join(variable, words))
}

/// Joins lists, of which the first or the last is the variable's.
#[inline(always)]
pub fn join(variable: &Assigned, lists: &[Obj]) -> Option<Obj> {
    let ((first, after), (last, before)) = lists.split_first().zip(lists.split_last())?;
    match variable.list(first) {
        Some((list, len)) => list.insert_lists(len, after),
        None => variable.list(last)?.0.insert_lists(0, before),
    }
}
