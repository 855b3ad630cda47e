//! Assignments in place: `set v [lreplace $v ...]`, `set v "$v..."` and their kin.
//!
//! Tcl copies the value because the variable still holds it. But the assignment is about to replace that reference, so
//! the copy is needless.
//!
//! Tcl compiles the whole assignment as it always would. tipx then inserts an attempt at the point where the words of
//! the inner command, such as `lreplace`, are on the stack. The attempt edits the value in place if that is certain to
//! give the same result as Tcl's code. Otherwise Tcl's code goes on.
//!
//! `compiling` recognises such an assignment and inserts the attempt. It uses `running`, which is what the attempt
//! does.

mod compiling;
mod running;

pub use compiling::{compile, is_inner_command, needs_call};
