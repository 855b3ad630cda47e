//! Giving commands their compile procedures.

use std::env;
use std::ffi::{CStr, c_int};
use std::sync::{LazyLock, OnceLock};

use crate::tcl::sys::{Tcl_Interp, Tcl_Parse};

use super::opcode::Opcodes;
use super::private::{self, CompileEnv};
use super::shortcuts::SHORTCUTS;
use super::{Inline, checks, procedures};
use crate::tcl::{Command, Interp, Shortcuts};

pub type CompileProc =
    unsafe extern "C" fn(*mut Tcl_Interp, *mut Tcl_Parse, *mut private::Command, *mut CompileEnv) -> c_int;

/// Marks an interpreter that compiles inline.
const ENABLED: &CStr = c"tipx bytecode";

/// What the compilers need from the Tcl of this process.
pub struct Host {
    pub opcodes: Opcodes,
    lindex: CompileProc,
    lset: CompileProc,
    set: CompileProc,
}

static HOST: OnceLock<Host> = OnceLock::new();

impl Host {
    pub fn get() -> Option<&'static Host> {
        HOST.get()
    }

    /// Reads an untouched interpreter. `None` if the host is not what the headers describe.
    fn examine(interp: &mut Interp) -> Option<Host> {
        if !checks::layouts_match(interp) {
            return None;
        }
        // SAFETY: the command is live, and its layout has been checked.
        let core = |name| unsafe { (*structure(interp.find_command(name)?)).compileProc };
        Some(Host { opcodes: Opcodes::of_host()?, lindex: core(c"lindex")?, lset: core(c"lset")?, set: core(c"set")? })
    }

    pub fn core_compiler(&self, inline: Inline) -> Option<CompileProc> {
        match inline {
            Inline::Lindex => Some(self.lindex),
            Inline::Lset => Some(self.lset),
            Inline::Set => Some(self.set),
            Inline::Ledit | Inline::Lpop => None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Compiler(&'static Host);

impl Compiler {
    /// Decides, as the package loads, whether this interpreter compiles inline.
    pub fn start(interp: &Interp) -> Option<Compiler> {
        static HOST_PASSED: LazyLock<bool> = LazyLock::new(|| Interp::with_scratch(Compiler::try_out));
        if env::var_os("TIPX_BYTECODE").is_none_or(|setting| setting != "0") && *HOST_PASSED {
            interp.set_flag(ENABLED);
        }
        Compiler::of(interp)
    }

    pub fn of(interp: &Interp) -> Option<Compiler> {
        HOST.get().filter(|_| interp.has_flag(ENABLED)).map(Compiler)
    }

    fn try_out(scratch: &mut Interp) -> bool {
        let Some(host) = Host::examine(scratch) else { return false };
        Shortcuts::install(Some(&SHORTCUTS));
        let passed = checks::compiled_code_works(scratch, Compiler(HOST.get_or_init(|| host)));
        if !passed {
            Shortcuts::install(None);
        }
        passed
    }

    /// Has calls of the command compiled as `inline` from now on.
    pub fn attach(self, command: Command, inline: Option<Inline>) {
        // SAFETY: the command is live.
        unsafe { set_compile_proc(structure(command), inline.and_then(procedures::of)) }
    }

    /// Gives one of Tcl's commands its own compiler back.
    pub fn detach(self, command: Command, inline: Option<Inline>) {
        // SAFETY: the command is live.
        unsafe { set_compile_proc(structure(command), inline.and_then(|inline| self.0.core_compiler(inline))) }
    }

    /// Makes Tcl compile every script afresh, including the rest of any that is running.
    pub fn discard_bytecode(self, interp: &Interp) {
        // SAFETY: the interpreter is live, and its layout has been checked.
        unsafe {
            let epoch = &mut (*interp.as_ptr().cast::<private::Interp>()).compileEpoch;
            *epoch = epoch.wrapping_add(1);
        }
    }
}

pub fn structure(command: Command) -> *mut private::Command {
    command.token().cast()
}

/// `namespace import` copies the compile procedure, so the imports are brought up to date too.
///
/// # Safety
/// `command` is live.
unsafe fn set_compile_proc(command: *mut private::Command, procedure: Option<CompileProc>) {
    // SAFETY: a live command lists only live imports.
    unsafe {
        (*command).compileProc = procedure;
        let mut link = (*command).importRefPtr;
        while let Some(import) = link.as_ref() {
            set_compile_proc(import.importedCmdPtr, procedure);
            link = import.nextPtr;
        }
    }
}
