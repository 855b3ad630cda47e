//! Telling that a tool which saves bytecode in a file is loaded.
//!
//! There are two such tools, tclcompiler and tbcx. They know only Tcl's kinds of `AuxData`, and tclcompiler panics at
//! any other. tipx's bytecode points into this library, through `AuxData` and literals of its own, and so cannot be
//! saved.
//!
//! Both tools compile in the interpreter that loaded them. tipx cannot distinguish their compilations from the
//! program's.

use crate::tcl::Interp;
use crate::tcl::private::Checked;

/// The reason why this interpreter is to have none of tipx's bytecode, if it has such a tool.
#[inline]
pub fn reason(checked: Checked, interp: &Interp) -> Option<&'static str> {
    if checked.has_associated_data(interp, c"compiler") {
        return Some("tclcompiler is loaded, and cannot save tipx's bytecode; give it an interpreter of its own");
    }
    if checked.is_provided(interp, c"tbcx") {
        return Some("tbcx is loaded, and cannot save tipx's bytecode; give it an interpreter of its own");
    }
    None
}
