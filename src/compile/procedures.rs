//! The compile procedures that Tcl calls.

use super::binding;
use super::commands::{ledit, lpop, lremove, lset, set};
use super::emitter::{Compile, Emitter, compile_proc};
use super::inline::Inline;
use crate::tcl::private::command::Compilation;

macro_rules! procedure {
    ($inline:expr, $compile:expr) => {
        procedure!(|code| binding::compile(code, $inline, $compile))
    };
    ($compile:expr) => {{
        struct Procedure;
        impl Compile for Procedure {
            fn compile(code: &mut Emitter) -> Option<()> {
                $compile(code)
            }
        }
        compile_proc::<Procedure>()
    }};
}

/// Not inlined, so that each procedure has one address by which it can be recognised.
#[inline(never)]
pub fn of(inline: Inline) -> Compilation {
    let procedure = match inline {
        Inline::Ledit => procedure!(Inline::Ledit, ledit::compile),
        Inline::Lindex => procedure!(Inline::Lindex, |code| code.borrow(Inline::Lindex, code.arguments())),
        Inline::Lpop => procedure!(Inline::Lpop, lpop::compile),
        Inline::Lremove => procedure!(Inline::Lremove, lremove::compile),
        Inline::Lset => procedure!(Inline::Lset, lset::compile),
        Inline::Set => procedure!(Inline::Set, set::compile),
        // Its code means what Tcl's does, and so is right wherever Tcl would use its own.
        Inline::StrictSet => procedure!(set::compile_strict),
    };
    Compilation { procedure: Some(procedure), takes_expansions: inline == Inline::Lremove }
}
