//! Stands in for this folder in a build without the private headers. No `Compiler` can exist, so its methods are never
//! called.

#[path = "../bytecode/inline.rs"]
mod inline;

pub use inline::Inline;

use crate::tcl::{Command, Interp, sys};

#[derive(Clone, Copy)]
pub enum Compiler {}

impl Compiler {
    pub fn start(_: &Interp) {}

    pub fn of(_: &mut Interp) -> Result<Compiler, &'static str> {
        sys::check_version()?;
        Err(concat!("when the library was built, ", env!("TIPX_BUILD_PROBLEM")))
    }

    pub fn obstacle(interp: &mut Interp) -> Option<&'static str> {
        Compiler::of(interp).err()
    }

    pub fn surround_core_commands(self, _: &mut Interp) {
        match self {}
    }

    pub fn attach(self, _: Command, _: Inline) {
        match self {}
    }

    pub fn recompile(self, _: &mut Interp, _: Inline, _: bool) {
        match self {}
    }
}
