//! Deciding whether an interpreter compiles inline, and giving its commands their compile procedures.
#![allow(unsafe_code)]

use std::env;
use std::ffi::CStr;
use std::sync::OnceLock;

use super::compile_procs;
use crate::bytecode::host::Host;
use crate::bytecode::inline::Inline;
use crate::bytecode::saving;
use crate::tcl::{Command, Interp, Obj, sys};

/// Marks an interpreter that loaded the package with the compiler turned off.
const TURNED_OFF: &CStr = c"tipx without bytecode";

#[derive(Clone, Copy)]
pub struct Compiler(&'static Host);

impl Compiler {
    /// Decides, as the package loads, whether this interpreter compiles inline.
    pub fn start(interp: &Interp) {
        if env::var_os("TIPX_BYTECODE").is_some_and(|setting| setting == "0") {
            interp.set_flag(TURNED_OFF);
        }
    }

    /// The interpreter's compiler, or the reason why it has none.
    pub fn of(interp: &mut Interp) -> Result<Compiler, &'static str> {
        static VERDICT: OnceLock<Result<Compiler, &str>> = OnceLock::new();
        sys::check_version()?;
        if interp.has_flag(TURNED_OFF) {
            return Err("TIPX_BYTECODE is 0");
        }
        *VERDICT.get_or_init(|| {
            interp.with_scratch(|scratch| {
                // SAFETY: the version is right, and the interpreter is new.
                let host = unsafe { Host::examine(scratch, compile_procs::of) }?;
                Compiler(host).try_out(scratch)
            })
        })
    }

    /// The reason why the interpreter compiles nothing inline at present, if that is so.
    pub fn obstacle(interp: &mut Interp) -> Option<&'static str> {
        match Compiler::of(interp) {
            Ok(Compiler(host)) => saving::reason(host.checked, interp),
            Err(reason) => Some(reason),
        }
    }

    fn try_out(self, scratch: &mut Interp) -> Result<Compiler, &'static str> {
        self.0.checked.offer();
        if !self.runs_sample(scratch) {
            self.0.checked.withdraw();
            return Err("a sample of tipx's bytecode gave a wrong result in this Tcl");
        }
        Ok(self)
    }

    /// The structures have been checked by now, so this checks that the instructions behave as tipx expects. The sample
    /// needs tipx's `lset` and `set`, but only their compile procedures are installed. So it also fails if it has not
    /// been compiled inline.
    fn runs_sample(self, scratch: &mut Interp) -> bool {
        for inline in [Inline::Lset, Inline::Set] {
            let Some(command) = scratch.find_command(inline.core().name()) else { return false };
            self.attach(command, inline);
        }
        let lambda = Obj::words(["", include_str!("../../tcl/selftest.tcl")]);
        let Ok(result) = scratch.call(&[Obj::string("apply"), lambda]) else { return false };
        result.text(scratch).is_ok_and(|text| *text == *b"1")
    }

    /// Installs the cure for Tcl 9's prepend, and the report's watch on commands such as `lappend`. A repeat is
    /// harmless.
    pub fn surround_core_commands(self, interp: &mut Interp) {
        compile_procs::surround_core_commands(self.0, interp);
    }

    /// Has calls of the command compiled as `inline` from now on.
    pub fn attach(self, command: Command, inline: Inline) {
        // SAFETY: tipx's compile procedures take any command.
        unsafe { self.0.checked.internals(command).set_compilation(compile_procs::of(inline)) };
    }

    /// Gives the global command tipx's compile procedure if it is overridden, and Tcl's if not. That counts also for
    /// scripts that are already compiled or running.
    pub fn recompile(self, interp: &mut Interp, inline: Inline, is_overridden: bool) {
        let Some(command) = interp.find_command(inline.core().name()) else { return };
        let compilation = if is_overridden { compile_procs::of(inline) } else { self.0.core(inline) };
        // SAFETY: tipx's compile procedures take any command, and Tcl's for these commands ignore their `cmdPtr`.
        unsafe { self.0.checked.internals(command).set_compilation(compilation) };
        self.0.checked.discard_bytecode(interp);
        if !is_overridden {
            self.surround_core_commands(interp);
        }
    }
}
