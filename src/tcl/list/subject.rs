//! The list that a command edits: in place when nothing else can see it, and in a copy otherwise.

use std::ops::Range;

use super::ExclusiveList;
use super::list_mut::{ListMut, StorageIs};
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Error, Obj, Operand, Result, Sharing, Variable};

pub struct Subject<'a> {
    value: Operand<'a>,
    holder: Holder<'a>,
}

/// Who has the second reference to the value, if it has two. If that is the variable which is about to be assigned, the
/// list can still be edited in place.
#[derive(Clone, Copy)]
enum Holder<'a> {
    Anyone,
    /// The variable that is about to be assigned. Such a subject is only lent along with a converter that runs no
    /// script, so the variable cannot change.
    Variable,
    /// Perhaps this variable. A script may have changed it, so it is looked at each time.
    Perhaps(&'a Variable<'a>),
}

impl<'a> Subject<'a> {
    #[inline]
    pub fn new(value: Operand<'a>) -> Self {
        Subject { value, holder: Holder::Anyone }
    }

    /// Lends `edit` the value, while no script can run.
    ///
    /// # Safety
    /// If `is_in_variable`, a variable holds the value now, and the result of the edit will be stored in that variable.
    #[inline(always)]
    pub(super) unsafe fn without_scripts<T>(
        interp: &mut Converter,
        value: Operand,
        is_in_variable: bool,
        edit: impl FnOnce(&mut Converter, &mut Subject) -> T,
    ) -> T {
        let holder = if is_in_variable { Holder::Variable } else { Holder::Anyone };
        interp.without_scripts(
            #[inline(always)]
            |interp| edit(interp, &mut Subject { value, holder }),
        )
    }

    /// Lends `edit` a value that bytecode has loaded from a variable, and is about to store there again. No script can
    /// run meanwhile.
    ///
    /// The variable is looked at again, for two reasons. A limit's handler or an event may have changed it since the
    /// load. And it may be a constant, which Tcl refuses only at the store. By then an edit in place would have changed
    /// the constant.
    #[inline(always)]
    pub fn loaded<T>(
        interp: &mut Converter,
        value: Operand,
        variable: Option<&Variable>,
        edit: impl FnOnce(&mut Converter, &mut Subject) -> T,
    ) -> T {
        let is_in_variable = value.sharing() == Sharing::WithOne
            && variable
                .and_then(|variable| variable.find(interp))
                .is_some_and(|var| var.contains(&value) && !var.is_constant());
        // SAFETY: the variable has just been seen to hold it.
        unsafe { Subject::without_scripts(interp, value, is_in_variable, edit) }
    }

    /// Lends `edit` the value of a variable that has no trace, while no script can run. The edit must be made in place,
    /// since no store follows it.
    #[inline]
    pub fn in_variable<T>(
        interp: &mut Converter,
        variable: &Variable,
        edit: impl FnOnce(&mut Converter, &mut Subject) -> Option<T>,
    ) -> Option<T> {
        let mut value = variable.plain_value(interp)?;
        // SAFETY: the value has just been read.
        unsafe { Subject::without_scripts(interp, Operand::own(&mut value), true, edit) }
    }

    /// Handles the error of an edit that was not allowed to run scripts. If it failed only because an abstract list of
    /// Tcl 9's needs them, it has changed nothing, and is made again with scripts allowed. Any other error is passed
    /// on.
    #[cold]
    pub fn with_scripts<T>(
        error: Error,
        interp: &mut Converter,
        value: Operand,
        variable: Option<Variable>,
        edit: impl FnOnce(&mut Converter, &mut Subject) -> Result<T>,
    ) -> Result<T> {
        if cfg!(not(tcl9)) || !matches!(error, Error::NeedsScript) {
            return Err(error);
        }
        edit(interp, &mut Subject { value, holder: variable.as_ref().map_or(Holder::Anyone, Holder::Perhaps) })
    }

    /// A second subject for the same value, to pass to a function that is not inlined. Passing a reference to this one
    /// would force it out of the registers and into memory, also on the fast path.
    #[inline]
    pub fn lend(&mut self) -> Subject<'_> {
        Subject { value: self.value.lend(), holder: self.holder }
    }

    #[inline]
    pub fn value(&self) -> &Obj {
        &self.value
    }

    /// Whether the value is unshared. `None` if only a look at the variable could tell.
    #[inline]
    fn is_known_unshared(&self) -> Option<bool> {
        match (self.value.sharing(), self.holder) {
            (Sharing::Unshared, _) | (Sharing::WithOne, Holder::Variable) => Some(true),
            (Sharing::WithMany, _) | (Sharing::WithOne, Holder::Anyone) => Some(false),
            (Sharing::WithOne, Holder::Perhaps(_)) => None,
        }
    }

    #[inline]
    pub fn is_unshared(&self, interp: &mut Converter) -> bool {
        let Holder::Perhaps(variable) = self.holder else { return self.is_known_unshared() == Some(true) };
        is_only_in(interp, variable, &self.value)
    }

    /// Converts the value to a list, unless it is shared. Another holder may want the form that it has now.
    #[inline]
    pub fn parse_if_unshared(&mut self, interp: &mut Converter) -> Result<()> {
        if !self.value.is_cached_list() && self.is_unshared(interp) {
            self.value.list_len(interp)?;
        }
        Ok(())
    }

    /// Like `parse_if_unshared`, but a shared value is converted too if it is only a string, and so has no form to
    /// lose.
    #[inline]
    pub fn parse(&mut self, interp: &mut Converter) -> Result<()> {
        if self.value.is_bare_text() {
            self.value.list_len(interp)?;
        }
        self.parse_if_unshared(interp)
    }

    /// `None` also where the private structures cannot tell whether storage is shared.
    #[inline(always)]
    pub fn exclusive<'s>(&'s mut self, _: &'s Converter) -> Option<ExclusiveList<'s>> {
        if !self.is_known_unshared()? {
            return None;
        }
        // SAFETY: the references are the operand's and the variable's, and the borrows keep both from being used.
        unsafe { ExclusiveList::new(Checked::get()?, &self.value) }
    }

    /// The elements, if this is a stored list that something else refers to.
    #[inline]
    pub fn shared_elements<'s>(&'s self, interp: &'s Converter) -> Option<&'s [Obj]> {
        if self.is_known_unshared()? { None } else { self.value.elements(interp) }
    }

    /// Replaces the elements in `range`, through the list's own type if that can. Returns this list or a copy.
    #[inline]
    pub fn splice(&mut self, interp: &mut Converter, range: Range<usize>, new: &[Obj]) -> Result<Obj> {
        if self.value.replaces_own_elements() {
            return self.value.replace_by_type(interp, [range], new);
        }
        self.splice_sublist(interp, &[], range, new)
    }

    /// Like `splice`, but by one call of `Tcl_ListObjReplace`, so that the storage is left as Tcl's own commands leave
    /// it.
    #[cfg(tcl9)]
    pub fn splice_as_core(&mut self, interp: &mut Converter, range: Range<usize>, new: &[Obj]) -> Result<Obj> {
        if self.value.replaces_own_elements() {
            return self.splice(interp, range, new);
        }
        // SAFETY: the edit ends here, and `ListMut` runs no script.
        let mut list = unsafe { self.open(interp) }?;
        list.replace(range, new)?;
        Ok(list.list().clone())
    }

    /// Replaces the elements in `range` of the sublist at `path`. Each list on the way is edited as a stored list, and
    /// is copied only if it is shared.
    #[inline]
    pub fn splice_sublist(
        &mut self,
        interp: &mut Converter,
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
    pub fn remove(&mut self, interp: &mut Converter, positions: &[usize]) -> Result<Obj> {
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
    unsafe fn open(&mut self, interp: &mut Converter) -> Result<ListMut> {
        // SAFETY: the caller's promise, and whoever else refers to the list is about to give it up.
        unsafe {
            if self.is_unshared(interp) && self.value.is_stored_list() {
                return Ok(ListMut::new(self.value.clone(), StorageIs::Unknown));
            }
            ListMut::copy_of(interp, &self.value)
        }
    }
}

/// Whether the value has no other holder than this reference and the variable. The references are counted after the
/// variable has been looked up, since the lookup can run a script.
#[cold]
fn is_only_in(interp: &mut Converter, variable: &Variable, value: &Obj) -> bool {
    let is_in_variable = variable.holds_plainly(interp, value);
    value.sharing() == Sharing::Unshared || (value.sharing() == Sharing::WithOne && is_in_variable)
}
