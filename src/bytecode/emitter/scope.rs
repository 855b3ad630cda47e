//! Where the command is being compiled: its procedure, its namespace and its interpreter.

use std::ffi::CString;
use std::ptr::{self, NonNull};
use std::{iter, slice};

use super::Emitter;
use crate::tcl::private::command::{Internals, path_length};
use crate::tcl::sys::{TCL_LIMIT_COMMANDS, Tcl_Namespace, stub};

/// Where a name is looked up.
#[derive(Clone, Copy)]
pub enum Scope {
    Current,
    Global,
}

/// The namespace that code is being compiled in, as it was when it was looked at.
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
        // SAFETY: the frame keeps its namespace alive. Only an object system, such as TclOO, gives a namespace client
        // data.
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

    /// The slot that the procedure which is being compiled already has for a variable of this name.
    pub fn local(&self, name: &[u8]) -> Option<usize> {
        // Temporaries have an empty name.
        if name.is_empty() {
            return None;
        }
        // SAFETY: the environment is live, and so is its procedure if it has one. The locals are a linked list, and
        // each one's name follows it in one block.
        unsafe {
            let first = NonNull::new((*self.env).procPtr.as_ref()?.firstLocalPtr);
            iter::successors(first, |local| NonNull::new((*local.as_ptr()).nextPtr)).position(|local| {
                let start = (&raw const (*local.as_ptr()).name).cast::<u8>();
                slice::from_raw_parts(start, (*local.as_ptr()).nameLength as usize) == name
            })
        }
    }

    /// The text of a word, if it is a name that Tcl would give a slot: that of a scalar with no namespace, in a
    /// procedure.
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
