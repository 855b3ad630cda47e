//! Tcl's private structures: their layout, the checks of that layout, and the functions that read them. Those of the
//! compiler are also used directly by `bytecode/`.
//!
//! A safe function that reads one of them needs a `Checked`, which is the proof that the host has passed `checks`. The
//! build leaves this folder out unless it has a `tclMAJOR_MINOR.rs` for the version at hand.

#[macro_use]
pub mod layout;

#[cfg_attr(tcl = "8.6", path = "tcl8_6.rs")]
#[cfg_attr(tcl = "9.0", path = "tcl9_0.rs")]
#[cfg_attr(tcl = "9.1", path = "tcl9_1.rs")]
pub mod version;

#[cfg(not(tcl9_1))]
mod before9_1;
mod checked;
pub mod checks;
pub mod command;
pub mod engine;
mod frame;
mod hash_tables;
#[cfg(tcl9)]
pub mod intercept;
#[cfg(tcl9)]
mod recompile;
#[cfg(tcl9)]
mod since9;
pub mod storage;
pub mod values;
pub mod variable;

pub use checked::Checked;
pub use variable::Var;
