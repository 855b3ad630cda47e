//! Who may edit a value in place, going by the `refCount` of its `Tcl_Obj`.
//!
//! A `refCount` of 1 allows an edit only if that one reference is about to be given up. An `&Obj` does not show that:
//! it may point into a list or a stored command, which still needs the value. So an edit takes an `Operand`. That is a
//! reference which is known to be given up, and it cannot be copied.

use std::ops::Deref;

use super::private::Checked;
use super::{Interp, Obj};

/// How many holders a value has, besides the `Obj` on which `sharing` is called.
#[derive(Clone, Copy, PartialEq)]
pub enum Sharing {
    Unshared,
    /// One other holder. If that is the variable which is being assigned, it is no reason for a copy.
    WithOne,
    WithMany,
}

impl Obj {
    #[inline]
    pub fn sharing(&self) -> Sharing {
        // SAFETY: this reference keeps the value alive.
        match unsafe { (*self.as_ptr()).refCount } {
            ..=1 => Sharing::Unshared,
            2 => Sharing::WithOne,
            _ => Sharing::WithMany,
        }
    }

    #[inline]
    pub fn is_shared(&self) -> bool {
        self.sharing() != Sharing::Unshared
    }
}

/// A reference that nothing else can read while this lives, and that nothing needs once an edit has succeeded.
pub struct Operand<'a>(&'a Obj);

impl<'a> Operand<'a> {
    /// The caller's own reference.
    pub fn own(value: &'a mut Obj) -> Self {
        Operand(value)
    }

    #[inline]
    pub fn lend(&mut self) -> Operand<'_> {
        Operand(self.0)
    }
}

impl Deref for Operand<'_> {
    type Target = Obj;

    #[inline]
    fn deref(&self) -> &Obj {
        self.0
    }
}

/// Several such references, as on top of the bytecode stack.
pub struct Operands<'a>(&'a [Obj]);

impl<'a> Operands<'a> {
    /// # Safety
    /// Nothing else reads these very references for `'a`. After that, nothing needs the old contents of their values.
    #[inline]
    pub unsafe fn new(values: &'a [Obj]) -> Self {
        Operands(values)
    }

    #[inline]
    pub fn split_first(self) -> Option<(Operand<'a>, &'a [Obj])> {
        let (first, rest) = self.0.split_first()?;
        Some((Operand(first), rest))
    }

    #[inline]
    pub fn split_last(self) -> Option<(Operand<'a>, &'a [Obj])> {
        let (last, rest) = self.0.split_last()?;
        Some((Operand(last), rest))
    }

    #[inline]
    pub fn split_at(self, position: usize) -> Option<(Operands<'a>, Operands<'a>)> {
        let (before, after) = self.0.split_at_checked(position)?;
        Some((Operands(before), Operands(after)))
    }

    /// Lends them to an edit that may give up, so that the caller can use them again.
    #[inline]
    pub fn lend(&mut self) -> Operands<'_> {
        Operands(self.0)
    }
}

impl Deref for Operands<'_> {
    type Target = [Obj];

    #[inline]
    fn deref(&self) -> &[Obj] {
        self.0
    }
}

/// The arguments of a command, without its name.
pub struct Args<'a>(&'a [Obj]);

impl<'a> Args<'a> {
    /// # Safety
    /// They are the rest of the `objv` of the command that is running, and nothing else in Rust refers to them.
    #[inline]
    pub(super) unsafe fn new(words: &'a [Obj]) -> Self {
        Args(words)
    }

    /// Gives `body` the first argument as an operand, and then the others. `None` if there is none.
    ///
    /// Bytecode drops its words as soon as the command returns, so in a call from bytecode the first argument may be
    /// edited. In any other call, the argument's only reference may be that of a stored command, such as a TclOO
    /// forward, which will need it again. The operand is then a second reference, so that the value counts as shared.
    pub fn with_first<T>(self, interp: &mut Interp, body: impl FnOnce(&mut Interp, Operand, &[Obj]) -> T) -> Option<T> {
        let (first, rest) = self.0.split_first()?;
        let last = rest.last().unwrap_or(first);
        let is_on_stack = Checked::get().is_some_and(|checked| checked.is_top_operand(interp, last));
        let second = if is_on_stack { None } else { Some(first.clone()) };
        Some(body(interp, Operand(second.as_ref().unwrap_or(first)), rest))
    }
}

impl Deref for Args<'_> {
    type Target = [Obj];

    #[inline]
    fn deref(&self) -> &[Obj] {
        self.0
    }
}
