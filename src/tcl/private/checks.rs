//! Is the host the Tcl that the private headers describe?
//!
//! Each field that tipx uses is compared with what the public API says, or with what a script has just done to it.
//! A pointer is followed only once its neighbours have shown that it is in the right place, so the order matters.

use super::opcode::Opcodes;
use super::probe::Probe;
use crate::tcl::sys::{Tcl_Interp, check_version};

macro_rules! require {
    ($($condition:expr),+ $(,)?) => {
        if !($($condition)&&+) {
            return None;
        }
    };
}

macro_rules! unlike {
    ($what:literal) => {
        concat!("this Tcl's ", $what, " are not as the library's headers describe; build it for this Tcl")
    };
}

mod bytecode;
mod data;
mod interpreter;

type Check = unsafe fn(&Probe) -> Option<()>;

const CHECKS: [(Check, &str); 11] = [
    (interpreter::interpreters, unlike!("interpreters")),
    (interpreter::counters, unlike!("interpreters")),
    (interpreter::commands, unlike!("commands")),
    (data::lists, unlike!("lists")),
    (data::strings, unlike!("strings")),
    (data::dictionaries, unlike!("dictionaries")),
    (data::variables, unlike!("variables")),
    (data::frames, unlike!("call frames")),
    (bytecode::stacks, unlike!("bytecode stacks")),
    (bytecode::environments, unlike!("compile environments")),
    (bytecode::ranges, unlike!("compile environments")),
];

/// Returns the host's instruction set, or the reason why its private structures must be left alone.
///
/// # Safety
/// `scratch` is a live interpreter that no program has touched.
pub unsafe fn examine(scratch: *mut Tcl_Interp) -> Result<Opcodes, &'static str> {
    check_version()?;
    // SAFETY: the caller's promise. Each check relies only on those before it.
    unsafe {
        Probe::with(scratch, |probe| CHECKS.iter().try_for_each(|&(check, reason)| check(probe).ok_or(reason)))?;
        Opcodes::of_host().ok_or("this Tcl's bytecode instructions are not those that tipx knows")
    }
}
