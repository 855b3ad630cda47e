//! Commands: defining them, finding them, and changing what they do.

use std::ffi::{CStr, c_int, c_void};
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ptr;

use crate::tcl::sys::{Tcl_CmdInfo, Tcl_Command, Tcl_Interp, Tcl_Obj};

use super::interp::check;
use super::{ERROR, Error, Interp, Obj, Result, guard};

/// The C function behind a command.
pub type Procedure = unsafe extern "C" fn(*mut c_void, *mut Tcl_Interp, c_int, *const *mut Tcl_Obj) -> c_int;

/// A command written in Rust.
pub struct Definition {
    pub name: &'static CStr,
    /// What follows the name in a `wrong # args` message.
    pub usage: &'static CStr,
    /// Gets the arguments without the command's name.
    pub run: fn(&mut Interp, &[Obj]) -> Result<Obj>,
}

/// The procedure of every command, with its `Definition` as client data.
unsafe extern "C" fn trampoline(
    data: *mut c_void,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the data is a static `Definition`. Tcl keeps the interpreter and the words, of which the first is the
    // command's name, alive until this returns, whatever a trace deletes meanwhile.
    let (definition, mut interp, args) =
        unsafe { (&*data.cast::<Definition>(), Interp::from_raw(interp), Obj::slice(objv.add(1), objc as usize - 1)) };
    match guard(|| (definition.run)(&mut interp, args)) {
        Err(Error::Usage) => {
            let usage = if definition.usage.is_empty() { ptr::null() } else { definition.usage.as_ptr() };
            // SAFETY: as above.
            unsafe { stub!(tcl_WrongNumArgs(interp.as_ptr(), 1, objv, usage)) };
            ERROR
        }
        outcome => interp.finish(outcome),
    }
}

impl Interp {
    /// Creates a command, given its full name. An old command of that name is deleted.
    pub fn create_command(&mut self, name: &CStr, definition: &'static Definition) -> Result<Command<'_>> {
        let data = ptr::from_ref(definition).cast_mut().cast();
        // SAFETY: the client data is what the trampoline expects, and needs no freeing.
        let token = unsafe { stub!(tcl_CreateObjCommand(self.as_ptr(), name.as_ptr(), Some(trampoline), data, None)) };
        Command::new(token)
            .ok_or_else(|| Error::new("can't create a command in a deleted interpreter", &["TCL", "IDELETE"]))
    }

    /// Finds a command by its name in the global namespace, without following that namespace's path.
    pub fn find_command(&self, name: &CStr) -> Option<Command<'_>> {
        let absolute = [b"::", name.to_bytes_with_nul()].concat();
        // SAFETY: the name ends in a NUL, and the context is optional.
        Command::new(unsafe { stub!(tcl_FindCommand(self.as_ptr(), absolute.as_ptr().cast(), ptr::null_mut(), 0)) })
    }

    /// Deletes the global command of this name, if there is one.
    pub fn delete_command(&mut self, name: &CStr) {
        if let Some(Command { token, .. }) = self.find_command(name) {
            // SAFETY: the token is fresh.
            unsafe { stub!(tcl_DeleteCommandFromToken(self.as_ptr(), token)) };
        }
    }

    pub fn hide_command(&mut self, name: &CStr, hidden_name: &CStr) -> Result<()> {
        // SAFETY: Tcl copies the names.
        check(unsafe { stub!(tcl_HideCommand(self.as_ptr(), name.as_ptr(), hidden_name.as_ptr())) })
    }

    /// Does nothing if the hidden command is gone, as an import is once its original has been deleted.
    pub fn expose_command(&mut self, hidden_name: &CStr, name: &CStr) {
        // SAFETY: Tcl copies the names.
        unsafe {
            stub!(tcl_ExposeCommand(self.as_ptr(), hidden_name.as_ptr(), name.as_ptr()));
            stub!(tcl_ResetResult(self.as_ptr()));
        }
    }
}

/// A command that exists. It borrows the interpreter, so no script can delete it.
#[derive(Clone, Copy)]
pub struct Command<'a> {
    token: Tcl_Command,
    interp: PhantomData<&'a Interp>,
}

impl Command<'_> {
    fn new(token: Tcl_Command) -> Option<Self> {
        (!token.is_null()).then_some(Command { token, interp: PhantomData })
    }

    #[cfg(private_headers)]
    pub fn token(self) -> Tcl_Command {
        self.token
    }

    pub fn info(self) -> Tcl_CmdInfo {
        let mut info = MaybeUninit::zeroed();
        // SAFETY: the token is live, and Tcl fills in the structure.
        unsafe {
            stub!(tcl_GetCommandInfoFromToken(self.token, info.as_mut_ptr()));
            info.assume_init()
        }
    }

    pub(super) fn procedure(self) -> Option<Procedure> {
        self.info().objProc
    }

    pub fn runs_procedure(self, procedure: Procedure) -> bool {
        self.procedure().is_some_and(|own| ptr::fn_addr_eq(own, procedure))
    }

    pub fn runs(self, definition: &'static Definition) -> bool {
        ptr::eq(self.info().objClientData.cast(), definition)
    }

    /// The number that `redefine` left on one of this library's commands, or zero.
    pub fn tag(self) -> usize {
        self.info().deleteData.addr()
    }

    /// Makes the command run `definition`. It stays the same command, with its traces, imports and compiler.
    pub fn redefine(self, definition: &'static Definition, tag: usize) {
        self.set_procedure(trampoline, ptr::from_ref(definition).cast_mut().cast(), tag);
    }

    /// Makes the command run a result of `core_procedures` again.
    pub fn reinstate(self, procedure: Procedure) {
        self.set_procedure(procedure, ptr::null_mut(), 0);
    }

    fn set_procedure(self, procedure: Procedure, data: *mut c_void, tag: usize) {
        let mut info = self.info();
        // The tag takes the place of the delete procedure's argument.
        assert!(info.deleteProc.is_none());
        info.objProc = Some(procedure);
        info.objClientData = data;
        info.deleteData = ptr::without_provenance_mut(tag);
        // SAFETY: the token is live, and both callers pair the procedure with the data that it expects.
        unsafe { stub!(tcl_SetCommandInfoFromToken(self.token, &info)) };
    }
}
