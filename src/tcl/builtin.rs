//! Tcl's own commands, as they are before any program has renamed, wrapped or traced them.
//!
//! Only a new interpreter can show them, and making one is the larger part of loading tipx. So whoever needs it
//! first takes the notes for all.

use std::array;
use std::ffi::CStr;
use std::ptr::{NonNull, null_mut};
use std::sync::OnceLock;

use super::command::Implementation;
use super::error::check;
use super::interp::shielded;
use super::sys::{self, Tcl_CmdInfo};
use super::{Command, Error, Interp, Obj, Result};

/// The commands that tipx has to tell from a program's own.
const RECOGNISED: &[&CStr] = &[
    c"append",
    c"lappend",
    c"ledit",
    c"lindex",
    c"linsert",
    c"lpop",
    c"lremove",
    c"lreplace",
    c"lset",
    c"set",
    c"source",
    c"tcl::dict::append",
    c"tcl::dict::incr",
    c"tcl::dict::lappend",
    c"tcl::dict::set",
    c"tcl::dict::unset",
];

/// The commands that tipx uses for what the C API cannot do.
#[derive(Clone, Copy)]
pub enum Builtin {
    ArrayNames,
    InfoConstant,
    InfoLevel,
    InfoScript,
    NamespaceOrigin,
    Trace,
}

impl Builtin {
    const ALL: [Builtin; 6] = [
        Builtin::ArrayNames,
        Builtin::InfoConstant,
        Builtin::InfoLevel,
        Builtin::InfoScript,
        Builtin::NamespaceOrigin,
        Builtin::Trace,
    ];

    /// The command that does the work, and the words that a script calls it by.
    fn names(self) -> (&'static CStr, &'static [&'static CStr]) {
        match self {
            Builtin::ArrayNames => (c"tcl::array::names", &[c"array", c"names"]),
            Builtin::InfoConstant => (c"tcl::info::constant", &[]),
            Builtin::InfoLevel => (c"tcl::info::level", &[]),
            Builtin::InfoScript => (c"tcl::info::script", &[]),
            Builtin::NamespaceOrigin => (c"tcl::namespace::origin", &[c"namespace", c"origin"]),
            Builtin::Trace => (c"trace", &[]),
        }
    }
}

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
        if info.objClientData.is_null() { Some(Standalone::First(info.objProc)) } else { None }
    }

    /// The first word is not looked at unless the call is wrong. `None` if there is no word, or no function.
    fn call(self, interp: &mut Interp, words: &[Obj]) -> Option<Result<Obj>> {
        if words.is_empty() {
            return None;
        }
        let count = words.len();
        let words = words.as_ptr().cast();
        // SAFETY: the function gets the data that Tcl gives it, and the words outlive the call.
        let status = unsafe {
            match self {
                Standalone::First(procedure) => procedure?(null_mut(), interp.for_script(), count as _, words),
                #[cfg(tcl9)]
                Standalone::Second(procedure) => procedure?(null_mut(), interp.for_script(), count as _, words),
            }
        };
        Some(check(status).map(|()| interp.result()))
    }
}

#[derive(Clone, Copy)]
struct Found {
    function: Standalone,
    /// What comes before the arguments, where that is more than a name. In 8.5 these commands are no ensembles.
    words: Option<&'static [&'static CStr]>,
}

impl Found {
    fn in_scratch(scratch: &Interp, builtin: Builtin) -> Option<Found> {
        let (name, words) = builtin.names();
        match scratch.find_command(name) {
            Some(command) => Some(Found { function: Standalone::of(command.info())?, words: None }),
            None => {
                let whole = scratch.find_command(words.first()?)?;
                Some(Found { function: Standalone::of(whole.info())?, words: Some(words) })
            }
        }
    }
}

struct Notes {
    recognised: [Option<Implementation>; RECOGNISED.len()],
    builtins: [Option<Found>; Builtin::ALL.len()],
}

static NOTES: OnceLock<Notes> = OnceLock::new();

impl Notes {
    fn take(scratch: &Interp) -> Notes {
        let mut builtins = [None; _];
        for builtin in Builtin::ALL {
            builtins[builtin as usize] = Found::in_scratch(scratch, builtin);
        }
        let recognised = array::from_fn(|each| scratch.find_command(RECOGNISED[each]).map(Command::implementation));
        Notes { recognised, builtins }
    }

    fn get() -> &'static Notes {
        // SAFETY: this handle runs no script, and so disturbs no other.
        NOTES.get_or_init(|| with_new(|raw| Notes::take(&unsafe { Interp::from_raw(raw.as_ptr()) })))
    }
}

fn with_new<T>(body: impl FnOnce(NonNull<sys::Tcl_Interp>) -> T) -> T {
    // SAFETY: Tcl returns a new interpreter or does not return. It lives until `body` is done with it.
    unsafe {
        let raw = NonNull::new_unchecked(stub!(tcl_CreateInterp()));
        let outcome = body(raw);
        stub!(tcl_DeleteInterp(raw.as_ptr()));
        outcome
    }
}

impl Interp {
    /// Lends `body` a new interpreter, in which no program has renamed or traced anything.
    pub fn with_scratch<T>(&mut self, body: impl FnOnce(&mut Interp) -> T) -> T {
        let noting = |scratch: &mut Interp| {
            NOTES.get_or_init(|| Notes::take(scratch));
            body(scratch)
        };
        // SAFETY: the interpreter is new.
        with_new(|raw| unsafe { self.lend(raw, noting) })
    }

    /// Runs Tcl's own code for a command, whatever the program has under its name.
    pub fn builtin(&mut self, builtin: Builtin, args: &[Obj]) -> Result<Obj> {
        let lacking = || Error::internal("this Tcl lacks one of its own commands");
        let found = Notes::get().builtins[builtin as usize].ok_or_else(lacking)?;
        let name = [builtin.names().0];
        let mut words: Vec<Obj> =
            found.words.unwrap_or(&name).iter().map(|word| Obj::string(word.to_bytes())).collect();
        words.append(&mut shielded(args)?);
        // A command expects to find the result empty.
        self.set_result(&Obj::empty());
        found.function.call(self, &words).ok_or_else(lacking)?
    }

    /// Whether the variable is a constant, or might be one. This fires no trace.
    pub(super) fn may_be_constant(&mut self, name: &Obj) -> bool {
        if cfg!(not(tcl9)) {
            return false;
        }
        let Some(found) = Notes::get().builtins[Builtin::InfoConstant as usize] else { return true };
        let answer = found.function.call(self, &[name.clone(), name.clone()]);
        !matches!(answer, Some(Ok(answer)) if answer.cached_int() == Some(0))
    }
}

impl Command<'_> {
    /// The name that Tcl gave this command, if it is one of Tcl's own that tipx recognises.
    pub fn core_name(self) -> Option<&'static CStr> {
        let own = Some(self.implementation());
        Some(RECOGNISED[Notes::get().recognised.iter().position(|&known| known == own)?])
    }

    /// Whether this is Tcl's own command of that name, whatever it is called now.
    pub fn is_core(self, name: &CStr) -> bool {
        self.core_name() == Some(name)
    }
}
