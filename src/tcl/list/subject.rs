//! The list that a command edits: in place when nothing else can see it, and in a copy otherwise.

use std::ops::Range;

use super::ExclusiveList;
use super::list_mut::{ListMut, StorageIs};
use crate::tcl::interp::Moment;
use crate::tcl::private::Checked;
use crate::tcl::{Interp, Obj, Operand, Result, Sharing, Variable};

pub struct Subject<'a> {
    value: Operand<'a>,
    holder: Option<Holder<'a>>,
}

/// The variable whose reference the result is about to replace, so that it is no reason for a copy.
#[derive(Clone, Copy)]
struct Holder<'a> {
    variable: Variable<'a>,
    /// When it was last seen to hold the value. Moments are one handle's, so a subject that has one is only lent.
    seen: Moment,
}

impl<'a> Subject<'a> {
    #[inline]
    pub fn new(value: Operand<'a>) -> Self {
        Subject { value, holder: None }
    }

    /// # Safety
    /// The variable holds the value now, and the result is used only with this handle or one that it lends.
    #[inline]
    pub(super) unsafe fn held_by(interp: &Interp, value: Operand<'a>, variable: Variable<'a>) -> Self {
        Subject { value, holder: Some(Holder { variable, seen: interp.now() }) }
    }

    /// Lends `edit` a value that bytecode has loaded from a variable, and is about to store there again.
    ///
    /// A limit's handler or an event may have run since the load. And Tcl refuses to write a constant only at the
    /// store, when an edit in place would have changed it.
    #[inline(always)]
    pub fn loaded<T>(
        interp: &mut Interp,
        value: Operand,
        variable: Option<Variable>,
        edit: impl FnOnce(&mut Interp, &mut Subject) -> T,
    ) -> T {
        let mut subject = Subject::new(value);
        if let Some(variable) = variable
            && subject.value.sharing() == Sharing::WithOne
            && variable.find(interp).is_some_and(|var| var.contains(&subject.value) && !var.is_constant())
        {
            subject.holder = Some(Holder { variable, seen: interp.now() });
        }
        edit(interp, &mut subject)
    }

    /// Lends `edit` the value of a variable that nothing watches, for an edit that needs no store after it.
    #[inline]
    pub fn in_variable<T>(
        interp: &mut Interp,
        variable: &Variable,
        edit: impl FnOnce(&Interp, &mut Subject) -> Option<T>,
    ) -> Option<T> {
        let mut value = variable.plain_value(interp)?;
        // SAFETY: the value has just been read, and the subject is only lent.
        let mut subject = unsafe { Subject::held_by(interp, Operand::own(&mut value), *variable) };
        edit(interp, &mut subject)
    }

    /// For a call that is not inlined. Given a reference instead, that would keep this one out of the registers.
    #[inline]
    pub fn lend(&mut self) -> Subject<'_> {
        Subject { value: self.value.lend(), holder: self.holder }
    }

    #[inline]
    pub fn value(&self) -> &Obj {
        &self.value
    }

    /// Whether the variable is known to hold the value, without looking again.
    #[inline]
    fn is_held(&self, interp: &Interp) -> bool {
        self.holder.is_some_and(|holder| holder.seen == interp.now())
    }

    /// The same, but it looks again if a script may have run since.
    #[inline]
    pub(super) fn is_still_held(&mut self, interp: &mut Interp) -> bool {
        if let Some(holder) = self.holder
            && holder.seen != interp.now()
        {
            self.holder = look_again(interp, holder.variable, &self.value);
        }
        self.holder.is_some()
    }

    #[inline]
    fn is_known_unshared(&self, interp: &Interp) -> bool {
        match self.value.sharing() {
            Sharing::Unshared => true,
            Sharing::WithOne => self.is_held(interp),
            Sharing::WithMany => false,
        }
    }

    #[inline]
    fn is_unshared(&mut self, interp: &mut Interp) -> bool {
        self.is_still_held(interp);
        self.is_known_unshared(interp)
    }

    /// Has the value held as a list from now on, unless someone else could miss the form that it has.
    #[inline]
    pub fn parse_if_unshared(&mut self, interp: &mut Interp) -> Result<()> {
        if !self.value.is_cached_list() && self.is_unshared(interp) {
            self.value.list_len(interp)?;
        }
        Ok(())
    }

    /// The same, and also if it has no form to miss.
    #[inline]
    pub fn parse(&mut self, interp: &mut Interp) -> Result<()> {
        if self.value.is_bare_text() {
            self.value.list_len(interp)?;
        }
        self.parse_if_unshared(interp)
    }

    /// `None` also where the private structures cannot tell whether storage is shared.
    #[inline(always)]
    pub fn exclusive<'s>(&'s mut self, interp: &'s Interp) -> Option<ExclusiveList<'s>> {
        if !self.is_known_unshared(interp) {
            return None;
        }
        // SAFETY: the references are the operand's and the variable's, and the borrows keep both from being used.
        unsafe { ExclusiveList::new(Checked::get()?, &self.value) }
    }

    /// The elements, if this is a stored list that something else refers to.
    #[inline]
    pub fn shared_elements<'s>(&'s self, interp: &'s Interp) -> Option<&'s [Obj]> {
        if self.is_known_unshared(interp) { None } else { self.value.elements(interp) }
    }

    /// Replaces the elements in `range`, through the list's own type if that can. Returns this list or a copy.
    #[inline]
    pub fn splice(&mut self, interp: &mut Interp, range: Range<usize>, new: &[Obj]) -> Result<Obj> {
        if self.value.replaces_own_elements() {
            return self.value.replace_by_type(interp, [range], new);
        }
        self.splice_sublist(interp, &[], range, new)
    }

    /// The same in the sublist at `path`, as stored lists. Only those that are shared are copied.
    #[inline]
    pub fn splice_sublist(
        &mut self,
        interp: &mut Interp,
        path: &[usize],
        range: Range<usize>,
        new: &[Obj],
    ) -> Result<Obj> {
        // SAFETY: the edit ends here, and `ListMut` runs no script.
        let mut list = unsafe { self.open(interp) }?;
        let whole = list.list().clone();
        for &position in path {
            list = list.descend(interp, position)?;
        }
        list.splice(range, new)?;
        Ok(whole)
    }

    /// Removes the elements at `positions`, which are strictly ascending.
    pub fn remove(&mut self, interp: &mut Interp, positions: &[usize]) -> Result<Obj> {
        // SAFETY: the edit ends here, and `ListMut` runs no script.
        let mut list = unsafe { self.open(interp) }?;
        list.remove(positions)?;
        Ok(list.list().clone())
    }

    /// This list, or a stored copy.
    ///
    /// # Safety
    /// No script runs, and the subject is not used, while the result is edited.
    #[inline]
    unsafe fn open(&mut self, interp: &mut Interp) -> Result<ListMut> {
        // SAFETY: the caller's promise, and whoever else refers to the list is about to give it up.
        unsafe {
            if self.is_unshared(interp) && self.value.is_stored_list() {
                return Ok(ListMut::new(self.value.clone(), StorageIs::Unknown));
            }
            ListMut::copy_of(interp, &self.value)
        }
    }
}

#[cold]
fn look_again<'a>(interp: &mut Interp, variable: Variable<'a>, value: &Obj) -> Option<Holder<'a>> {
    if variable.holds_plainly(interp, value) { Some(Holder { variable, seen: interp.now() }) } else { None }
}
