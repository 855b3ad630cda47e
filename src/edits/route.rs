//! The way along a path to the sublist that an edit changes, found in full before anything is changed.

use smallvec::SmallVec;

use crate::index::Place;
use crate::os::memory;
use crate::path::{exact, step};
use crate::tcl::{Converter, Error, Obj, Operand, Result, Subject};

/// Where a path ends.
pub enum End {
    Element(Obj),
    /// The index at `depth` is out of range.
    Outside {
        depth: usize,
        is_past_the_end: bool,
    },
}

/// Where a path leads: one position for each list that it goes through. The last position is that of the element. For
/// an index that is out of range, it is where the new element would go.
#[derive(Default)]
pub struct Route {
    /// The positions in the stored lists that the path begins with. These can be edited where they are.
    stored: SmallVec<[usize; 8]>,
    /// The rest of the path, from the first list that is not a stored list: each list, and the position in it. Those
    /// lists are edited as copies, and the outermost copy is then stored as one element.
    detour: Vec<(Obj, usize)>,
}

impl Route {
    /// Follows a path that is not empty. A value on it that something else holds is not converted, since that holder
    /// may want it as it is.
    pub fn find(interp: &mut Converter, list: &Obj, path: &[Obj]) -> Result<(Route, End)> {
        // Each level may need an entry in the route, an index for an abstract list, and a new list of one element.
        const BYTES_FOR_A_LEVEL: usize = 256;
        if !memory::fits(path.len().saturating_mul(BYTES_FOR_A_LEVEL)) {
            return Err(Error::no_memory());
        }

        let mut route = Route::default();
        let mut current = list.clone();
        for depth in 0..path.len() {
            let is_direct = route.detour.is_empty() && current.is_stored_list();
            let is_parsed_aside = !current.is_cached_list();
            let mut list = if is_parsed_aside { current.into_list(interp)? } else { current };
            let len = list.list_len(interp)?;
            let place = step(interp, &path[depth..], len, exact)?;
            let position = place.nearest(len);
            let element = match place {
                Place::At(_) => Some(list.list_element(interp, position)?),
                Place::Before | Place::After => None,
            };
            if is_parsed_aside && element.is_some() && depth + 1 < path.len() {
                // Put an empty value in the element's place, which is to be replaced anyway. That drops this level's
                // string form, as `TclLsetFlat` does. Each level's string form includes all the deeper ones, so keeping
                // them would take quadratic memory. The element also becomes unshared, and so can be parsed without a
                // copy.
                Subject::new(Operand::own(&mut list)).splice(interp, position..position + 1, &[Obj::empty()])?;
            }
            if is_direct {
                route.stored.push(position);
            } else {
                route.detour.push((list, position));
            }
            let Some(element) = element else {
                return Ok((route, End::Outside { depth, is_past_the_end: position == len }));
            };
            current = element;
        }
        Ok((route, End::Element(current)))
    }

    pub fn positions(&self) -> Vec<usize> {
        self.stored.iter().copied().chain(self.detour.iter().map(|&(_, position)| position)).collect()
    }

    /// Replaces `count` elements at the end of the route with `new`, copying only the lists that are shared.
    pub fn splice(
        mut self,
        interp: &mut Converter,
        subject: &mut Subject,
        mut count: usize,
        mut new: Option<Obj>,
    ) -> Result<Obj> {
        while let Some((mut list, position)) = self.detour.pop() {
            let mut list = Subject::new(Operand::own(&mut list));
            let range = position..position + count;
            new = Some(match &new {
                // If this is an abstract list, Tcl lets its type make a removal, as in `lpop l 0 1`. For any other edit
                // it makes a stored copy, as `splice_sublist` does.
                None => list.splice(interp, range, &[])?,
                Some(_) => list.splice_sublist(interp, &[], range, new.as_slice())?,
            });
            count = 1;
        }
        let Some((&position, outer)) = self.stored.split_last() else { return Ok(new.expect("there was a detour")) };
        subject.splice_sublist(interp, outer, position..position + count, new.as_slice())
    }
}
