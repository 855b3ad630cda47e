//! Whether a name will still mean this command whenever its code runs. Where that is not certain, the call is left
//! a plain one, which looks its name up each time.
//!
//! Tcl discards bytecode when a name comes to mean something else, but it misses these changes:
//!
//! - The command behind an import is redefined.
//! - A new procedure along a `namespace path` hides the command.
//! - A TclOO method runs for another object, whose path is different. All objects share the method's bytecode.
//! - The command is redefined while its own words are substituted, as in `lpop l [redefine]`.

use super::speculation::speculate;
use crate::bytecode::emitter::{Emitter, Namespace, Scope};
use crate::bytecode::inline::Inline;
use crate::tcl::private::command::{Compilation, Internals};

/// Runs `compile` if the command's name will keep its meaning for as long as the code lasts. Otherwise it declines.
pub fn compile(code: &mut Emitter, inline: Inline, compile: fn(&mut Emitter) -> Option<()>) -> Option<()> {
    // A strict `set` behaves just as Tcl's does, so Tcl's own rules for when to compile it are enough.
    if inline == Inline::StrictSet {
        return compile(code);
    }
    if !core_compiles(code, inline) {
        code.keep_error_line();
    }
    if compile_if_certain(code, inline, compile).is_some() {
        return Some(());
    }
    // The variable still gets the slot that Tcl would give it. After `my destroy`, TclOO crashes if a declared variable
    // is looked up by its name, so the called command needs that slot.
    if inline.edits_variable() && core_compiles(code, inline) && code.local_name(1).is_some() {
        code.slot(1);
    }
    None
}

#[inline]
fn compile_if_certain(code: &mut Emitter, inline: Inline, compile: fn(&mut Emitter) -> Option<()>) -> Option<()> {
    let command = code.command()?;
    if !runs_as(command, command.compilation()) {
        return None;
    }
    let namespace = code.current_namespace();
    let is_certain = is_certain(code, command, namespace);

    if core_compiles(code, inline) {
        if !is_certain && !is_as_late_as_core(code, command, inline, namespace) {
            return None;
        }
        return compile(code);
    }

    if !is_certain {
        return None;
    }
    speculate(code, |code| {
        let start = code.offset();
        compile(code)?;
        // A word that calls a command could redefine this one. That shows only in the code.
        if code.steps(start..code.offset()).any(|step| step.is_call) || code.is_out_of_date() {
            return None;
        }
        code.protect_loop()
    })
}

/// Whether neither a `namespace path` nor another object can give the name another meaning.
fn is_certain(code: &Emitter, command: Internals, namespace: Namespace) -> bool {
    let name = code.literal(0);
    if name.is_some_and(|name| name.starts_with(b"::")) {
        return true;
    }
    if namespace.is_object {
        return false;
    }
    !namespace.has_path || (namespace.holds(command) && name.is_some_and(|name| !name.contains(&b':')))
}

/// Whether Tcl alone would compile this call too, and so would be just as late to notice that the name has changed its
/// meaning. tipx may then compile a name that is not certain.
///
/// Outside a method, the global command of this name must have a compile procedure. Only then does Tcl discard the code
/// when a new procedure in this namespace hides that command.
///
/// In a method, the same code will also run for objects that have no `namespace path`. For them the name is that of the
/// global command, so the code must be right for the global command too.
fn is_as_late_as_core(code: &Emitter, command: Internals, inline: Inline, namespace: Namespace) -> bool {
    let Some(global) = code.literal(0).and_then(|name| code.find_command(name, Scope::Global)) else { return false };
    if !namespace.is_object {
        return global.compilation().compile_proc.is_some();
    }
    runs_as(global, command.compilation())
        || (inline.core_agrees() && runs_as(global, code.host.core(inline)))
        || (inline == Inline::Set && runs_as(global, (code.host.own)(Inline::StrictSet)))
}

/// Whether the command has this compile procedure and no execution trace. For an import, the same must hold of each
/// command down to the original.
fn runs_as(command: Internals, compilation: Compilation) -> bool {
    command.chain().all(|link| !link.is_traced() && link.compilation().has_compile_proc_of(compilation))
}

/// Whether the host would compile these words inline for its own command.
pub fn core_compiles(code: &Emitter, inline: Inline) -> bool {
    if code.host.core(inline).compile_proc.is_none() {
        return false;
    }
    match inline {
        Inline::Set | Inline::StrictSet => code.arguments().len() <= 2,
        Inline::Lpop => code.arguments().len() <= 2 && code.local_name(1).is_some(),
        Inline::Lset => code.arguments().len() >= 2,
        Inline::Ledit => code.arguments().len() >= 3,
        Inline::Lindex | Inline::Lremove => true,
    }
}
