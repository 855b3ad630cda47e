//! What an escape does, and what it is told.

use std::ptr::NonNull;

use crate::compile::target::Target;
use crate::tcl::private::variable;
use crate::tcl::sys::Tcl_Obj;
use crate::tcl::{Holder, Interp, Obj, Result};

pub trait Work {
    /// Whether the result is preceded by a second one, which takes the place beneath the variable's name.
    const HAS_SECOND_RESULT: bool = false;

    /// The result, if this is the commonest case and cannot fail. Otherwise nothing has changed. An escape tries this
    /// before it sets up anything for `run`, which covers that case too.
    #[inline(always)]
    fn shortcut(_: &Interp, _operands: &[Obj], _: &Variable) -> Option<Obj> {
        None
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

impl Variable<'_> {
    #[inline(always)]
    fn find(&self, interp: &Interp) -> Option<variable::Variable> {
        let interp = interp.as_ptr();
        // SAFETY: the interpreter and the values are live, and escapes exist only on a host that has been checked.
        unsafe {
            match (self.target?, self.name) {
                (Target::Scalar(slot), _) => variable::Variable::local(interp, slot),
                // Making a string form could run a script.
                (_, name) if name.iter().any(Obj::may_run_scripts) => None,
                (Target::Element(slot), [key]) => variable::Variable::local(interp, slot)?.element(key.as_ptr()),
                (Target::Named, [name]) => variable::Variable::named(interp, name.as_ptr()),
                (Target::NamedElement, [name, key]) => {
                    variable::Variable::named(interp, name.as_ptr())?.element(key.as_ptr())
                }
                _ => None,
            }
        }
    }

    /// Whether a store may be expected to succeed. Tcl refuses to write a constant only then, when an edit in place
    /// would already have changed it. An element cannot be one.
    #[inline(always)]
    pub fn is_writable(&self, interp: &Interp) -> bool {
        match self.target {
            _ if cfg!(not(tcl9)) => true,
            Some(Target::Element(_) | Target::NamedElement) => true,
            _ => self.find(interp).is_some_and(|variable| !variable.is_constant()),
        }
    }
}

// SAFETY: `plain_value` returns what the trait asks for.
unsafe impl Holder for Variable<'_> {
    #[inline(always)]
    fn plain_value(&self, interp: &Interp) -> Option<NonNull<*mut Tcl_Obj>> {
        self.find(interp)?.plain_value()
    }
}
