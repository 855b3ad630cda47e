//! The compiler of a build without the private headers: a type with no values.

use super::Inline;
use crate::tcl::{Command, Interp};

#[derive(Clone, Copy)]
pub enum Compiler {}

impl Compiler {
    pub fn start(_: &Interp) -> Option<Compiler> {
        None
    }

    pub fn of(_: &Interp) -> Option<Compiler> {
        None
    }

    pub fn attach(self, _: Command, _: Option<Inline>) {
        match self {}
    }

    pub fn detach(self, _: Command, _: Option<Inline>) {
        match self {}
    }

    pub fn discard_bytecode(self, _: &Interp) {
        match self {}
    }
}
