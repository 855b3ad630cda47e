//! What an assignment's attempt does as it runs.
//!
//! `operation` takes the operands off the stack. If the inner command is called, `call` checks that its name still
//! means Tcl's command. `inner` lists the inner commands, and `lists`, `texts`, `dicts` and `concat` say what each does
//! to a value.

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
/// It returns `None` wherever Tcl's own command might fail or do something unusual. By then it may have converted an
/// operand as Tcl's command would, but has changed nothing else. So it needs to know only the ordinary case, in which
/// all versions of Tcl agree.
pub type Edit = fn(&mut Assigned, Operands) -> Option<Obj>;
