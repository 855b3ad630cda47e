//! Standing in for the call of an inner command, if its name still means the host's.

use super::Assigned;
use super::inner::Inner;
use crate::bytecode::host::Host;
use crate::tcl::ensemble;
use crate::tcl::private::Checked;
use crate::tcl::private::command::Internals;
use crate::tcl::{Interp, Obj, Operands};

/// How a call comes to an inner command.
struct Dispatch {
    /// How many commands the call goes through. Each import and each ensemble adds one.
    commands: usize,
    /// How many of its words name a subcommand.
    subcommands: usize,
}

/// Makes the inner command's edit, if calling `name` with these words would do no more than run Tcl's own command.
#[inline(never)]
pub fn invoke(inner: &Inner, variable: &mut Assigned, name: &Obj, words: Operands) -> Option<Obj> {
    let checked = variable.checked();
    checked.reset_return_options(variable.interp);
    let command = checked.resolve(variable.interp, name)?;
    let dispatch = if command.is_core(inner.core) && !command.is_traced() {
        Dispatch { commands: 1, subcommands: 0 }
    } else {
        let (commands, map) = follow_imports(inner, command)?;
        match map {
            None => Dispatch { commands, subcommands: 0 },
            Some(map) if leads_to(inner, checked, variable.interp, &map, words.first()?) => {
                Dispatch { commands: commands + 1, subcommands: 1 }
            }
            Some(_) => return None,
        }
    };
    if !checked.calls_plainly(variable.interp, dispatch.commands) {
        return None;
    }
    let (_, arguments) = words.split_at(dispatch.subcommands)?;
    let value = (inner.edit)(variable, arguments)?;
    checked.count_commands(variable.interp, dispatch.commands);
    Some(value)
}

/// Follows imports to the original command. Returns how many commands that passes through, and the `-map` if the
/// original is an ensemble. `None` if one of them is traced, or if the original is neither an ensemble nor the inner
/// command.
#[inline(never)]
fn follow_imports(inner: &Inner, command: Internals) -> Option<(usize, Option<Obj>)> {
    let mut commands = 0;
    let mut origin = command;
    for link in command.chain() {
        if link.is_traced() {
            return None;
        }
        commands += 1;
        origin = link;
    }
    if origin.is_core(inner.core) || inner.is_own(Host::get()?, origin) {
        return Some((commands, None));
    }
    Some((commands, Some(ensemble::deciding_map(origin.command())?)))
}

/// Whether an ensemble with this map passes the subcommand straight to the inner command.
#[inline(never)]
fn leads_to(inner: &Inner, checked: Checked, interp: &mut Interp, map: &Obj, subcommand: &Obj) -> bool {
    let Some(name) = ensemble::target(interp, map, subcommand) else { return false };
    checked.resolve(interp, &name).is_some_and(|target| target.is_core(inner.core) && !target.is_traced())
}
