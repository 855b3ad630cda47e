//! Commands: defining them, finding them, and changing what they do.

use std::ffi::{CStr, c_int, c_void};
use std::marker::PhantomData;
use std::ptr;

use super::error::{check, guard};
use super::sys::{ERROR, Tcl_CmdInfo, Tcl_Command, Tcl_Interp, Tcl_Obj, is_version_of_headers};
use super::{Args, Converter, Error, Interp, Obj, Result};

/// A command written in Rust.
pub struct Definition {
    pub name: &'static CStr,
    /// What follows the name in a `wrong # args` message.
    pub usage: &'static CStr,
    pub run: fn(&mut Interp, Args) -> Result<Obj>,
}

/// The client data of each command that runs a `Definition`.
struct ClientData {
    definition: &'static Definition,
    tag: usize,
    /// What the command did before `redefine`.
    earlier: Option<Tcl_CmdInfo>,
}

impl ClientData {
    fn into_raw(self) -> *mut c_void {
        Box::into_raw(Box::new(self)).cast()
    }
}

unsafe extern "C" fn free_data(data: *mut c_void) {
    // SAFETY: the data came from `into_raw`, and no command has it any longer.
    drop(unsafe { Box::from_raw(data.cast::<ClientData>()) });
}

/// The type of `objc`. Tcl 9 has two kinds of C function for a command. 9.0 calls an `objProc` directly, and 9.1 an
/// `objProc2`. Each calls the other kind through a wrapper.
#[cfg(tcl9_1)]
pub(super) type Count = super::sys::Size;
#[cfg(not(tcl9_1))]
pub(super) type Count = c_int;

/// The C function of a command, of the kind that is called directly.
pub type ObjProc = unsafe extern "C" fn(*mut c_void, *mut Tcl_Interp, Count, *const *mut Tcl_Obj) -> c_int;

fn obj_proc_and_data(info: &mut Tcl_CmdInfo) -> (&mut Option<ObjProc>, &mut *mut c_void) {
    #[cfg(tcl9_1)]
    return (&mut info.objProc2, &mut info.objClientData2);
    #[cfg(not(tcl9_1))]
    (&mut info.objProc, &mut info.objClientData)
}

/// The C function of every command of tipx's.
unsafe extern "C" fn trampoline(
    data: *mut c_void,
    interp: *mut Tcl_Interp,
    objc: Count,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the data is a `ClientData`, which is not needed past this line.
    let definition = unsafe { (*data.cast::<ClientData>()).definition };
    // SAFETY: Tcl keeps the interpreter alive until this returns, whatever a trace deletes meanwhile.
    let mut interp = unsafe { Interp::from_raw(interp) };
    // SAFETY: the same goes for the words, of which the first is the command's name.
    let args = unsafe { Args::new(Obj::slice(objv.add(1), objc as usize - 1)) };
    match guard(|| (definition.run)(&mut interp, args)) {
        Err(Error::Usage) => {
            let usage = if definition.usage.is_empty() { ptr::null() } else { definition.usage.as_ptr() };
            // SAFETY: as above.
            unsafe { stub!(tcl_WrongNumArgs(interp.for_script(), 1, objv, usage)) };
            ERROR
        }
        outcome => interp.finish(outcome),
    }
}

impl Interp {
    /// Creates a command, given its name in the global namespace. An old command of that name is deleted. `tag` is any
    /// number, which `Command::tag` gives back.
    pub fn create_command(&mut self, name: &CStr, definition: &'static Definition, tag: usize) -> Result<Command<'_>> {
        self.vacate(name)?;
        let data = ClientData { definition, tag, earlier: None }.into_raw();
        // SAFETY: there is no command to replace, so no script runs. The data is a `ClientData`.
        let token = unsafe {
            #[cfg(tcl9_1)]
            let create = (*super::sys::tclStubsPtr).tcl_CreateObjCommand2;
            #[cfg(not(tcl9_1))]
            let create = (*super::sys::tclStubsPtr).tcl_CreateObjCommand;
            create.unwrap_unchecked()(self.as_ptr(), name.as_ptr(), Some(trampoline), data, Some(free_data))
        };
        if let Some(command) = Command::new(token) {
            return Ok(command);
        }
        // SAFETY: Tcl owns it only if it made the command.
        unsafe { free_data(data) };
        Err(refusal(name))
    }

    /// Deletes the command of this name, so that Tcl can then create another without running a script. If Tcl replaced
    /// the command itself, a delete trace could free something that Tcl goes on using.
    pub(super) fn vacate(&mut self, name: &CStr) -> Result<()> {
        self.delete_command(name);
        if self.is_deleted() {
            return Err(Error::new("can't create a command in a deleted interpreter", &["TCL", "IDELETE"]));
        }
        if self.find_command(name).is_some() {
            return Err(refusal(name));
        }
        Ok(())
    }

    /// Deletes the global command of this name, if there is one.
    pub fn delete_command(&mut self, name: &CStr) {
        let Some(token) = self.find_command(name).map(Command::token) else { return };
        // SAFETY: the token is fresh.
        unsafe { stub!(tcl_DeleteCommandFromToken(self.for_script(), token)) };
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
            stub!(tcl_ResetResult(self.for_script()));
        }
    }
}

impl Converter {
    /// Finds a command by its name in the global namespace, without following that namespace's path.
    pub fn find_command(&self, name: &CStr) -> Option<Command<'_>> {
        let absolute = [b"::", name.to_bytes_with_nul()].concat();
        // SAFETY: the name ends in a NUL, and the context is optional.
        Command::new(unsafe { stub!(tcl_FindCommand(self.as_ptr(), absolute.as_ptr().cast(), ptr::null_mut(), 0)) })
    }
}

fn refusal(name: &CStr) -> Error {
    let name = name.to_string_lossy();
    Error::new(format!("can't create \"{name}\": a trace has taken its place"), &["TIPX", "CREATE", &name])
}

/// A command that exists. It borrows the interpreter, so no script can delete it.
#[derive(Clone, Copy)]
pub struct Command<'a> {
    token: Tcl_Command,
    interp: PhantomData<&'a Interp>,
}

impl Command<'_> {
    pub(super) fn new(token: Tcl_Command) -> Option<Self> {
        if token.is_null() { None } else { Some(Command { token, interp: PhantomData }) }
    }

    pub fn token(self) -> Tcl_Command {
        self.token
    }

    pub(super) fn info(self) -> Tcl_CmdInfo {
        // SAFETY: the token is live, and Tcl fills in the structure, for which zeros are valid.
        unsafe {
            let mut info = std::mem::zeroed();
            stub!(tcl_GetCommandInfoFromToken(self.token, &mut info));
            info
        }
    }

    fn client_data(self) -> Option<*mut ClientData> {
        let mut info = self.info();
        let (obj_proc, data) = obj_proc_and_data(&mut info);
        let is_ours = ptr::fn_addr_eq((*obj_proc)?, trampoline as ObjProc);
        if is_ours { Some(data.cast()) } else { None }
    }

    /// The tag that the command was given, if it runs `definition`.
    pub fn tag(self, definition: &'static Definition) -> Option<usize> {
        // SAFETY: a command that has the trampoline has a `ClientData`.
        let ours = unsafe { &*self.client_data()? };
        if ptr::eq(ours.definition, definition) { Some(ours.tag) } else { None }
    }

    /// What the command runs, if it is one of tipx's.
    pub fn definition(self) -> Option<&'static Definition> {
        // SAFETY: a command that has the trampoline has a `ClientData`.
        Some(unsafe { (*self.client_data()?).definition })
    }

    /// Changes the definition and the tag of a command that has them.
    pub fn rebind(self, definition: &'static Definition, tag: usize) {
        if let Some(ours) = self.client_data() {
            // SAFETY: a command that has the trampoline has a `ClientData`, which no one is reading.
            unsafe { ((*ours).definition, (*ours).tag) = (definition, tag) };
        }
    }

    /// Whether the command has no `deleteProc`. A procedure, an alias, an import and an object each have one.
    pub fn is_plain_c(self) -> bool {
        self.info().deleteProc.is_none()
    }

    /// Whether `redefine` can be used. `Tcl_SetCommandInfo` takes the C function from `objProc` or from `objProc2`,
    /// depending on Tcl's version. So the running Tcl must have the version of the headers.
    pub fn can_be_redefined(self) -> bool {
        self.is_plain_c() && is_version_of_headers()
    }

    /// Makes the command run `definition`. It stays the same command, with its traces, imports and compile procedure.
    pub fn redefine(self, definition: &'static Definition, tag: usize) {
        assert!(self.can_be_redefined());
        let mut info = self.info();
        let ours = ClientData { definition, tag, earlier: Some(info) }.into_raw();
        let (obj_proc, data) = obj_proc_and_data(&mut info);
        *obj_proc = Some(trampoline);
        *data = ours;
        info.deleteProc = Some(free_data);
        info.deleteData = ours;
        // SAFETY: the token is live, and each function has the data that it expects.
        unsafe { stub!(tcl_SetCommandInfoFromToken(self.token, &info)) };
    }

    /// Undoes `redefine`.
    pub fn reinstate(self) {
        let Some(ours) = self.client_data() else { return };
        // SAFETY: the earlier function gets the data that it had, and the command then has no use for ours.
        unsafe {
            let Some(info) = (*ours).earlier else { return };
            stub!(tcl_SetCommandInfoFromToken(self.token, &info));
            free_data(ours.cast());
        }
    }
}
