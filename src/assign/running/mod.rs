//! What an assignment does as it runs. `operation` takes the operands off the stack, `call` sees that a name still
//! means Tcl's command, and the others say what each inner command does to a value.

mod assigned;
mod call;
pub mod concat;
pub mod dicts;
pub mod inner;
pub mod lists;
pub mod operation;
pub mod texts;

use crate::tcl::{Obj, Operands};
use assigned::Assigned;

/// A function that edits the variable's value in place and returns it, given the arguments of the inner command.
///
/// It returns `None`, having changed nothing, wherever the host might fail or do something else. So it needs to know
/// only the ordinary case, in which all hosts agree.
pub type Edit = fn(&mut Assigned, Operands) -> Option<Obj>;
