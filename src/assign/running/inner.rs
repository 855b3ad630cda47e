//! The inner commands, such as the `lreplace` of `set v [lreplace $v ...]`, whose edits tipx can make in place.

use super::{Edit, concat, dicts, lists, texts};
use crate::bytecode::host::Host;
use crate::bytecode::inline::Inline;
use crate::tcl::Core;
use crate::tcl::private::command::Internals;

/// An edit that always gives up. `list` and `lassign` are edited in place only where Tcl has compiled them, and
/// `find_tail` then chooses the edit.
const ONLY_IF_COMPILED: Edit = |_, _| None;

pub static INNER_COMMANDS: [Inner; 11] = [
    Inner::new(Core::Lreplace, lists::lreplace),
    Inner::new(Core::Lrange, lists::lrange),
    Inner::new(Core::Linsert, lists::linsert),
    Inner { takes_value_last: true, ..Inner::new(Core::Concat, concat::concat) },
    Inner { takes_value_last: true, value_prefix: "{*}", ..Inner::new(Core::List, ONLY_IF_COMPILED) },
    Inner::new(Core::Lassign, ONLY_IF_COMPILED),
    Inner { own: Some(Inline::Lremove), ..Inner::new(Core::Lremove, lists::lremove) },
    Inner { command: "string", subcommand: Some("cat"), ..Inner::new(Core::StringCat, texts::called_cat) },
    Inner { command: "dict", subcommand: Some("merge"), ..Inner::new(Core::DictMerge, dicts::merge) },
    Inner { command: "dict", subcommand: Some("remove"), ..Inner::new(Core::DictRemove, dicts::remove) },
    Inner { command: "dict", subcommand: Some("replace"), ..Inner::new(Core::DictReplace, dicts::replace) },
];

/// An inner command: how it is written, and what it does to a value.
pub struct Inner {
    /// The command, as it is written.
    pub command: &'static str,
    pub subcommand: Option<&'static str>,
    /// The command of Tcl's that does the work.
    pub core: Core,
    pub edit: Edit,
    /// tipx's command of that name, if there is one.
    pub own: Option<Inline>,
    /// Whether the variable may be the last argument instead of the first.
    pub takes_value_last: bool,
    /// What is written before the word that reads the variable, such as the `{*}` of `list {*}$v $x`.
    pub value_prefix: &'static str,
}

impl Inner {
    const fn new(core: Core, edit: Edit) -> Inner {
        let Ok(command) = core.name().to_str() else { panic!("a command's name is ASCII") };
        Inner { command, subcommand: None, core, edit, own: None, takes_value_last: false, value_prefix: "" }
    }

    /// How many words name the command.
    pub fn name_words(&self) -> usize {
        1 + usize::from(self.subcommand.is_some())
    }

    pub fn is_own(&self, host: &Host, command: Internals) -> bool {
        self.own.is_some_and(|own| command.compilation().has_compile_proc_of((host.own)(own)))
    }
}
