//! Getting at the list that an edit changes.

use crate::index::Place;
use crate::path::Reader;
use crate::tcl::{Converter, ExclusiveList, Obj, Operand, Result, Subject};

/// Follows a path of indices, and returns the innermost list with the place of the last index in it. `None` unless each
/// list on the way is exclusive.
#[inline(always)]
pub fn reach<'s>(
    interp: &'s Converter,
    list: &'s mut Subject,
    path: &[Obj],
    read: impl Reader,
) -> Option<(ExclusiveList<'s>, Place)> {
    let (last, outer) = path.split_last()?;
    let mut list = list.exclusive(interp)?;
    for word in outer {
        let Place::At(position) = read(word)?.place(list.len()) else { return None };
        list = list.descend(position)?;
    }
    let place = read(last)?.place(list.len());
    Some((list, place))
}

/// Calls `edit` with the list and its length. If the value is shared and is held in another form, such as a dictionary,
/// `edit` gets a copy. The other holders then keep the value as it is.
#[inline]
pub fn opened<T>(
    interp: &mut Converter,
    list: &mut Subject,
    edit: impl FnOnce(&mut Converter, &mut Subject, usize) -> Result<T>,
) -> Result<T> {
    list.parse(interp)?;
    if list.value().is_cached_list() {
        let len = list.value().list_len(interp)?;
        return edit(interp, list, len);
    }
    let mut copy = list.value().list_copy(interp)?;
    let len = copy.list_len(interp)?;
    edit(interp, &mut Subject::new(Operand::own(&mut copy)), len)
}
