//! The compile procedures of commands and of their imports.

use std::ffi::c_int;
use std::ptr::NonNull;

use super::layout::{self, CMD_COMPILES_EXPANDED, CMD_HAS_EXEC_TRACES, CompileEnv, ImportedCmdData};
use super::version::{self, client_data};
use crate::tcl::sys::{Tcl_Command, Tcl_Interp, Tcl_Namespace, Tcl_Parse};

pub type CompileProc =
    unsafe extern "C" fn(*mut Tcl_Interp, *mut Tcl_Parse, *mut layout::Command, *mut CompileEnv) -> c_int;

/// How the calls of a command are compiled.
#[derive(Clone, Copy, Default)]
pub struct Compilation {
    pub procedure: Option<CompileProc>,
    /// Whether the procedure is also offered the calls that use `{*}`.
    pub takes_expansions: bool,
}

impl Compilation {
    pub fn has_procedure_of(self, other: Compilation) -> bool {
        self.procedure.zip(other.procedure).is_some_and(|(own, other)| std::ptr::fn_addr_eq(own, other))
    }
}

/// A command. It is good until a script runs.
#[derive(Clone, Copy, PartialEq)]
pub struct Internals(pub(super) NonNull<layout::Command>);

impl Internals {
    /// # Safety
    /// `token` is null or live.
    pub unsafe fn of(token: Tcl_Command) -> Option<Internals> {
        NonNull::new(token.cast()).map(Internals)
    }

    pub fn token(self) -> Tcl_Command {
        self.0.as_ptr().cast()
    }

    pub(super) fn fields(&self) -> &layout::Command {
        // SAFETY: the command is live.
        unsafe { self.0.as_ref() }
    }

    pub fn namespace(self) -> *mut Tcl_Namespace {
        self.fields().nsPtr.cast()
    }

    /// The address of the command's C function.
    #[inline(always)]
    pub fn procedure(self) -> usize {
        version::procedure(self.fields())
    }

    #[inline(always)]
    pub fn is_traced(self) -> bool {
        self.fields().flags as c_int & CMD_HAS_EXEC_TRACES as c_int != 0
    }

    pub fn compilation(self) -> Compilation {
        let takes_expansions = self.fields().flags as c_int & CMD_COMPILES_EXPANDED as c_int != 0;
        Compilation { procedure: self.fields().compileProc, takes_expansions }
    }

    /// `namespace import` copies the compile procedure, so the imports are brought up to date too. One that has since
    /// been redefined is no longer among them.
    pub fn set_compilation(self, compilation: Compilation) {
        let (flag, flags) = (CMD_COMPILES_EXPANDED as c_int, self.fields().flags as c_int);
        // SAFETY: a live command lists only live imports.
        unsafe {
            (*self.0.as_ptr()).flags = (if compilation.takes_expansions { flags | flag } else { flags & !flag }) as _;
            (*self.0.as_ptr()).compileProc = compilation.procedure;
            let mut link = self.fields().importRefPtr;
            while let Some(import) = link.as_ref() {
                Internals(NonNull::new_unchecked(import.importedCmdPtr)).set_compilation(compilation);
                link = import.nextPtr;
            }
        }
    }

    /// The command at the far end of a chain of imports, or this one if it is no import.
    pub fn origin(self) -> Internals {
        // SAFETY: an import's original is live as well.
        unsafe { Internals::of(internal!(tclGetOriginalCommand(self.token()))) }.unwrap_or(self)
    }

    /// This command, and then each one that a call of it is passed on to.
    pub fn chain(self) -> impl Iterator<Item = Internals> {
        let origin = self.origin();
        std::iter::successors(Some(self), move |&command| {
            // SAFETY: any command before the origin is an import, whose client data names a live command.
            (command != origin).then(|| unsafe { Internals::of(command.import_data().realCmdPtr.cast()) })?
        })
    }

    /// # Safety
    /// The command is an import.
    pub(super) unsafe fn import_data(&self) -> &ImportedCmdData {
        // SAFETY: the caller's promise.
        unsafe { &*client_data(self.fields()).cast() }
    }
}

/// # Safety
/// The namespace is live.
pub unsafe fn path_length(namespace: *mut Tcl_Namespace) -> usize {
    // SAFETY: the caller's promise.
    unsafe { (*namespace.cast::<layout::Namespace>()).commandPathLength as usize }
}
