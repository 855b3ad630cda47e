//! The compile procedures that Tcl calls.

use super::binding;
use super::{ledit, lpop, lremove, lset, set};
use crate::bytecode::emitter::{Compile, Emitter, compile_proc};
use crate::bytecode::inline::Inline;
use crate::report::{watch_edit, watch_set};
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
        Inline::Ledit => procedure!(Inline::Ledit, |code| watch_edit(code, c"ledit", ledit::compile)),
        Inline::Lindex => procedure!(Inline::Lindex, |code| code.borrow(Inline::Lindex, code.arguments())),
        Inline::Lpop => procedure!(Inline::Lpop, |code| watch_edit(code, c"lpop", lpop::compile)),
        Inline::Lremove => procedure!(Inline::Lremove, lremove::compile),
        Inline::Lset => procedure!(Inline::Lset, |code| watch_edit(code, c"lset", lset::compile)),
        Inline::Set => procedure!(Inline::Set, |code| watch_set(code, set::compile)),
        // Its code means what Tcl's does, and so is right wherever Tcl would use its own.
        Inline::StrictSet => procedure!(|code| watch_set(code, set::compile_strict)),
    };
    Compilation { procedure: Some(procedure), takes_expansions: inline == Inline::Lremove }
}
