//! Getting at the list that an edit changes.

use crate::index::Place;
use crate::path::Reader;
use crate::tcl::{ExclusiveList, Interp, Obj, Result, Subject};

/// The last list on a path and where the last index falls in it, if each list on the way is exclusive.
#[inline(always)]
pub fn reach<'a>(list: &Subject<'a>, path: &[Obj], read: impl Reader) -> Option<(ExclusiveList<'a>, Place)> {
    let (last, outer) = path.split_last()?;
    let mut list = list.exclusive()?;
    for word in outer {
        let Place::At(position) = read(word)?.place(list.len()) else { return None };
        list = list.descend(position)?;
    }
    let place = read(last)?.place(list.len());
    Some((list, place))
}

/// Gives `edit` the subject and its length, or a copy if reading it as a list would cost it its form.
#[inline(always)]
pub fn opened<T>(
    interp: &mut Interp,
    list: &Subject,
    edit: impl FnOnce(&mut Interp, &Subject, usize) -> Result<T>,
) -> Result<T> {
    list.parse(interp, true)?;
    let copy = if list.value().is_cached_list() { None } else { Some(list.value().list_copy(interp)?) };
    let copy = copy.as_ref().map(|copy| Subject::new(copy, None));
    let list = copy.as_ref().unwrap_or(list);
    let len = list.value().list_len(interp)?;
    edit(interp, list, len)
}
