//! Editing in place a value that compiled code has just loaded from a variable.

use crate::tcl::{Obj, Result, Size, guard};

/// Runs `edit` with the variable's reference left out of the count, as Tcl's own `lset` instruction does: it is
/// about to be replaced, so it is no reason for a copy. `loaded` is the stack's reference to the value.
#[inline(always)]
pub fn on_loan<T>(loaded: &Obj, edit: impl FnOnce() -> Result<T>) -> Result<T> {
    let raw = loaded.as_ptr();
    // SAFETY: the stack keeps the count above zero, and it is put right even after a panic.
    unsafe {
        let lent = Size::from((*raw).refCount == 2);
        (*raw).refCount -= lent;
        let outcome = guard(edit);
        (*raw).refCount += lent;
        outcome
    }
}
