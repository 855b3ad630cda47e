//! What the compilers need from the Tcl of this process.
#![allow(unsafe_code)]

use std::sync::OnceLock;

use super::inline::Inline;
use crate::tcl::private::checks;
use crate::tcl::private::command::{Compilation, Internals};
use crate::tcl::private::opcode::Opcodes;
use crate::tcl::{Command, Interp};

/// There is one only if the private structures have passed their checks.
pub struct Host {
    pub opcodes: Opcodes,
    /// In the order of `Inline`.
    core: [Compilation; 6],
}

static HOST: OnceLock<Host> = OnceLock::new();

impl Host {
    pub fn get() -> Option<&'static Host> {
        HOST.get()
    }

    /// Reads an interpreter that no program has touched.
    pub fn examine(scratch: &mut Interp) -> Result<&'static Host, &'static str> {
        // SAFETY: the interpreter is live and new.
        let opcodes = unsafe { checks::examine(scratch.as_ptr()) }?;
        let mut host = Host { opcodes, core: Default::default() };
        host.core = [c"ledit", c"lindex", c"lpop", c"lremove", c"lset", c"set"]
            .map(|name| scratch.find_command(name).map(|core| host.internals(core).compilation()).unwrap_or_default());
        Ok(HOST.get_or_init(|| host))
    }

    pub fn core(&self, inline: Inline) -> Compilation {
        self.core[inline as usize]
    }

    pub fn internals(&self, command: Command) -> Internals {
        // SAFETY: the command is live, and its layout has been checked.
        unsafe { Internals::of(command.token()) }.expect("a command has a token")
    }
}
