//! The compile procedures that Tcl calls.

use super::binding;
use super::{lremove, set, variable_edits};
use crate::bytecode::emitter::{Compile, Emitter, compile_proc};
use crate::bytecode::host::Host;
use crate::bytecode::inline::Inline;
use crate::report::{watch_core_commands, watch_edit, watch_set};
use crate::tcl::Interp;
use crate::tcl::private::command::Compilation;

/// Makes the compile procedure of one of tipx's commands from the function that emits its code.
macro_rules! procedure {
    ($inline:expr, $compile:expr) => {{
        struct Procedure;
        impl Compile for Procedure {
            fn compile(code: &mut Emitter) -> Option<()> {
                binding::compile(code, $inline, $compile)
            }

            fn leave_to_core(code: &mut Emitter) -> Option<()> {
                binding::compile(code, $inline, |code| as_core_if_it_agrees(code, $inline))
            }
        }
        compile_proc::<Procedure>()
    }};
}

fn as_core_if_it_agrees(code: &mut Emitter, inline: Inline) -> Option<()> {
    if inline.core_agrees() { code.borrow(inline, code.arguments()) } else { None }
}

/// Not inlined, so that each procedure has one address by which it can be recognised.
#[inline(never)]
pub fn of(inline: Inline) -> Compilation {
    let procedure = match inline {
        Inline::Ledit => procedure!(Inline::Ledit, |code| watch_edit(code, c"ledit", variable_edits::ledit)),
        Inline::Lindex => procedure!(Inline::Lindex, |code| as_core_if_it_agrees(code, Inline::Lindex)),
        Inline::Lpop => procedure!(Inline::Lpop, |code| watch_edit(code, c"lpop", variable_edits::lpop)),
        Inline::Lremove => procedure!(Inline::Lremove, lremove::compile),
        Inline::Lset => procedure!(Inline::Lset, |code| watch_edit(code, c"lset", variable_edits::lset)),
        Inline::Set => procedure!(Inline::Set, |code| watch_set(code, set::compile)),
        Inline::StrictSet => procedure!(Inline::StrictSet, |code| watch_set(code, set::compile_strict)),
    };
    Compilation { procedure: Some(procedure), takes_expansions: inline == Inline::Lremove }
}

pub fn surround_core_commands(host: &Host, interp: &mut Interp) {
    #[cfg(tcl9)]
    crate::prepend::mend(host, interp);
    watch_core_commands(host.checked, interp);
}
