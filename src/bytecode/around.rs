//! Putting tipx's code around the compile procedure of one of Tcl's own commands.
#![allow(unsafe_code)]

use std::sync::OnceLock;

use super::emitter::{Compile, Emitter, compile_proc};
use crate::tcl::private::Checked;
use crate::tcl::private::command::{Compilation, Internals};
use crate::tcl::{Core, Interp};

/// One of Tcl's commands whose compile procedure tipx wraps.
pub struct Wrapped {
    pub core: Core,
    /// How the command was compiled before. That can be another wrapper: on Tcl 9.1, the report's watch on `ledit` is
    /// put around the cure for the prepend.
    inner: OnceLock<Compilation>,
}

impl Wrapped {
    pub const fn new(core: Core) -> Wrapped {
        Wrapped { core, inner: OnceLock::new() }
    }

    /// Finds these commands in the interpreter, even if they are renamed or hidden, and returns them. `C` becomes the
    /// compile procedure of those that Tcl compiles.
    pub fn surround<'i, C: Compile>(all: &[Wrapped], checked: Checked, interp: &'i Interp) -> Vec<Internals<'i>> {
        let mut found = Vec::new();
        for command in checked.all_commands(interp) {
            let Some(wrapped) = all.iter().find(|wrapped| command.is_core(wrapped.core)) else { continue };
            found.push(command);
            let present = command.compilation();
            if present.has_compile_proc_of(*wrapped.inner.get_or_init(|| present)) {
                let wrapping = Compilation { compile_proc: Some(compile_proc::<C>()), ..present };
                // SAFETY: tipx's compile procedures take any command, and leave its words to the inner one.
                unsafe { command.set_compilation(wrapping) };
            }
        }
        found
    }

    /// The one of `all` that is being compiled.
    pub fn among(all: &'static [Wrapped], code: &Emitter) -> Option<&'static Wrapped> {
        let command = code.command()?.origin();
        all.iter().find(|wrapped| command.is_core(wrapped.core))
    }

    /// Emits the code that the command would have had without this wrapper. `None` if that compile procedure declines.
    pub fn compile(&self, code: &mut Emitter) -> Option<()> {
        if !code.command()?.origin().is_core(self.core) {
            return None;
        }
        let inner = self.inner.get()?.compile_proc?;
        // SAFETY: the compile procedure is that of this very command.
        unsafe { code.borrow_from(inner, code.arguments()) }
    }
}
