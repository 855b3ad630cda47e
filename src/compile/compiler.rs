//! Deciding whether an interpreter compiles inline, and giving its commands their compile procedures.
#![allow(unsafe_code)]

use std::env;
use std::ffi::CStr;
use std::sync::LazyLock;

use super::host::Host;
use super::inline::Inline;
use super::{assign, procedures};
use crate::tcl::private::{engine, shortcuts};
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
    pub fn of(interp: &Interp) -> Result<Compiler, &'static str> {
        static VERDICT: LazyLock<Result<Compiler, &str>> = LazyLock::new(|| Interp::with_scratch(Compiler::try_out));
        // The checks would find that too, but only after the cost of a scratch interpreter.
        sys::check_version()?;
        if interp.has_flag(TURNED_OFF) { Err("TIPX_BYTECODE is 0") } else { *VERDICT }
    }

    fn try_out(scratch: &mut Interp) -> Result<Compiler, &'static str> {
        let compiler = Compiler(Host::examine(scratch, procedures::of)?);
        assign::learn_commands(compiler.0, scratch);
        // SAFETY: the host has passed its checks.
        let allow_shortcuts = |allowed| unsafe { shortcuts::allow(allowed) };
        allow_shortcuts(true);
        compiler.run_sample(scratch).map(|()| compiler).ok_or_else(|| {
            allow_shortcuts(false);
            "a sample of tipx's bytecode gave a wrong result in this Tcl"
        })
    }

    /// The layouts are right by now; this is for the behaviour of the instructions. The commands behind the sample
    /// remain Tcl's, which would get it wrong.
    fn run_sample(self, scratch: &mut Interp) -> Option<()> {
        for (name, inline) in [(c"lset", Inline::Lset), (c"set", Inline::Set)] {
            self.attach(scratch.find_command(name)?, inline);
        }
        let lambda = Obj::words(["", include_str!("../../tcl/selftest.tcl")]);
        (*scratch.call(&[Obj::string("apply"), lambda]).ok()?.text().ok()? == *b"1").then_some(())
    }

    /// Has calls of the command compiled as `inline` from now on.
    pub fn attach(self, command: Command, inline: Inline) {
        self.0.internals(command).set_compilation(procedures::of(inline));
    }

    /// Gives one of Tcl's commands its own compiler back.
    pub fn detach(self, command: Command, inline: Inline) {
        self.0.internals(command).set_compilation(self.0.core(inline));
    }

    /// Makes Tcl compile every script afresh, including the rest of any that is running.
    pub fn discard_bytecode(self, interp: &Interp) {
        // SAFETY: the interpreter is live, and its layout has been checked.
        unsafe { engine::discard_bytecode(interp.as_ptr()) }
    }
}
