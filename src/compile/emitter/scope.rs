//! Where the command is being compiled: its procedure, its namespace and its interpreter.

use std::ffi::CString;
use std::{ptr, slice};

use super::Emitter;
use crate::tcl::private::command::{Internals, path_length};
use crate::tcl::sys::{TCL_LIMIT_COMMANDS, Tcl_Namespace, stub};

/// Where a name is looked up.
#[derive(Clone, Copy)]
pub enum Scope {
    Current,
    Global,
}

/// What was true of a namespace when it was looked at.
#[derive(Clone, Copy)]
pub struct Namespace {
    address: *mut Tcl_Namespace,
    pub is_object: bool,
    pub has_path: bool,
}

impl Namespace {
    pub fn holds(self, command: Internals) -> bool {
        command.namespace() == self.address
    }
}

impl<'a> Emitter<'a> {
    pub fn current_namespace(&self) -> Namespace {
        // SAFETY: the frame keeps its namespace alive. One that a script has made has no client data.
        unsafe {
            let address = stub!(tcl_GetCurrentNamespace(self.interp.as_ptr()));
            Namespace { address, is_object: !(*address).clientData.is_null(), has_path: path_length(address) > 0 }
        }
    }

    pub fn find_command(&self, name: &[u8], scope: Scope) -> Option<Internals<'_>> {
        let name = CString::new(name).ok()?;
        let interp = self.interp.as_ptr();
        // SAFETY: Tcl returns null or a live command, which borrows the interpreter through this.
        unsafe {
            let namespace = match scope {
                Scope::Current => ptr::null_mut(),
                Scope::Global => stub!(tcl_GetGlobalNamespace(interp)),
            };
            Internals::of(stub!(tcl_FindCommand(interp, name.as_ptr(), namespace, 0)))
        }
    }

    /// Whether the command is one that `tipx override` has made global, or an import of that.
    pub fn is_override(&self) -> bool {
        self.command().is_some_and(|command| command.origin().command().is_tagged())
    }

    /// Whether this command is within the words of one that has `{*}`.
    pub fn is_in_expansion(&self) -> bool {
        // SAFETY: the environment is live.
        unsafe { (*self.env).expandCount > 0 }
    }

    /// Whether `interp limit` is counting the commands of this interpreter.
    pub fn has_command_limit(&self) -> bool {
        // SAFETY: the interpreter is live.
        unsafe { stub!(tcl_LimitTypeEnabled(self.interp.as_ptr(), TCL_LIMIT_COMMANDS as _)) != 0 }
    }

    /// Whether the procedure that is being compiled already has a slot for a variable of this name.
    pub fn has_local(&self, name: &[u8]) -> bool {
        // SAFETY: the environment is live, and so is its procedure if it has one. The locals are a linked list, and
        // each one's name follows it in one block.
        unsafe {
            let procedure = (*self.env).procPtr;
            // Temporaries have an empty name.
            if procedure.is_null() || name.is_empty() {
                return false;
            }
            let mut local = (*procedure).firstLocalPtr;
            while !local.is_null() {
                let start = (&raw const (*local).name).cast::<u8>();
                if slice::from_raw_parts(start, (*local).nameLength as usize) == name {
                    return true;
                }
                local = (*local).nextPtr;
            }
            false
        }
    }

    /// The word's text, if that is the name of a scalar that can have a slot.
    pub fn local_name(&self, word: usize) -> Option<&'a [u8]> {
        // SAFETY: the environment is live.
        let is_in_procedure = unsafe { !(*self.env).procPtr.is_null() };
        if !is_in_procedure || word >= self.words.len() {
            return None;
        }
        let name = self.literal(word)?;
        let is_qualified = name.windows(2).any(|pair| pair == b"::");
        if is_qualified || name.ends_with(b")") { None } else { Some(name) }
    }
}
