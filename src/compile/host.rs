//! What the compilers need from the Tcl of this process.
#![allow(unsafe_code)]

use std::sync::OnceLock;

use super::inline::Inline;
use crate::tcl::private::checks;
use crate::tcl::private::command::{Compilation, CompileProc, Internals};
use crate::tcl::private::opcode::Opcodes;
use crate::tcl::{Command, Interp, Obj};

/// There is one only if the private structures have passed their checks.
pub struct Host {
    pub opcodes: Opcodes,
    /// In the order of `Inline`.
    core: [Compilation; 6],
    /// How tipx compiles each command.
    pub own: fn(Inline) -> Compilation,
    /// Compiles a call of the command itself, with any number of words.
    pub plain_call: Option<CompileProc>,
    /// Whether `lreplace` appends if `first` is past the end. Up to 8.6.8 it fails.
    pub lreplace_appends: bool,
    /// Whether `concat` joins text if a later list begins with a `#`. Up to 8.6.11 it does not look.
    pub concat_looks_for_hash: bool,
}

static HOST: OnceLock<Host> = OnceLock::new();

impl Host {
    pub fn get() -> Option<&'static Host> {
        HOST.get()
    }

    /// Reads an interpreter that no program has touched.
    pub fn examine(scratch: &mut Interp, own: fn(Inline) -> Compilation) -> Result<&'static Host, &'static str> {
        // SAFETY: the interpreter is live and new.
        let opcodes = unsafe { checks::examine(scratch.as_ptr()) }?;
        // Systems backport changes, so these are tried and not told from the patch level.
        let lreplace_appends = scratch.call(&["lreplace", "a", "2", "2"].map(Obj::string)).is_ok();
        let joined = scratch.call(&[Obj::string("concat"), Obj::words(["a"]), Obj::words(["#"])]);
        // SAFETY: the command is live, and its layout has been checked.
        let find = |name| scratch.find_command(name).and_then(|command| unsafe { Internals::of(command.token()) });
        let compilation = |name| find(name).map(Internals::compilation).unwrap_or_default();
        Ok(HOST.get_or_init(|| Host {
            opcodes,
            core: [c"ledit", c"lindex", c"lpop", c"lremove", c"lset", c"set"].map(compilation),
            own,
            plain_call: compilation(c"tcl::file::mkdir").procedure,
            lreplace_appends,
            concat_looks_for_hash: !joined.is_ok_and(|joined| joined.is_stored_list()),
        }))
    }

    pub fn core(&self, inline: Inline) -> Compilation {
        self.core[inline as usize]
    }

    pub fn internals(&self, command: Command) -> Internals {
        // SAFETY: the command is live, and its layout has been checked.
        unsafe { Internals::of(command.token()) }.expect("a command has a token")
    }
}
