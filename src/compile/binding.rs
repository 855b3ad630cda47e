//! Whether a name will still mean this command whenever its code runs. Where that is not certain, the call is left
//! a plain one, which looks its name up each time.
//!
//! Tcl discards bytecode when a name comes to mean something else, with these gaps. It does not look behind an import.
//! It misses a new procedure along a `namespace path`. TclOO runs one method's bytecode for all objects, whatever their
//! paths. And it notices a change only between commands, not while the words of one are substituted.
#![allow(unsafe_code)]

use super::emitter::Emitter;
use super::inline::Inline;
use super::speculation::speculate;
use crate::tcl::private::command::{Compilation, Internals, path_length};
use crate::tcl::sys::stub;

/// Compiles the call in a way that stays right, or declines.
pub fn compile(code: &mut Emitter, inline: Inline, compile: fn(&mut Emitter) -> Option<()>) -> Option<()> {
    let command = code.command()?;
    let (name, own) = (code.literal(0), command.compilation());
    // SAFETY: the interpreter is live, and so are its namespaces. One that a script has made has no client data.
    let (global, is_in_object, is_certain) = unsafe {
        let current = stub!(tcl_GetCurrentNamespace(code.interp.as_ptr()));
        let is_in_object = !(*current).clientData.is_null();
        let is_first_found = || command.namespace() == current && name.is_some_and(|name| !name.contains(&b':'));
        let is_certain = name.is_some_and(|name| name.starts_with(b"::"))
            || (!is_in_object && (path_length(current) == 0 || is_first_found()));
        (stub!(tcl_GetGlobalNamespace(code.interp.as_ptr())), is_in_object, is_certain)
    };
    if !runs_as(command, own) {
        return None;
    }

    if core_compiles(code, inline) {
        // Tcl has the same gaps here for its own command. But it notices a procedure in this very namespace only if
        // that hides a compiled one, and an object with no path expects what the global command would compile to.
        let is_as_late_as_core = |outside: Internals| match is_in_object {
            true => runs_as(outside, own) || (inline.core_agrees() && runs_as(outside, code.host.core(inline))),
            false => outside.compilation().procedure.is_some(),
        };
        return (is_certain || is_as_late_as_core(code.find_command(name?, global)?)).then(|| compile(code))?;
    }

    if !is_certain {
        return None;
    }
    speculate(code, |code| {
        let start = code.offset();
        compile(code)?;
        // A word that calls a command could redefine this one. That shows only in the code.
        if code.calls_out(start) || code.is_out_of_date() {
            return None;
        }
        code.protect_loop()
    })
}

/// Whether the command, and each one that it passes its calls to, is untraced and compiles like this.
fn runs_as(command: Internals, compilation: Compilation) -> bool {
    command.chain().all(|link| !link.is_traced() && link.compilation().has_procedure_of(compilation))
}

/// Whether the host would compile these words inline for its own command.
fn core_compiles(code: &Emitter, inline: Inline) -> bool {
    code.host.core(inline).procedure.is_some()
        && match inline {
            Inline::Set => code.arguments().len() <= 2,
            Inline::Lpop => code.arguments().len() <= 2 && code.local_name(1).is_some(),
            _ => true,
        }
}
