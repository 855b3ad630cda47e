//! Tcl's own commands, as they are before any program has renamed, wrapped or traced them.
//!
//! Only a new interpreter can show which C functions those are, and making one takes most of the time of loading tipx.
//! So the first new interpreter that tipx makes, for whatever purpose, is used to find them all.

use std::ptr::null_mut;
use std::sync::OnceLock;

use super::command::ObjProc;
use super::error::check;
use super::sys::{self, Tcl_CmdInfo};
use super::{Command, Core, Error, Interp, Obj, Result};

/// The C function of a command that has no client data, so that it can be called in any interpreter.
///
/// Tcl 9 has two kinds of C function, `objProc` and `objProc2`, and `Tcl_GetCommandInfo` fills in both. One is the
/// command's own function. The other is a wrapper, which has client data.
#[derive(Clone, Copy, PartialEq)]
#[allow(unpredictable_function_pointer_comparisons, reason = "Tcl gives each address")]
enum Standalone {
    First(sys::Tcl_ObjCmdProc),
    #[cfg(tcl9)]
    Second(sys::Tcl_ObjCmdProc2),
}

impl Standalone {
    fn named(name: &[u8]) -> Option<Standalone> {
        Core::ALL.iter().find(|core| core.name().to_bytes() == name)?.function()
    }

    fn of(info: Tcl_CmdInfo) -> Option<Standalone> {
        #[cfg(tcl9)]
        if info.objProc2.is_some() && info.objClientData2.is_null() {
            return Some(Standalone::Second(info.objProc2));
        }
        if info.objClientData.is_null() { Some(Standalone::First(info.objProc)) } else { None }
    }

    /// Calls the function with these words. It uses the first word only in a `wrong # args` message. `None` if `words`
    /// is empty, or if Tcl gave a null function.
    fn call(self, interp: &mut Interp, words: &[Obj]) -> Option<Result<Obj>> {
        if words.is_empty() {
            return None;
        }
        let count = words.len();
        let words = words.as_ptr().cast();
        // SAFETY: the function gets the data that Tcl gives it, and the words outlive the call.
        let status = unsafe {
            match self {
                Standalone::First(function) => function?(null_mut(), interp.for_script(), count as _, words),
                #[cfg(tcl9)]
                Standalone::Second(function) => function?(null_mut(), interp.for_script(), count as _, words),
            }
        };
        Some(check(status).map(|()| interp.result()))
    }
}

/// The C function of each `Core` that this Tcl has.
type Builtins = [Option<Standalone>; Core::ALL.len()];

static BUILTINS: OnceLock<Builtins> = OnceLock::new();

fn find_builtins(scratch: &Interp) -> Builtins {
    std::array::from_fn(|each| Standalone::of(scratch.find_command(Core::ALL[each].name())?.info()))
}

#[inline]
fn builtins() -> &'static Builtins {
    // SAFETY: finding commands runs no script, and so disturbs no other handle.
    BUILTINS.get_or_init(|| unsafe { with_new(|scratch| find_builtins(scratch)) })
}

/// # Safety
/// If `body` runs a script, no other handle is used meanwhile.
unsafe fn with_new<T>(body: impl FnOnce(&mut Interp) -> T) -> T {
    // SAFETY: Tcl returns a new interpreter or does not return. It has no parent, so no script can delete it.
    unsafe {
        let raw = stub!(tcl_CreateInterp());
        let outcome = body(&mut Interp::from_raw(raw));
        stub!(tcl_DeleteInterp(raw));
        outcome
    }
}

impl Interp {
    /// Lends `body` a new interpreter, in which no program has renamed or traced anything.
    pub fn with_scratch<T>(&mut self, body: impl FnOnce(&mut Interp) -> T) -> T {
        let noting = |scratch: &mut Interp| {
            BUILTINS.get_or_init(|| find_builtins(scratch));
            body(scratch)
        };
        // SAFETY: this handle is borrowed meanwhile.
        unsafe { with_new(noting) }
    }

    /// Runs Tcl's own code for a command or a subcommand, whatever the program has under its name.
    pub fn builtin(&mut self, command: &[&str], args: &[Obj]) -> Result<Obj> {
        // A command may edit a word that has only one reference, so each gets a second.
        let words: Vec<Obj> = command.iter().map(Obj::string).chain(args.iter().cloned()).collect();
        // A command expects to find the result empty.
        self.set_result(&Obj::empty());
        let outcome = match Standalone::named(format!("tcl::{}", command.join("::")).as_bytes()) {
            Some(subcommand) => subcommand.call(self, &words[1..]),
            // The subcommand has no C function of its own. That is so for `trace`, and in 8.5 for `array` and
            // `namespace` too.
            None => Standalone::named(command[0].as_bytes()).and_then(|whole| whole.call(self, &words)),
        };
        outcome.ok_or_else(|| Error::internal("this Tcl lacks one of its own commands"))?
    }

    /// Whether the variable is a constant, or might be one. This fires no trace.
    pub(super) fn may_be_constant(&mut self, name: &Obj) -> bool {
        if cfg!(not(tcl9)) {
            return false;
        }
        let Some(info_constant) = Core::InfoConstant.function() else { return true };
        let answer = info_constant.call(self, &[name.clone(), name.clone()]);
        !matches!(answer, Some(Ok(answer)) if answer.cached_int() == Some(0))
    }
}

impl Core {
    #[inline]
    fn function(self) -> Option<Standalone> {
        builtins()[self as usize]
    }

    /// The C function, as Tcl's `Command` structure has it. It takes no client data.
    #[inline]
    pub(super) fn obj_proc(self) -> Option<ObjProc> {
        #[cfg(tcl9_1)]
        let Some(Standalone::Second(function)) = self.function() else { return None };
        #[cfg(not(tcl9_1))]
        let Some(Standalone::First(function)) = self.function() else { return None };
        function
    }
}

impl Command<'_> {
    /// Whether this is that command of Tcl's, whatever it is called now.
    pub fn is_core(self, core: Core) -> bool {
        core.function().is_some_and(|function| Standalone::of(self.info()) == Some(function))
    }
}
