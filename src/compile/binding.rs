//! Whether a name will still mean this command whenever its code runs.
//!
//! Tcl discards bytecode when a name comes to mean something else, with three gaps. It does not look behind an
//! import. It notices a new procedure only if that hides a compiled global command, and so not one that was found
//! along a `namespace path`. And TclOO runs one method's bytecode for all objects, whatever their paths.
#![allow(unsafe_code)]

use std::ffi::{CStr, CString};

use super::emitter::Emitter;
use super::escape::{self, Outcome, Variable, Work};
use super::inline::Inline;
use crate::tcl::private::command::Internals;
use crate::tcl::private::engine;
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::sys::{Tcl_Namespace, stub};
use crate::tcl::{Error, Interp, Obj, Result};

/// Marks an interpreter in which a guard has found another command than it was compiled for.
const GUARD_HAS_FAILED: &CStr = c"tipx guard failed";

/// Compiles a call of `command` in a way that stays right, or declines.
pub fn compile(
    code: &mut Emitter,
    command: Internals,
    inline: Inline,
    compile: fn(&mut Emitter) -> Option<()>,
) -> Option<()> {
    let own = command.compilation();
    if command.chain().any(|link| link.is_traced() || !link.compilation().has_procedure_of(own)) {
        return None;
    }
    // SAFETY: the interpreter is live, and so are its namespaces. One that a script has made has no client data.
    let (global, current, is_in_object) = unsafe {
        let current = stub!(tcl_GetCurrentNamespace(code.interp.as_ptr()));
        (stub!(tcl_GetGlobalNamespace(code.interp.as_ptr())), current, !(*current).clientData.is_null())
    };
    if command.namespace() == global || (command.namespace() == current && !is_in_object) {
        return compile(code);
    }

    let name = code.literal(0)?;
    let outside = find(&code.interp, name, global);
    let hidden = outside.filter(|&outside| outside != command).map(Internals::compilation).unwrap_or_default();
    let is_certain = if is_in_object && outside != Some(command) {
        // An object with no path runs this code too, and expects what the global command would have compiled to.
        let is_as_core = inline.core_agrees() && (inline == Inline::Lindex || code.arguments().len() <= 2);
        let is_same = hidden.has_procedure_of(own) || (is_as_core && hidden.has_procedure_of(code.host.core(inline)));
        // Objects that disagree would have the code discarded at each turn.
        if !is_same && (hidden.procedure.is_some() || code.interp.has_flag(GUARD_HAS_FAILED)) {
            return None;
        }
        is_same
    } else {
        name.contains(&b':') || hidden.procedure.is_some()
    };
    if is_certain {
        compile(code)
    } else if find(&code.interp, name, current) == Some(command) {
        guarded(code, name, command, compile)
    } else {
        // The word is a subcommand of an ensemble.
        None
    }
}

/// The command that a name means in a namespace; null is the current one.
pub fn find(interp: &Interp, name: &[u8], namespace: *mut Tcl_Namespace) -> Option<Internals> {
    let name = CString::new(name).ok()?;
    // SAFETY: both are live, and Tcl returns null or a live command.
    unsafe { Internals::of(stub!(tcl_FindCommand(interp.as_ptr(), name.as_ptr(), namespace, 0))) }
}

/// Checks the name before each call. If it has another meaning, the call's text is evaluated instead, as Tcl does
/// with code that is out of date.
fn guarded(code: &mut Emitter, name: &[u8], command: Internals, compile: fn(&mut Emitter) -> Option<()>) -> Option<()> {
    let origin = Obj::empty();
    // SAFETY: the command is live, and the value is unshared.
    unsafe { stub!(tcl_GetCommandFullName(code.interp.as_ptr(), command.origin().token(), origin.as_ptr())) };
    code.push_private(&Obj::string(name));
    code.push_private(&origin);
    escape::emit::<Guard>(code, 2, None);
    let to_inline = code.jump(Op::JumpTrue);

    code.push_private(&Obj::string(code.source));
    code.emit(Instruction(Op::EvalStk, 0));
    let to_end = code.jump(Op::Jump);
    code.adjust_depth(-1);

    code.land(to_inline);
    compile(code)?;
    code.land(to_end);
    Some(())
}

/// The operands are the name as it was written, and the full name of the command that it led to.
struct Guard;

impl Work for Guard {
    fn run(interp: &mut Interp, operands: &[Obj], _: &Variable) -> Result<Outcome> {
        let [name, origin] = operands else { return Err(Error::Usage) };
        // SAFETY: all are live. Tcl keeps the answer in the value for as long as it holds.
        let resolve =
            |name: &Obj| unsafe { Internals::of(stub!(tcl_GetCommandFromObj(interp.as_ptr(), name.as_ptr()))) };
        let is_same = resolve(name)
            .zip(resolve(origin))
            .is_some_and(|(found, origin)| found == origin || found.origin() == origin);
        if !is_same {
            interp.set_flag(GUARD_HAS_FAILED);
            // SAFETY: the interpreter is live.
            unsafe { engine::discard_bytecode(interp.as_ptr()) };
        }
        Ok((Obj::int(is_same.into()), None))
    }
}
