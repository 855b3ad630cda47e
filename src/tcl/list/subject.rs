//! The list that a command edits: in place when nothing else can see it, and in a copy otherwise.

use std::ops::Range;

use super::{ExclusiveList, ListMut};
use crate::tcl::{Holder, Interp, Obj, Result};

pub struct Subject<'a> {
    value: &'a Obj,
    /// The variable whose reference the result is about to replace, so that it is no reason for a copy.
    holder: Option<&'a dyn Holder>,
}

impl<'a> Subject<'a> {
    /// `value` must be a reference that no one will use again once the edit has succeeded: the caller's own, or that
    /// of an operand on the bytecode stack. A word of a command is not, since a stored command may be what holds it.
    #[inline(always)]
    pub fn new(value: &'a Obj, holder: Option<&'a dyn Holder>) -> Self {
        Subject { value, holder }
    }

    #[inline(always)]
    pub fn value(&self) -> &'a Obj {
        self.value
    }

    #[inline(always)]
    pub(super) fn is_held(&self) -> bool {
        self.holder.is_some()
    }

    #[inline(always)]
    fn is_ours(&self) -> bool {
        self.value.references() <= 1 + usize::from(self.is_held())
    }

    /// To be called once a script may have run, which may have moved the value out of its variable.
    #[cold]
    pub fn reconsider(&mut self, interp: &Interp) {
        self.holder = self.holder.filter(|holder| holder.holds(interp, self.value));
    }

    /// Runs any script that reading these indices could run, so that none can in the middle of an edit.
    #[inline]
    pub fn settle(&mut self, interp: &mut Interp, indices: &[Obj]) {
        for index in indices.iter().filter(|index| index.may_run_scripts()) {
            // If there is no room for the text, whoever reads the index will say so.
            drop(index.text());
            self.reconsider(interp);
        }
    }

    /// Has the value held as a list from now on, unless someone else could miss the form that it has.
    #[inline]
    pub fn parse(&self, interp: &mut Interp, even_if_shared_text: bool) -> Result<()> {
        if !self.value.is_cached_list() && (self.is_ours() || (even_if_shared_text && self.value.is_bare_text())) {
            self.value.list_len(interp)?;
        }
        Ok(())
    }

    #[inline(always)]
    pub fn exclusive(&self) -> Option<ExclusiveList<'a>> {
        // SAFETY: whoever else refers to the list is about to give it up.
        self.is_ours().then(|| unsafe { ExclusiveList::new(self.value) })?
    }

    /// Whether this is a stored list that something else refers to.
    #[inline(always)]
    pub fn needs_copy(&self) -> bool {
        !self.is_ours() && self.value.is_stored_list()
    }

    /// A copy without the elements at `omitted`, which are ascending, if the list needs one and is short.
    #[inline]
    pub fn short_copy(&self, omitted: &[usize]) -> Option<Obj> {
        (!self.is_ours()).then(|| self.value.copy_if_short(omitted))?
    }

    /// Applies `change` to this list or to a stored copy, and returns the one that was changed.
    #[inline]
    pub fn edit(&self, interp: &mut Interp, change: impl FnOnce(&mut Interp, ListMut) -> Result<()>) -> Result<Obj> {
        let is_in_place = self.is_ours() && self.value.is_stored_list();
        let list = if is_in_place { self.value.clone() } else { self.value.list_copy(interp)? };
        // SAFETY: the list is stored, and whoever else refers to it is about to give it up.
        change(interp, unsafe { ListMut::new(list.clone(), !is_in_place && self.value.is_stored_list()) })?;
        Ok(list)
    }

    /// Replaces the elements in `range`, through the list's own type if that can.
    #[inline]
    pub fn splice(&self, interp: &mut Interp, range: Range<usize>, new: &[Obj]) -> Result<Obj> {
        if self.value.replaces_own_elements() {
            return self.value.replace_by_type(interp, [range], new);
        }
        self.edit(interp, |_, mut list| list.splice(range, new))
    }
}
