//! Changing lists: in place when nothing else can see them, and in a copy otherwise.

use std::marker::PhantomData;
use std::mem::{self, ManuallyDrop};
use std::ops::Range;
use std::{ptr, slice};

use super::list::check_memory;
use super::{Error, OK, Obj, Result, Shortcuts, Size};

impl Obj {
    /// Applies `change` to this list, or to a copy if it is shared, and returns the one that was changed.
    #[inline]
    pub fn edit_list(&self, change: impl FnOnce(ListMut) -> Result<()>) -> Result<Obj> {
        if self.is_editable() {
            change(ListMut::new(self, false))?;
            Ok(self.clone())
        } else {
            let copy = self.list_copy()?;
            change(ListMut::new(&copy, true))?;
            Ok(copy)
        }
    }

    #[inline]
    fn is_editable(&self) -> bool {
        self.is_stored_list() && !self.is_shared()
    }

    /// A second handle that is not counted, so that the value still looks unshared to Tcl.
    #[inline]
    fn uncounted(&self) -> ManuallyDrop<Obj> {
        // SAFETY: the handle is never dropped, and its holder borrows from whatever keeps the value alive.
        ManuallyDrop::new(unsafe { ptr::read(self) })
    }
}

/// An unshared list, whose storage Tcl copies on the first change if a duplicate shares it.
pub struct ListMut<'a> {
    list: ManuallyDrop<Obj>,
    is_fresh_copy: bool,
    owner: PhantomData<&'a Obj>,
}

impl<'a> ListMut<'a> {
    #[inline]
    fn new(list: &Obj, is_fresh_copy: bool) -> Self {
        ListMut { list: list.uncounted(), is_fresh_copy, owner: PhantomData }
    }

    /// Replaces the elements in `range`. The string form is discarded even if that changes nothing.
    #[inline]
    pub fn splice(&mut self, range: Range<usize>, new: &[Obj]) -> Result<()> {
        if cfg!(tcl9) && mem::take(&mut self.is_fresh_copy) {
            self.check_copyable(&range, new)?;
        }
        let [first, count, new_count] = [range.start, range.len(), new.len()].map(|number| number as Size);
        let list = self.list.as_ptr();
        // SAFETY: the list is unshared, Tcl clamps the range, and no slice of `Obj` points into unshared storage.
        let status =
            unsafe { stub!(tcl_ListObjReplace(ptr::null_mut(), list, first, count, new_count, new.as_ptr().cast())) };
        if status == OK { Ok(()) } else { Err(Error::no_memory()) }
    }

    /// Tcl 9 aborts if it cannot copy shared storage. It needs no copy merely to cut off an end.
    fn check_copyable(&self, range: &Range<usize>, new: &[Obj]) -> Result<()> {
        const LONG: usize = 10_000;
        let len = self.list.stored_elements().len();
        if len < LONG || (new.is_empty() && (range.is_empty() || range.start == 0 || range.end == len)) {
            return Ok(());
        }
        check_memory((len + new.len()) * size_of::<Obj>())
    }

    /// Moves on to the sublist at `position`, putting a copy in its place if it is shared.
    #[inline]
    pub fn descend(mut self, position: usize) -> Result<ListMut<'a>> {
        let mut child = self.element(position);
        if child.is_editable() {
            // The child's count tells the truth only once the storage that holds it is ours.
            self.own_storage(position)?;
        }
        let needs_copy = !child.is_editable();
        if needs_copy {
            let copy = child.list_copy()?;
            self.splice(position..position + 1, slice::from_ref(&copy))?;
            child = copy.uncounted();
        }
        Ok(ListMut::new(&child, needs_copy))
    }

    /// Removes the elements at `positions`, which are strictly ascending, in one pass.
    #[inline]
    pub fn remove(&mut self, positions: &[usize]) -> Result<()> {
        let end = positions.last().map_or(0, |last| last + 1);
        let run = end - positions.len()..end;
        if positions.first().is_some_and(|&first| first != run.start) {
            self.gather(positions)?;
        }
        self.splice(run, &[])
    }

    /// Moves the elements at `positions` into one run that ends with the last of them.
    fn gather(&mut self, positions: &[usize]) -> Result<()> {
        self.own_storage(positions[0])?;
        // SAFETY: the storage is ours alone now, and reordering it leaves every count right.
        let elements = unsafe { &mut *self.list.stored_elements() };
        for (gathered, pair) in (1..).zip(positions.windows(2)) {
            // Those gathered so far change places with the survivors that follow them. Their own order is of no
            // account, so the work is in proportion to the survivors.
            let stretch = &mut elements[pair[0] + 1 - gathered..pair[1]];
            let survivors = stretch.len() - gathered;
            if survivors > gathered {
                stretch.rotate_left(gathered);
            } else {
                (0..survivors).for_each(|offset| stretch.swap(offset, gathered + offset));
            }
        }
        Ok(())
    }

    /// Stores an element over itself, for the side effects: private storage and no string form.
    #[inline]
    fn own_storage(&mut self, position: usize) -> Result<()> {
        let element = self.element(position);
        self.splice(position..position + 1, slice::from_ref(&element))
    }

    #[inline]
    fn element(&self, position: usize) -> ManuallyDrop<Obj> {
        let elements = self.list.stored_elements();
        assert!(position < elements.len());
        // SAFETY: the position is inside the array, which is not held past this line.
        unsafe { Obj::slice(elements.cast(), elements.len())[position].uncounted() }
    }
}

/// A list that shares neither itself nor its storage and has no string form, as after any edit.
/// An element of such a list can simply be overwritten.
pub struct ExclusiveList<'a> {
    list: &'a Obj,
    elements: &'a mut [Obj],
}

impl<'a> ExclusiveList<'a> {
    /// `None` also when there is no shortcut to tell whether storage is shared.
    #[inline(always)]
    pub fn new(list: &'a Obj) -> Option<Self> {
        if !list.is_editable() || list.has_string() {
            return None;
        }
        // SAFETY: the value is a stored list. The shortcut returns only an array that nothing else refers to.
        let elements = unsafe { (Shortcuts::get()?.exclusive_elements)(list)?.as_mut() };
        Some(ExclusiveList { list, elements })
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.elements.len()
    }

    #[inline(always)]
    pub fn descend(self, position: usize) -> Option<Self> {
        ExclusiveList::new(&self.elements[position])
    }

    #[inline]
    pub fn overwrite(self, position: usize, value: &Obj) {
        drop(mem::replace(&mut self.elements[position], value.clone()));
    }

    #[inline]
    pub fn append(self, value: &Obj) -> Result<()> {
        // SAFETY: the list is unshared, and the view of its storage ends here.
        let status = unsafe { stub!(tcl_ListObjAppendElement(ptr::null_mut(), self.list.as_ptr(), value.as_ptr())) };
        if status == OK { Ok(()) } else { Err(Error::no_memory()) }
    }
}
