//! A `Work`: an escape that does a command's whole job, or raises its error.

use super::Handle;
use crate::bytecode::target::Target;
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Obj, Operands, Outcome, Result, Variable};

pub trait Work: Copy + 'static {
    /// Whether there is a second result besides the new list, such as the element that `lpop` returns. It goes into a
    /// place on the stack beneath the variable's name.
    const HAS_SECOND_RESULT: bool = false;

    /// Edits the last operand in place in the commonest case, such as `lset l $i $x`, and says whether it did. That
    /// operand is the list, which has just been loaded from the given local scalar. An escape tries this before it sets
    /// up anything for `perform`.
    fn edit_local(_: &mut Converter, _: Operands, _: &Variable) -> bool {
        false
    }

    /// Returns the value that is to replace the operands.
    fn perform(interp: &mut Handle, operands: Operands, destination: Option<Destination>) -> Result<Outcome>;
}

/// The variable that an escape's result is for.
#[derive(Clone, Copy)]
pub struct Destination<'a> {
    pub checked: Checked,
    pub target: Target,
    /// The values beneath the operands that name it.
    pub name: &'a [Obj],
}

impl<'a> Destination<'a> {
    /// The variable, or `None` if it cannot be looked up without converting a value.
    ///
    /// A lookup gives each part of the name a string form, and converts the first part. That value may be an operand
    /// too: in `set $v [lreplace $v 0 0]`, it is both the name and the list. Usually the load of the variable has done
    /// the converting already.
    #[inline(always)]
    pub fn variable(self) -> Option<Variable<'a>> {
        let is_string_or_int = |part: &Obj| part.has_string() || part.cached_int().is_some();
        let is_converted = |name: &Obj| is_string_or_int(name) && !name.has_form_to_lose();
        match (self.target, self.name) {
            (Target::Scalar(slot), _) => Some(Variable::Slot(self.checked, slot)),
            (Target::Element(slot), [key]) if is_string_or_int(key) => Some(Variable::Element(self.checked, slot, key)),
            (Target::Named, [name]) if is_converted(name) => Some(Variable::Named(name)),
            (Target::NamedElement, [name, key]) if is_converted(name) && is_string_or_int(key) => {
                Some(Variable::NamedElement(self.checked, name, key))
            }
            _ => None,
        }
    }
}
