//! What the words of an insertion mean, and whether it would meet the fault.

use std::ops::Range;

use crate::index::{self, Index};
use crate::path::{exact, read};
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Obj, Result, Subject};

/// A command that inserts. The number is how many indices it has between the list and the new elements.
#[derive(Clone, Copy, PartialEq)]
pub enum Insertion {
    Linsert = 1,
    /// Also `ledit`.
    Lreplace = 2,
}

impl Insertion {
    /// How many new elements there are, if `words` counts the words after the list.
    #[inline]
    pub fn added(self, words: usize) -> usize {
        words.saturating_sub(self as usize)
    }

    /// The elements that the command replaces. For `linsert`, `first` and `last` are both its one index.
    fn range(self, [first, last]: [Index; 2], len: usize) -> Range<usize> {
        match self {
            Insertion::Linsert => index::gap(first, len),
            Insertion::Lreplace => index::range(first, last, len),
        }
    }

    /// Whether the command may insert at the front of a list of `len` elements, and remove nothing. `index` gives each
    /// of its indices, or `None` for one that is not known.
    pub fn may_prepend(self, len: usize, index: impl Fn(usize) -> Option<Index>) -> bool {
        let bounds = [0, self as usize - 1].map(|position| index(position).unwrap_or(Index::Start(-1)));
        self.range(bounds, len) == (0..0)
    }

    /// Makes sure that the edit which Tcl is about to make does not meet the fault. `words` are those after the list.
    /// `is_duplicated` says that Tcl will edit a duplicate, which shares the list's span.
    #[inline(always)]
    pub fn prepare(self, checked: Checked, interp: &Converter, list: &Obj, is_duplicated: bool, words: &[Obj]) {
        let Some(span) = checked.span(list) else { return };
        let added = self.added(words.len());
        if span.is_cut_short && span.free_before == added && (is_duplicated || span.is_shared) && added > 0 {
            self.prepare_if_prepend(checked, interp, list, words);
        }
    }

    /// The same, given all the operands: the list, and then the words after it.
    #[inline(always)]
    pub fn prepare_operands(self, checked: Checked, interp: &Converter, operands: &[Obj]) {
        if let [list, words @ ..] = operands {
            self.prepare(checked, interp, list, list.is_shared(), words);
        }
    }

    #[cold]
    fn prepare_if_prepend(self, checked: Checked, interp: &Converter, list: &Obj, words: &[Obj]) {
        let len = list.elements(interp).map_or(0, <[Obj]>::len);
        if self.may_prepend(len, |position| exact(&words[position])) {
            checked.occupy_slot_before(list);
        }
    }

    /// Makes the whole edit, by the same steps as Tcl's command. It is used where tipx cannot look at the list just
    /// before Tcl would edit it.
    pub fn edit(self, checked: Checked, interp: &mut Converter, list: &mut Subject, words: &[Obj]) -> Result<Obj> {
        let (indices, new) = words.split_at(self as usize);
        let len = list.value().list_len(interp)?;
        let first = read(interp, &indices[0], exact)?;
        let last = if let [_, last] = indices { read(interp, last, exact)? } else { first };
        let is_duplicated = !list.is_unshared(interp);
        self.prepare(checked, interp, list.value(), is_duplicated, words);
        list.splice_as_core(interp, self.range([first, last], len), new)
    }
}
