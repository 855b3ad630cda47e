//! Putting tipx's code around the compile procedure of one of Tcl's own commands.
#![allow(unsafe_code)]

use std::ffi::CStr;
use std::sync::OnceLock;

use super::emitter::{Compile, Emitter, compile_proc};
use crate::tcl::Interp;
use crate::tcl::private::Checked;
use crate::tcl::private::command::{Compilation, Internals};

/// One of Tcl's commands whose compile procedure tipx wraps. Each wrapper keeps its own, so wrappers can nest.
pub struct Wrapped {
    /// The name that Tcl gave it.
    pub name: &'static CStr,
    /// The address of its C function, and how it was compiled before.
    inner: OnceLock<(usize, Compilation)>,
}

impl Wrapped {
    pub const fn new(name: &'static CStr) -> Wrapped {
        Wrapped { name, inner: OnceLock::new() }
    }

    /// Makes `C` the compile procedure of those of `all` that have one, even if they are renamed or hidden. Returns
    /// every one of `all` that the interpreter has.
    pub fn surround<'i, C: Compile>(all: &[Wrapped], checked: Checked, interp: &'i Interp) -> Vec<Internals<'i>> {
        let mut found = Vec::new();
        for command in checked.all_commands(interp) {
            let Some(name) = command.command().core_name() else { continue };
            let Some(wrapped) = all.iter().find(|wrapped| wrapped.name == name) else { continue };
            found.push(command);
            let present = command.compilation();
            let (_, inner) = wrapped.inner.get_or_init(|| (command.procedure(), present));
            if present.has_procedure_of(*inner) {
                // SAFETY: tipx's procedures take any command, and leave its words to the inner one.
                unsafe { command.set_compilation(Compilation { procedure: Some(compile_proc::<C>()), ..present }) };
            }
        }
        found
    }

    /// The one of `all` that is being compiled.
    pub fn among(all: &'static [Wrapped], code: &Emitter) -> Option<&'static Wrapped> {
        all.iter().find(|wrapped| wrapped.inner(code).is_some())
    }

    fn inner(&self, code: &Emitter) -> Option<Compilation> {
        let &(procedure, inner) = self.inner.get()?;
        if code.command()?.origin().procedure() == procedure { Some(inner) } else { None }
    }

    /// Emits the code that the command would have had. `None` if that declines.
    pub fn compile(&self, code: &mut Emitter) -> Option<()> {
        let inner = self.inner(code)?.procedure?;
        // SAFETY: it is this very command's.
        unsafe { code.borrow_from(inner, code.arguments()) }
    }
}
