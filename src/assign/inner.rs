//! What each form of assignment has to say for itself.

use std::ffi::CStr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::bytecode::escape::Destination;
use crate::bytecode::host::Host;
use crate::bytecode::inline::Inline;
use crate::bytecode::target::Target;
use crate::tcl::in_place::{Unshared, UnsharedDict, UnsharedList, UnsharedText};
use crate::tcl::private::Checked;
use crate::tcl::private::command::Internals;
use crate::tcl::{Interp, Obj, Operand, Operands, Variable};

/// Given the arguments of the inner command, edits the variable's value in place and returns it.
///
/// It returns `None`, having changed nothing, wherever the host might fail or do something else. So it needs to know
/// only the ordinary case, in which all hosts agree.
pub type Edit = fn(&mut Assigned, Operands) -> Option<Obj>;

pub struct Form {
    /// The command, as it is written.
    pub command: &'static str,
    pub subcommand: Option<&'static str>,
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
    core: AtomicUsize,
}

impl Form {
    pub const fn new(name: &'static CStr, edit: Edit) -> Form {
        let Ok(command) = name.to_str() else { panic!("a command's name is ASCII") };
        let core = AtomicUsize::new(usize::MAX);
        Form { command, subcommand: None, name, edit, own: None, takes_value_last: false, value_prefix: "", core }
    }

    pub const fn written(self, ensemble: &'static str, subcommand: &'static str) -> Form {
        Form { command: ensemble, subcommand: Some(subcommand), ..self }
    }

    pub const fn or_own(self, inline: Inline) -> Form {
        Form { own: Some(inline), ..self }
    }

    pub const fn or_value_last(self) -> Form {
        Form { takes_value_last: true, ..self }
    }

    pub const fn expanding_value(self) -> Form {
        Form { value_prefix: "{*}", ..self }
    }

    /// How many words name the command.
    pub fn name_words(&self) -> usize {
        1 + usize::from(self.subcommand.is_some())
    }

    pub fn learn(&self, core: Internals) {
        self.core.store(core.procedure(), Relaxed);
    }

    pub fn is_core(&self, command: Internals) -> bool {
        self.core.load(Relaxed) == command.procedure()
    }

    pub fn is_own(&self, host: &Host, command: Internals) -> bool {
        self.own.is_some_and(|own| command.compilation().has_procedure_of((host.own)(own)))
    }
}

/// The variable that is being assigned. It lends an operand for editing only if nothing else holds that, and borrows
/// the interpreter meanwhile. So whatever can run a script comes before asking. Asking converts no operand.
pub struct Assigned<'a> {
    pub interp: &'a mut Interp,
    pub destination: Destination<'a>,
}

impl Assigned<'_> {
    pub fn checked(&self) -> Checked {
        self.destination.checked
    }

    #[inline(always)]
    fn claim<'v>(&'v mut self, operand: &'v mut Operand) -> Option<Unshared<'v>> {
        let checked = self.checked();
        // The usual target is spared two jumps through tables.
        if let Target::Scalar(slot) = self.destination.target {
            return Unshared::claim(checked, self.interp, &Variable::Slot(checked, slot), operand);
        }
        Unshared::claim(checked, self.interp, &self.destination.variable()?, operand)
    }

    #[inline(always)]
    pub fn list<'v>(&'v mut self, operand: &'v mut Operand) -> Option<UnsharedList<'v>> {
        // That takes less than finding the variable.
        if !operand.is_stored_list() {
            return None;
        }
        self.claim(operand)?.list()
    }

    #[inline]
    pub fn text<'v>(&'v mut self, operand: &'v mut Operand) -> Option<UnsharedText<'v>> {
        Some(self.claim(operand)?.text())
    }

    #[inline(always)]
    pub fn dict<'v>(&'v mut self, operand: &'v mut Operand) -> Option<UnsharedDict<'v>> {
        self.claim(operand)?.dict()
    }

    /// Gives each of these a string form. False if there is no room for one.
    #[inline]
    pub fn make_strings<'o>(&mut self, values: impl IntoIterator<Item = &'o Obj>) -> bool {
        values.into_iter().all(|value| value.make_string(self.interp).is_ok())
    }
}
