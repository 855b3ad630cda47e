//! Tcl's own commands, as they are before any program has renamed or wrapped them.
//!
//! Only a new interpreter can show them, and making one is the larger part of loading tipx. So whoever needs it
//! first takes the notes for all.

use std::ffi::{CStr, CString};
use std::sync::OnceLock;

use smallvec::SmallVec;

use super::command::Implementation;
use super::{Command, Interp, Obj};

/// It lasts as long as the library, and so has room for the notes without the heap.
struct Notes {
    commands: SmallVec<[(SmallVec<[u8; 16]>, Implementation); 256]>,
    info_constant: Option<constants::InfoConstant>,
}

static NOTES: OnceLock<Notes> = OnceLock::new();

impl Notes {
    fn take(scratch: &mut Interp) -> Notes {
        let names = scratch.call(&["info", "commands"].map(Obj::string)).and_then(|names| names.list_elements(scratch));
        let note = |name: &Obj| {
            let name = CString::new(&*name.text().ok()?).ok()?;
            Some((name.as_bytes().into(), scratch.find_command(&name)?.implementation()))
        };
        Notes {
            commands: names.as_deref().unwrap_or_default().iter().filter_map(note).collect(),
            info_constant: constants::InfoConstant::find(scratch),
        }
    }

    fn get() -> &'static Notes {
        NOTES.get_or_init(|| Interp::with_new(Notes::take))
    }
}

impl Interp {
    /// Lends `body` a new interpreter, in which no program has renamed or traced anything.
    #[cfg(private_headers)]
    pub fn with_scratch<T>(body: impl FnOnce(&mut Interp) -> T) -> T {
        Interp::with_new(|scratch| {
            NOTES.get_or_init(|| Notes::take(scratch));
            body(scratch)
        })
    }

    /// Whether the variable is a constant, or might be one. This fires no trace.
    #[inline]
    pub(super) fn may_be_constant(&self, name: &Obj) -> bool {
        cfg!(tcl9) && Notes::get().info_constant.is_none_or(|info_constant| info_constant.ask(self, name))
    }
}

impl Command<'_> {
    /// Whether this is Tcl's own global command of that name, whatever it is called now.
    pub fn is_core(self, name: &CStr) -> bool {
        let own = self.implementation();
        Notes::get().commands.iter().any(|(known, core)| **known == *name.to_bytes() && *core == own)
    }
}

#[cfg(tcl9)]
mod constants {
    use std::ptr::null_mut;

    use crate::tcl::sys::{Tcl_ObjCmdProc, Tcl_ObjCmdProc2};
    use crate::tcl::{Interp, Obj};

    /// The C function behind `info constant`, of whichever kind Tcl reports as having no client data. Any other
    /// would need data that belongs to the interpreter in which it was found.
    #[derive(Clone, Copy)]
    pub struct InfoConstant(Tcl_ObjCmdProc, Tcl_ObjCmdProc2);

    impl InfoConstant {
        pub fn find(scratch: &Interp) -> Option<InfoConstant> {
            let info = scratch.find_command(c"tcl::info::constant")?.info();
            let first = info.objProc.filter(|_| info.objClientData.is_null());
            Some(InfoConstant(first, info.objProc2.filter(|_| info.objClientData2.is_null())))
        }

        /// False only if the variable is known to be no constant.
        pub fn ask(self, interp: &Interp, name: &Obj) -> bool {
            let words = [name.as_ptr(); 2];
            // SAFETY: the function gets the data that Tcl gives it, and only looks the name up.
            unsafe {
                match self {
                    InfoConstant(Some(procedure), _) => procedure(null_mut(), interp.as_ptr(), 2, words.as_ptr()),
                    InfoConstant(_, Some(procedure)) => procedure(null_mut(), interp.as_ptr(), 2, words.as_ptr()),
                    _ => return true,
                }
            };
            interp.result().cached_int() != Some(0)
        }
    }
}

#[cfg(not(tcl9))]
mod constants {
    use crate::tcl::{Interp, Obj};

    #[derive(Clone, Copy)]
    pub enum InfoConstant {}

    impl InfoConstant {
        pub fn find(_: &Interp) -> Option<InfoConstant> {
            None
        }

        pub fn ask(self, _: &Interp, _: &Obj) -> bool {
            match self {}
        }
    }
}
