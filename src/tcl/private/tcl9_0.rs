//! Tcl 9.0 has the hash tables of 8.6, and the lists and variables of 9.1.

pub use super::before9_1::*;
pub use super::since9::*;
