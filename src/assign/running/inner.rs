//! The inner commands, such as the `lreplace` of `set v [lreplace $v ...]`, whose edits tipx can make in place.

use std::ffi::CStr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Edit, concat, dicts, lists, texts};
use crate::bytecode::host::Host;
use crate::bytecode::inline::Inline;
use crate::tcl::Interp;
use crate::tcl::private::command::Internals;

/// The edit of a command that is edited in place only where Tcl has compiled it.
const ONLY_IF_COMPILED: Edit = |_, _| None;

pub static INNER_COMMANDS: [Inner; 11] = [
    Inner::new(c"lreplace", lists::lreplace),
    Inner::new(c"lrange", lists::lrange),
    Inner::new(c"linsert", lists::linsert),
    Inner { takes_value_last: true, ..Inner::new(c"concat", concat::concat) },
    Inner { takes_value_last: true, value_prefix: "{*}", ..Inner::new(c"list", ONLY_IF_COMPILED) },
    Inner::new(c"lassign", ONLY_IF_COMPILED),
    Inner { own: Some(Inline::Lremove), ..Inner::new(c"lremove", lists::lremove) },
    Inner { command: "string", subcommand: Some("cat"), ..Inner::new(c"tcl::string::cat", texts::called_cat) },
    Inner { command: "dict", subcommand: Some("merge"), ..Inner::new(c"tcl::dict::merge", dicts::merge) },
    Inner { command: "dict", subcommand: Some("remove"), ..Inner::new(c"tcl::dict::remove", dicts::remove) },
    Inner { command: "dict", subcommand: Some("replace"), ..Inner::new(c"tcl::dict::replace", dicts::replace) },
];

/// An inner command: how it is written, and what it does to a value.
pub struct Inner {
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

impl Inner {
    const fn new(name: &'static CStr, edit: Edit) -> Inner {
        let Ok(command) = name.to_str() else { panic!("a command's name is ASCII") };
        let core = AtomicUsize::new(usize::MAX);
        Inner { command, subcommand: None, name, edit, own: None, takes_value_last: false, value_prefix: "", core }
    }

    /// How many words name the command.
    pub fn name_words(&self) -> usize {
        1 + usize::from(self.subcommand.is_some())
    }

    pub fn is_core(&self, command: Internals) -> bool {
        self.core.load(Relaxed) == command.procedure()
    }

    pub fn is_own(&self, host: &Host, command: Internals) -> bool {
        self.own.is_some_and(|own| command.compilation().has_procedure_of((host.own)(own)))
    }
}

/// Notes which C functions are Tcl's own commands, from an interpreter that no program has touched.
pub fn learn_commands(host: &Host, scratch: &Interp) {
    for inner in &INNER_COMMANDS {
        if let Some(command) = scratch.find_command(inner.name) {
            inner.core.store(host.checked.internals(command).procedure(), Relaxed);
        }
    }
}
