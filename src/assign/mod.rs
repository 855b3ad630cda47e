//! Assignments in place: `set v [lreplace $v ...]`, `set v "$v..."` and their kin.
//!
//! The variable's reference is about to be replaced, so it is no reason for a copy. Tcl compiles the whole assignment
//! as it always would. An attempt is then put in where the inner command has its words on the stack. It makes the
//! edit in place if that is certain to give what the host would, and otherwise lets the host's code go on.
//!
//! `compiling` has what is recognised while the assignment is compiled, and `running` what the attempt does.

mod compiling;
mod running;

pub use compiling::{compile, is_inner_command, needs_call};
