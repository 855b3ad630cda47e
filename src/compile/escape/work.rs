//! What an escape does, and what it is told.

use std::ptr::NonNull;

use crate::compile::target::Target;
use crate::tcl::private::variable;
use crate::tcl::sys::Tcl_Obj;
use crate::tcl::{Holder, Interp, Obj, Result};

pub trait Work {
    /// Whether the result is preceded by a second one, which takes the place beneath the variable's name.
    const HAS_SECOND_RESULT: bool = false;

    /// Whether this is the commonest case, in which the last operand has been loaded from the local scalar in this slot
    /// and has now been edited in place. An escape tries this before it sets up anything for `run`.
    #[inline(always)]
    fn shortcut(_: &Interp, _operands: &[Obj], _slot: usize) -> bool {
        false
    }

    fn run(interp: &mut Interp, operands: &[Obj], variable: &Variable) -> Result<Outcome>;
}

pub type Outcome = (Obj, Option<Obj>);

/// The variable that an escape's result is for, if it has been told of one.
pub struct Variable<'a> {
    pub target: Option<Target>,
    /// The values beneath the operands that name it.
    pub(super) name: &'a [Obj],
}

impl<'a> Variable<'a> {
    #[inline(always)]
    pub fn new(target: Target, name: &'a [Obj]) -> Self {
        Variable { target: Some(target), name }
    }

    #[inline(always)]
    fn find(&self, interp: &Interp) -> Option<variable::Variable> {
        match self.target? {
            // SAFETY: the interpreter is live, and escapes exist only on a host that has been checked.
            Target::Scalar(slot) => unsafe { variable::Variable::local(interp.as_ptr(), slot) },
            target => Self::find_by_name(interp, target, self.name),
        }
    }

    #[inline(never)]
    fn find_by_name(interp: &Interp, target: Target, name: &[Obj]) -> Option<variable::Variable> {
        let interp = interp.as_ptr();
        // SAFETY: as in `find`, and the values are live.
        unsafe {
            match (target, name) {
                // A lookup prints each part and converts the first, and either may be an operand too. Mostly the load
                // has done both. If not, the store will.
                _ if name.iter().any(|part| !part.has_string() && part.cached_int().is_none()) => None,
                (Target::Named | Target::NamedElement, [name, ..]) if name.has_form_to_lose() => None,
                (Target::Element(slot), [key]) => variable::Variable::local(interp, slot)?.element(key.as_ptr()),
                (Target::Named, [name]) => variable::Variable::named(interp, name.as_ptr()),
                (Target::NamedElement, [name, key]) => {
                    variable::Variable::named(interp, name.as_ptr())?.element(key.as_ptr())
                }
                _ => None,
            }
        }
    }

    /// Whether a store is about to replace this very value. A limit's handler or an event may have run since it was
    /// loaded; and Tcl refuses to write a constant only at the store, when an edit in place would have changed it.
    #[inline(always)]
    pub fn gives_up(&self, interp: &Interp, value: &Obj) -> bool {
        self.find(interp).is_some_and(|variable| variable.contains(value.as_ptr()) && !variable.is_constant())
    }
}

// SAFETY: `plain_value` returns what the trait asks for.
unsafe impl Holder for Variable<'_> {
    #[inline(always)]
    fn plain_value(&self, interp: &Interp) -> Option<NonNull<*mut Tcl_Obj>> {
        self.find(interp)?.plain_value()
    }
}
