//! Editing a value in place, where an assignment would have the host copy it.
//!
//! One rule decides. Where any part of it fails, nothing has been changed, and the host's code runs.
//!
//! 1. The edit is small.
//! 2. The result has the form that Tcl's own result would have, and the operands are left as Tcl would leave them.
//! 3. The value's storage does not have to shrink. If it is too roomy for the result, Tcl makes its copy, which has the
//!    right size.
//! 4. Deciding takes constant time for each operand, apart from work that Tcl would do too.
//!
//! Each edit asks `room::Change::fits` about parts 1 and 3. Part 2 depends on the inner command, so the code in
//! `assign/running/` checks it, with the questions in `representation`. Part 4 is why nothing here searches a value.

mod dict;
mod list;
mod representation;
mod room;
mod snapshot;
mod text;

use std::marker::PhantomData;

pub use super::list::positions::between_ends;
pub use dict::UnsharedDict;
pub use list::UnsharedList;
pub use representation::Representation;
pub use room::Change;
pub use room::list::can_be_span;
pub use snapshot::{Snapshot, Unit};
pub use text::{Typed, UnsharedText};

use super::private::Checked;
use super::{Interp, Obj, Operand, Sharing, Variable};

/// A value whose only holders are a variable, and the operand that is about to be assigned to it.
///
/// It borrows that operand and the interpreter, so nothing else can get at the value, and no script can run.
pub struct Unshared<'a> {
    checked: Checked,
    value: &'a Obj,
    interp: PhantomData<&'a mut Interp>,
}

impl<'a> Unshared<'a> {
    /// Claims the value for an edit, if its only holders are the operand and this variable. The lookup may have to make
    /// the string form of a name, which on Tcl 9 can run a script. So the references are counted again after it.
    #[inline(always)]
    pub fn claim(
        checked: Checked,
        interp: &'a mut Interp,
        variable: &Variable,
        value: &'a mut Operand,
    ) -> Option<Self> {
        let has_one_other_holder = || value.sharing() == Sharing::WithOne;
        if !has_one_other_holder() || !variable.holds_plainly(interp, value) || !has_one_other_holder() {
            return None;
        }
        Some(Unshared { checked, value, interp: PhantomData })
    }
}
