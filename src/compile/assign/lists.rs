//! What each inner command does to a list.
//!
//! A form returns `None`, having changed nothing, wherever the host might fail or do something else. So it needs to
//! know only the ordinary case, in which all hosts agree.

use std::ffi::CStr;

use smallvec::SmallVec;

use super::concat;
use crate::compile::inline::Inline;
use crate::index::{Index, Place, range};
use crate::path::ordinary;
use crate::tcl::{Obj, SoleList};

pub struct Form {
    pub name: &'static CStr,
    /// tipx's command of that name, if there is one.
    pub own: Option<Inline>,
    /// Whether the list may be the last argument instead of the first.
    pub takes_list_last: bool,
    /// Makes those string forms that the host would. That can run scripts, so it is done before the list is claimed.
    pub prepare: Option<fn(&[Obj])>,
    pub edit: fn(Call) -> Option<()>,
}

/// The arguments of a command, of which one is the list.
pub struct Call<'a, 'list> {
    pub list: &'a mut SoleList<'list>,
    pub before: &'a [Obj],
    pub after: &'a [Obj],
}

const fn form(name: &'static CStr, edit: fn(Call) -> Option<()>) -> Form {
    Form { name, own: None, takes_list_last: false, prepare: None, edit }
}

pub static LREPLACE: Form = form(c"lreplace", lreplace);
pub static LINSERT: Form = form(c"linsert", linsert);
pub static CONCAT: Form =
    Form { takes_list_last: true, prepare: Some(concat::prepare), ..form(c"concat", concat::edit) };
pub static LREMOVE: Form = Form { own: Some(Inline::Lremove), ..form(c"lremove", lremove) };

pub static FORMS: [&Form; 6] =
    [&LREPLACE, &LINSERT, &CONCAT, &LREMOVE, &form(c"lrange", lrange), &form(c"lassign", lassign)];

/// `lreplace list first last ?element ...?`
fn lreplace(Call { list, after, .. }: Call) -> Option<()> {
    let [first, last, new @ ..] = after else { return None };
    replace(list, ordinary(first)?, ordinary(last)?, new)
}

#[inline(always)]
pub fn replace(list: &mut SoleList, first: Index, last: Index, new: &[Obj]) -> Option<()> {
    list.splice(range(first, last, list.len()), new)
}

/// `linsert list index ?element ...?`, where `end` is the gap after the last element.
fn linsert(Call { list, after, .. }: Call) -> Option<()> {
    let [index, new @ ..] = after else { return None };
    let gap = ordinary(index)?.place(list.len() + 1).nearest(list.len());
    list.splice(gap..gap, new)
}

/// `lrange list first last`
fn lrange(Call { list, after, .. }: Call) -> Option<()> {
    let [first, last] = after else { return None };
    keep(list, ordinary(first)?, ordinary(last)?)
}

#[inline(always)]
pub fn keep(list: &mut SoleList, first: Index, last: Index) -> Option<()> {
    list.keep(range(first, last, list.len()))
}

/// `lassign list`. Names that are written out are compiled, to stores and then a range. Others could be any variable's.
fn lassign(Call { list, after: names, .. }: Call) -> Option<()> {
    names.is_empty().then(|| list.keep(0..list.len()))?
}

/// `lremove list ?index ...?`
fn lremove(Call { list, after: indices, .. }: Call) -> Option<()> {
    match indices {
        [index] => ordinary(index).and_then(|index| replace(list, index, index, &[])),
        _ => remove_several(list, indices),
    }
}

#[inline(never)]
fn remove_several(list: &mut SoleList, indices: &[Obj]) -> Option<()> {
    let mut positions = SmallVec::<[usize; 16]>::new();
    positions.try_reserve_exact(indices.len()).ok()?;
    for index in indices {
        if let Place::At(position) = ordinary(index)?.place(list.len()) {
            positions.push(position);
        }
    }
    positions.sort_unstable();
    positions.dedup();
    list.remove(&positions)
}
