//! The variable that an assignment is about to store in.

use crate::bytecode::escape::Destination;
use crate::bytecode::target::Target;
use crate::tcl::in_place::{Unshared, UnsharedDict, UnsharedList, UnsharedText};
use crate::tcl::private::Checked;
use crate::tcl::{Interp, Obj, Operand, Variable};

/// The variable that is being assigned.
///
/// `list`, `text` and `dict` each lend an operand for editing, if the only other holder of its value is this variable.
/// They convert no operand. What they return borrows the interpreter, so anything that can run a script has to be done
/// before.
pub struct Assigned<'a> {
    pub interp: &'a mut Interp,
    pub destination: Destination<'a>,
}

impl Assigned<'_> {
    pub fn checked(&self) -> Checked {
        self.destination.checked
    }

    #[inline(always)]
    fn unshared<'v>(&'v mut self, operand: &'v mut Operand) -> Option<Unshared<'v>> {
        let checked = self.checked();
        // Treating a local scalar first spares it two `match`es, each of which is an indirect jump.
        if let Target::Scalar(slot) = self.destination.target {
            return Unshared::claim(checked, self.interp, &Variable::Slot(checked, slot), operand);
        }
        Unshared::claim(checked, self.interp, &self.destination.variable()?, operand)
    }

    #[inline(always)]
    pub fn list<'v>(&'v mut self, operand: &'v mut Operand) -> Option<UnsharedList<'v>> {
        // Testing the type takes less time than finding the variable.
        if !operand.is_stored_list() {
            return None;
        }
        self.unshared(operand)?.list()
    }

    #[inline]
    pub fn text<'v>(&'v mut self, operand: &'v mut Operand) -> Option<UnsharedText<'v>> {
        Some(self.unshared(operand)?.text())
    }

    #[inline(always)]
    pub fn dict<'v>(&'v mut self, operand: &'v mut Operand) -> Option<UnsharedDict<'v>> {
        self.unshared(operand)?.dict()
    }

    /// Gives each of these a string form. False if there is no room for one.
    #[inline]
    pub fn make_strings<'o>(&mut self, values: impl IntoIterator<Item = &'o Obj>) -> bool {
        values.into_iter().all(|value| value.make_string(self.interp).is_ok())
    }
}
