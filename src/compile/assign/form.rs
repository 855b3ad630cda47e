//! What each form of assignment has to say for itself.

use std::ffi::CStr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::compile::escape::Variable;
use crate::compile::host::Host;
use crate::compile::inline::Inline;
use crate::tcl::private::command::Internals;
use crate::tcl::{Interp, Obj, UnsharedDict, UnsharedList, UnsharedText};

/// Given the arguments of the inner command, edits the variable's value in place and returns it.
///
/// It returns `None`, having changed nothing, wherever the host might fail or do something else. So it needs to know
/// only the ordinary case, in which all hosts agree.
pub type Edit = fn(&Assigned, &[Obj]) -> Option<Obj>;

pub struct Form {
    /// The command and any subcommand, as they are written.
    pub spelling: (&'static str, Option<&'static str>),
    /// The command that does the work.
    pub name: &'static CStr,
    pub edit: Edit,
    /// tipx's command of that name, if there is one.
    pub own: Option<Inline>,
    /// Whether the variable may be the last argument instead of the first.
    pub takes_value_last: bool,
    /// What is written before the word that reads the variable.
    pub value_prefix: &'static str,
    /// The `objProc` of the host's own command, once that has been found.
    pub core: AtomicUsize,
}

impl Form {
    pub const fn command(name: &'static CStr, edit: Edit) -> Form {
        let Ok(written) = name.to_str() else { panic!("a command's name is ASCII") };
        let core = AtomicUsize::new(usize::MAX);
        Form { spelling: (written, None), name, edit, own: None, takes_value_last: false, value_prefix: "", core }
    }

    pub const fn subcommand(ensemble: &'static str, word: &'static str, name: &'static CStr, edit: Edit) -> Form {
        Form { spelling: (ensemble, Some(word)), ..Form::command(name, edit) }
    }

    pub fn learn(&self, core: Internals) {
        self.core.store(core.procedure(), Relaxed);
    }

    #[inline(always)]
    pub fn is_core(&self, command: Internals) -> bool {
        self.core.load(Relaxed) == command.procedure()
    }

    #[inline(always)]
    pub fn is_own(&self, host: &Host, command: Internals) -> bool {
        self.own.is_some_and(|own| command.compilation().has_procedure_of((host.own)(own)))
    }
}

/// The variable that is being assigned. It lends an operand for editing only if nothing else holds that, so
/// whatever can run a script comes before asking. Asking converts no operand.
pub struct Assigned<'a> {
    pub interp: &'a Interp,
    pub variable: Variable<'a>,
}

impl Assigned<'_> {
    /// The list, and its length.
    #[inline(always)]
    pub fn list<'v>(&self, operand: &'v Obj) -> Option<(UnsharedList<'v>, usize)> {
        UnsharedList::claim(self.interp, &self.variable, operand)
    }

    #[inline(always)]
    pub fn text<'v>(&self, operand: &'v Obj) -> Option<UnsharedText<'v>> {
        UnsharedText::claim(self.interp, &self.variable, operand)
    }

    #[inline(always)]
    pub fn dict<'v>(&self, operand: &'v Obj) -> Option<UnsharedDict<'v>> {
        UnsharedDict::claim(self.interp, &self.variable, operand)
    }
}
