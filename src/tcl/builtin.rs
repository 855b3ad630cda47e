//! Tcl's own commands, as they are before any program has renamed, wrapped or traced them.
//!
//! Only a new interpreter can show them, and making one is the larger part of loading tipx. So whoever needs it
//! first takes the notes for all.

use std::ffi::CStr;
use std::ptr::null_mut;
use std::sync::OnceLock;

use super::command::Implementation;
use super::error::check;
use super::sys::{self, Tcl_CmdInfo};
use super::{Command, Error, Interp, Obj, Result};

/// The global commands that tipx has to tell from a program's own.
const RECOGNISED: [&CStr; 7] = [c"ledit", c"lindex", c"lpop", c"lremove", c"lset", c"set", c"source"];

/// The commands that tipx uses for what the C API cannot do.
#[derive(Clone, Copy)]
pub enum Builtin {
    ArrayNames,
    InfoConstant,
    NamespaceOrigin,
    Trace,
}

/// In the order of `Builtin`.
const BUILTINS: [&CStr; 4] = [c"tcl::array::names", c"tcl::info::constant", c"tcl::namespace::origin", c"trace"];
/// The same in 8.5, where these are no ensembles.
const WHOLE_COMMANDS: [&CStr; 4] = [c"array", c"tcl::info::constant", c"namespace", c"trace"];

/// The C function of a command, of whichever kind Tcl reports as having no client data. Any other would need data
/// that belongs to the interpreter in which it was found.
#[derive(Clone, Copy)]
enum Standalone {
    First(sys::Tcl_ObjCmdProc),
    #[cfg(tcl9)]
    Second(sys::Tcl_ObjCmdProc2),
}

impl Standalone {
    fn of(info: Tcl_CmdInfo) -> Option<Standalone> {
        #[cfg(tcl9)]
        if info.objProc2.is_some() && info.objClientData2.is_null() {
            return Some(Standalone::Second(info.objProc2));
        }
        info.objClientData.is_null().then_some(Standalone::First(info.objProc))
    }

    /// The first word is not looked at unless the call is wrong.
    fn call(builtin: Builtin, interp: &mut Interp, words: &[Obj]) -> Option<Result<Obj>> {
        let (count, words) = (words.len(), words.as_ptr().cast());
        // SAFETY: the function gets the data that Tcl gives it, and the words outlive the call.
        let status = unsafe {
            match Notes::get().builtins[builtin as usize]? {
                Standalone::First(procedure) => procedure?(null_mut(), interp.as_ptr(), count as _, words),
                #[cfg(tcl9)]
                Standalone::Second(procedure) => procedure?(null_mut(), interp.as_ptr(), count as _, words),
            }
        };
        Some(check(status).map(|()| interp.result()))
    }
}

struct Notes {
    recognised: [Option<Implementation>; RECOGNISED.len()],
    builtins: [Option<Standalone>; BUILTINS.len()],
    are_whole_commands: bool,
}

static NOTES: OnceLock<Notes> = OnceLock::new();

impl Notes {
    fn take(scratch: &mut Interp) -> Notes {
        let are_whole_commands = scratch.find_command(BUILTINS[0]).is_none();
        let names = if are_whole_commands { WHOLE_COMMANDS } else { BUILTINS };
        Notes {
            recognised: RECOGNISED.map(|name| scratch.find_command(name).map(Command::implementation)),
            builtins: names.map(|name| Standalone::of(scratch.find_command(name)?.info())),
            are_whole_commands,
        }
    }

    fn get() -> &'static Notes {
        NOTES.get_or_init(|| Interp::with_new(Notes::take))
    }
}

impl Interp {
    /// Lends `body` a new interpreter, in which no program has renamed or traced anything.
    pub fn with_scratch<T>(body: impl FnOnce(&mut Interp) -> T) -> T {
        Interp::with_new(|scratch| {
            NOTES.get_or_init(|| Notes::take(scratch));
            body(scratch)
        })
    }

    /// Runs Tcl's own code for a command, whatever the program has under its name. `words` begin with its last name.
    pub fn builtin(&mut self, builtin: Builtin, words: &[Obj]) -> Result<Obj> {
        // A command expects to find the result empty.
        self.set_result(&Obj::empty());
        let is_subcommand = Notes::get().are_whole_commands && !matches!(builtin, Builtin::Trace);
        Standalone::call(builtin, self, &[&words[..is_subcommand.into()], words].concat())
            .ok_or_else(|| Error::internal("this Tcl lacks one of its own commands"))?
    }

    /// Whether the variable is a constant, or might be one. This fires no trace.
    #[inline]
    pub(super) fn may_be_constant(&mut self, name: &Obj) -> bool {
        cfg!(tcl9) && {
            let answer = Standalone::call(Builtin::InfoConstant, self, &[name.clone(), name.clone()]);
            !matches!(answer, Some(Ok(answer)) if answer.cached_int() == Some(0))
        }
    }
}

impl Command<'_> {
    /// Whether this is Tcl's own global command of that name, whatever it is called now.
    pub fn is_core(self, name: &CStr) -> bool {
        let noted = RECOGNISED.iter().position(|&known| known == name).and_then(|at| Notes::get().recognised[at]);
        noted == Some(self.implementation())
    }
}
