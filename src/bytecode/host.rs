//! What tipx's compile procedures need to know of the Tcl that has loaded it.
#![allow(unsafe_code)]

use std::ffi::CStr;
use std::sync::OnceLock;

use super::inline::Inline;
use super::opcode::Opcodes;
use crate::tcl::private::command::Compilation;
use crate::tcl::private::{Checked, checks};
use crate::tcl::{Interp, Obj};

/// The running Tcl's instructions and compile procedures. There is one only if its private structures are as expected.
pub struct Host {
    pub checked: Checked,
    pub opcodes: Opcodes,
    core: [Compilation; Inline::ALL.len()],
    /// How tipx compiles each command.
    pub own: fn(Inline) -> Compilation,
    /// A compile procedure of Tcl's that emits a plain call of whichever command it is given.
    pub plain_call: Compilation,
    /// Whether `lreplace` appends if `first` is past the end. Up to 8.6.8 it fails.
    pub lreplace_appends: bool,
    /// Whether `concat` joins its lists as text if any but the first begins with a `#`. Up to 8.6.11 it does not look
    /// for that.
    pub concat_looks_for_hash: bool,
}

static HOST: OnceLock<Host> = OnceLock::new();

impl Host {
    pub fn get() -> Option<&'static Host> {
        HOST.get()
    }

    /// Checks the running Tcl, and returns it or the reason why it cannot be used.
    ///
    /// # Safety
    /// The host has the version of the headers, and no program has touched `scratch`.
    pub unsafe fn examine(scratch: &mut Interp, own: fn(Inline) -> Compilation) -> Result<&'static Host, &'static str> {
        // SAFETY: the caller's promise.
        let checked = unsafe { checks::examine(scratch) }?;
        let opcodes =
            Opcodes::of_host(checked).ok_or("this Tcl's bytecode instructions are not those that tipx knows")?;

        // Distributions backport changes, so the patch level does not tell. Try the commands instead.
        let lreplace_appends = scratch.call(&["lreplace", "a", "2", "2"].map(Obj::string)).is_ok();
        let joined = scratch.call(&[Obj::string("concat"), Obj::words(["a"]), Obj::words(["#"])]);
        let concat_looks_for_hash = !joined.is_ok_and(|joined| joined.is_stored_list());

        let compilation = |name: &CStr| match scratch.find_command(name) {
            Some(command) => checked.internals(command).compilation(),
            None => Compilation::default(),
        };
        let mut core = [Compilation::default(); _];
        for inline in Inline::ALL {
            core[inline as usize] = compilation(inline.core().name());
        }
        // Its `compileProc` is `TclCompileBasicMin0ArgCmd`.
        let plain_call = compilation(c"tcl::file::mkdir");
        Ok(HOST.get_or_init(|| Host {
            checked,
            opcodes,
            core,
            own,
            plain_call,
            lreplace_appends,
            concat_looks_for_hash,
        }))
    }

    pub fn core(&self, inline: Inline) -> Compilation {
        self.core[inline as usize]
    }
}
