//! The compile procedures of commands and of their imports.

use std::ffi::c_int;
use std::marker::PhantomData;
use std::ptr::{self, NonNull};

use super::Checked;
use super::layout::{self, CMD_COMPILES_EXPANDED, CMD_HAS_EXEC_TRACES, CompileEnv, ImportedCmdData};
use crate::tcl::sys::{Tcl_Command, Tcl_Interp, Tcl_Namespace, Tcl_Parse};
use crate::tcl::{Command, Core, Interp, Obj};

pub type CompileProc =
    unsafe extern "C" fn(*mut Tcl_Interp, *mut Tcl_Parse, *mut layout::Command, *mut CompileEnv) -> c_int;

/// How the calls of a command are compiled.
#[derive(Clone, Copy, Default)]
pub struct Compilation {
    pub compile_proc: Option<CompileProc>,
    /// Whether the compile procedure is also given the calls that have `{*}`.
    pub takes_expansions: bool,
}

impl Compilation {
    pub fn has_compile_proc_of(self, other: Compilation) -> bool {
        match (self.compile_proc, other.compile_proc) {
            (Some(own), Some(other)) => ptr::fn_addr_eq(own, other),
            _ => false,
        }
    }
}

/// Tcl's `Command` structure. It borrows the interpreter, so no script can delete it.
#[derive(Clone, Copy, PartialEq)]
pub struct Internals<'i>(pub(super) NonNull<layout::Command>, PhantomData<&'i Interp>);

impl Checked {
    pub fn internals(self, command: Command<'_>) -> Internals<'_> {
        // SAFETY: the command is live for the lifetime that both types have.
        unsafe { Internals::of(command.token()) }.expect("a command has a token")
    }

    /// The command that a name means now. As in `TclNREvalObjv`, the name's value caches the answer for as long as that
    /// stays right.
    #[inline]
    pub fn resolve<'i>(self, interp: &'i mut Interp, name: &Obj) -> Option<Internals<'i>> {
        // SAFETY: both are live, and the result borrows the interpreter.
        unsafe { Internals::of(stub!(tcl_GetCommandFromObj(interp.for_script(), name.as_ptr()))) }
    }
}

impl<'i> Internals<'i> {
    /// # Safety
    /// The layout has been checked, and `token` is null or is a command that is not deleted for `'i`.
    #[inline]
    pub unsafe fn of(token: Tcl_Command) -> Option<Self> {
        Some(Internals(NonNull::new(token.cast())?, PhantomData))
    }

    pub fn token(self) -> Tcl_Command {
        self.0.as_ptr().cast()
    }

    pub fn command(self) -> Command<'i> {
        Command::new(self.token()).expect("the pointer is not null")
    }

    #[inline]
    fn flags(self) -> c_int {
        // SAFETY: the command is live.
        unsafe { (*self.0.as_ptr()).flags as c_int }
    }

    pub fn namespace(self) -> *mut Tcl_Namespace {
        // SAFETY: the command is live.
        unsafe { (*self.0.as_ptr()).nsPtr.cast() }
    }

    /// The address of the command's C function.
    #[inline]
    pub(super) fn obj_proc_address(self) -> usize {
        // SAFETY: the command is live.
        unsafe { (*self.0.as_ptr()).objProc }.map_or(0, |obj_proc| obj_proc as usize)
    }

    /// `Command::is_core` without a call into Tcl.
    #[inline]
    pub fn is_core(self, core: Core) -> bool {
        core.obj_proc().is_some_and(|obj_proc| obj_proc as usize == self.obj_proc_address())
    }

    #[inline]
    pub fn is_traced(self) -> bool {
        self.flags() & CMD_HAS_EXEC_TRACES as c_int != 0
    }

    pub fn compilation(self) -> Compilation {
        // SAFETY: the command is live.
        let compile_proc = unsafe { (*self.0.as_ptr()).compileProc };
        Compilation { compile_proc, takes_expansions: self.flags() & CMD_COMPILES_EXPANDED as c_int != 0 }
    }

    /// Sets how the command is compiled. `namespace import` copies the compile procedure, so this sets that of each
    /// import too. An import that has since been redefined is no longer in `importRefPtr`, and is left alone.
    ///
    /// # Safety
    /// The compile procedure must be sound for any `cmdPtr`. If `takes_expansions` is set, it must be sound for words
    /// with `{*}`.
    pub unsafe fn set_compilation(self, compilation: Compilation) {
        const EXPANDED: c_int = CMD_COMPILES_EXPANDED as c_int;
        let flags = if compilation.takes_expansions { self.flags() | EXPANDED } else { self.flags() & !EXPANDED };
        let command = self.0.as_ptr();
        // SAFETY: a live command lists only live imports.
        unsafe {
            (*command).flags = flags as _;
            (*command).compileProc = compilation.compile_proc;
            let mut link = (*command).importRefPtr;
            while !link.is_null() {
                Internals(NonNull::new_unchecked((*link).importedCmdPtr), PhantomData).set_compilation(compilation);
                link = (*link).nextPtr;
            }
        }
    }

    /// The command at the far end of a chain of imports, or this one if it is no import.
    pub fn origin(self) -> Self {
        // SAFETY: an import's original is live as well.
        unsafe { Internals::of(internal!(tclGetOriginalCommand(self.token()))) }.unwrap_or(self)
    }

    /// This command, and then, if it is an import, each command down to the original.
    pub fn chain(self) -> impl Iterator<Item = Self> {
        let origin = self.origin();
        std::iter::successors(Some(self), move |&command| {
            if command == origin {
                return None;
            }
            // SAFETY: any command before the origin is an import, whose client data names a live command.
            unsafe { Internals::of((*command.import_data()).realCmdPtr.cast()) }
        })
    }

    /// The client data, as an import has it.
    pub(super) fn import_data(self) -> *mut ImportedCmdData {
        // SAFETY: the command is live.
        unsafe { (*self.0.as_ptr()).objClientData }.cast()
    }
}

/// A counted reference to a `Command`, which outlasts its deletion.
pub struct Preserved(NonNull<layout::Command>);

impl Preserved {
    pub fn new(command: Internals) -> Preserved {
        // SAFETY: the command is live.
        unsafe { (*command.0.as_ptr()).refCount += 1 };
        Preserved(command.0)
    }

    /// `None` once it has been deleted.
    pub fn get<'i>(&self, _: &'i Interp) -> Option<Internals<'i>> {
        // SAFETY: the structure is held. `Tcl_DeleteCommandFromToken` clears `hPtr` before it lets go of the rest.
        let is_deleted = unsafe { (*self.0.as_ptr()).hPtr.is_null() };
        if is_deleted { None } else { Some(Internals(self.0, PhantomData)) }
    }

    pub fn as_ptr(&self) -> *mut layout::Command {
        self.0.as_ptr()
    }
}

impl Drop for Preserved {
    fn drop(&mut self) {
        // SAFETY: gives up the reference that `new` took.
        unsafe { internal!(tclCleanupCommand(self.0.as_ptr())) }
    }
}

/// # Safety
/// The layout has been checked, and the namespace is live.
pub unsafe fn path_length(namespace: *mut Tcl_Namespace) -> usize {
    // SAFETY: the caller's promise.
    unsafe { (*namespace.cast::<layout::Namespace>()).commandPathLength as usize }
}
