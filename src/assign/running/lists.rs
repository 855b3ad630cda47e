//! What each inner command does to a list.

use std::ops::Range;

use super::Assigned;
use crate::bytecode::host::Host;
use crate::index::{Index, gap, range};
use crate::path::{parse, positions};
use crate::tcl::in_place::Representation;
use crate::tcl::{DIALECT, Error, Obj, Operand, Operands};

/// `lreplace list first last ?element ...?`
pub fn lreplace(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let (mut list, [first, last, new @ ..]) = words.split_first()? else { return None };
    let list = variable.list(&mut list)?;
    let from = ordinary(first)?;
    let to = if last.is_same(first) { from } else { ordinary(last)? };
    let range = range(from, to, list.len());
    if range.start >= list.len() && !Host::get()?.lreplace_appends {
        return None;
    }
    list.splice(range, new)
}

/// `linsert list index ?element ...?`
pub fn linsert(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let (mut list, [index, new @ ..]) = words.split_first()? else { return None };
    let list = variable.list(&mut list)?;
    let gap = gap(ordinary(index)?, list.len());
    list.splice(gap, new)
}

/// `lrange list first last`
pub fn lrange(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let (list, [first, last]) = words.split_first()? else { return None };
    keep(variable, list, ordinary(first)?, ordinary(last)?)
}

/// `lremove list ?index ...?`
pub fn lremove(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let (mut list, indices) = words.split_first()?;
    let list = variable.list(&mut list)?;
    let len = list.len();
    if let [index] = indices {
        let index = ordinary(index)?;
        return list.splice(range(index, index, len), &[]);
    }
    // If an index is not ordinary, give up. Tcl's own code then reports any error.
    let positions = positions(indices, len, |word| ordinary(word).ok_or(Error::Raised)).ok()?;
    list.remove(&positions)
}

/// Keeps a range of the list, as `listRangeImm` does.
pub fn keep(variable: &mut Assigned, mut list: Operand, first: Index, last: Index) -> Option<Obj> {
    let list = variable.list(&mut list)?;
    let range = range(first, last, list.len());
    list.keep(range)
}

/// Keeps the elements up to `before` and those from `after` on, and puts `new` between them. That is how 8.6 compiles
/// `lreplace` and `linsert` with literal indices.
pub fn rejoin(variable: &mut Assigned, mut list: Operand, before: Index, after: Index, new: &[Obj]) -> Option<Obj> {
    let list = variable.list(&mut list)?;
    let range = between(before, after, list.len())?;
    list.rejoin(range, new)
}

/// As `rejoin`, with the new elements in a list.
pub fn rejoin_list(variable: &mut Assigned, mut list: Operand, before: Index, after: Index, new: &Obj) -> Option<Obj> {
    let list = variable.list(&mut list)?;
    let range = between(before, after, list.len())?;
    list.rejoin_list(range, new)
}

/// The elements between two indices. `None` if the parts on either side overlap.
#[inline]
fn between(before: Index, after: Index, len: usize) -> Option<Range<usize>> {
    let start = range(Index::Start(0), before, len).end;
    let end = after.place(len).nearest(len);
    if start <= end { Some(start..end) } else { None }
}

/// Appends the other operands to the first, as `list` and then `listConcat` do.
pub fn append(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let (mut list, new) = words.split_first()?;
    let list = variable.list(&mut list)?;
    let len = list.len();
    list.splice(len..len, new)
}

/// Joins two lists as `listConcat` does. That converts the second operand to a list. It does not convert the first, so
/// the first has to be a list already.
pub fn list_concat(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let [first, second] = &*words else { return None };
    if !first.is_stored_list() || second.is_abstract_list() || !second.convert_to_list(variable.interp) {
        return None;
    }
    join(variable, words)
}

/// Joins lists, of which the first or the last is the variable's.
#[inline(always)]
pub fn join(variable: &mut Assigned, mut lists: Operands) -> Option<Obj> {
    let (mut first, after) = lists.lend().split_first()?;
    if let Some(list) = variable.list(&mut first) {
        return list.append_lists(after);
    }
    let (mut last, before) = lists.split_last()?;
    variable.list(&mut last)?.prepend_lists(before)
}

/// Reads an index that every version of Tcl reads alike, whether it compiles the command or calls it. It gives `None`
/// for any of these:
///
/// - A value that is large enough to wrap at 32 bits.
/// - A text that is long enough to be a difference of two such values, as `4294967297-4294967296` is.
/// - A value that Tcl would first have to print or to convert, such as a list.
#[inline]
fn ordinary(word: &Obj) -> Option<Index> {
    const LONGEST: usize = 20;
    const LARGEST: u64 = (1 << 30) - 1;
    let index = match word.cached_int() {
        Some(offset) => Index::Start(offset),
        None if word.representation() != Representation::Utf8 && word.has_form_to_lose() => return None,
        None => parse(word, |text| if text.len() > LONGEST { None } else { Index::parse(text, DIALECT) })?,
    };
    let (Index::Start(offset) | Index::End(offset)) = index;
    if offset.unsigned_abs() > LARGEST { None } else { Some(index) }
}
