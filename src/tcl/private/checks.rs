//! Is the host the Tcl that the private headers describe?
//!
//! The fields that tipx uses are compared with what the public API says, or with what a script has just done to them. A
//! pointer is followed only once the fields around it have shown that it is in the right place. So the order matters:
//! each check is safe to run only if those before it in `CHECKS` have passed.

use super::Checked;
use crate::tcl::Interp;
use probe::Probe;

/// Something is not as the headers describe.
struct Mismatch;

type Verdict<T = ()> = Result<T, Mismatch>;

/// Ends the check at the first condition that does not hold.
macro_rules! require {
    ($($condition:expr),+ $(,)?) => {
        if !($($condition)&&+) {
            return Err(Mismatch);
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
mod probe;

type Check = unsafe fn(&Probe) -> Verdict;

const CHECKS: [(Check, &str); 13] = [
    (interpreter::interpreters, unlike!("interpreters")),
    (interpreter::counters, unlike!("interpreters")),
    (interpreter::tables, unlike!("interpreters")),
    (interpreter::commands, unlike!("commands")),
    (data::lists, unlike!("lists")),
    (data::strings, unlike!("strings")),
    (data::dictionaries, unlike!("dictionaries")),
    (data::variables, unlike!("variables")),
    (data::frames, unlike!("call frames")),
    (bytecode::stacks, unlike!("bytecode stacks")),
    (bytecode::sources, unlike!("command frames")),
    (bytecode::environments, unlike!("compile environments")),
    (bytecode::ranges, unlike!("compile environments")),
];

/// Returns the proof, or the reason why the host's private structures must be left alone.
///
/// # Safety
/// The host has the version of the headers, and no program has touched `scratch`.
pub unsafe fn examine(scratch: &mut Interp) -> Result<Checked, &'static str> {
    // SAFETY: the caller's promise. Each check relies only on those before it.
    unsafe {
        Probe::with(scratch.for_script(), |probe| {
            for (check, reason) in CHECKS {
                check(probe).map_err(|Mismatch| reason)?;
            }
            Ok(Checked::assume())
        })
    }
}
