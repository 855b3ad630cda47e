//! The compile procedures that Tcl calls.

use super::binding;
use super::{lremove, set, variable_edits};
use crate::bytecode::emitter::{Compile, Emitter, compile_proc};
use crate::bytecode::host::Host;
use crate::bytecode::inline::Inline;
use crate::report::{watch_core_commands, watch_edit, watch_set};
use crate::tcl::private::command::Compilation;
use crate::tcl::{Core, Interp};

/// Makes the compile procedure of one of tipx's commands from the function that emits its code.
macro_rules! compile_proc {
    ($inline:expr, $compile:expr) => {{
        struct Command;
        impl Compile for Command {
            fn compile(code: &mut Emitter) -> Option<()> {
                binding::compile(code, $inline, $compile)
            }

            fn leave_to_core(code: &mut Emitter) -> Option<()> {
                binding::compile(code, $inline, |code| as_core_if_it_agrees(code, $inline))
            }
        }
        compile_proc::<Command>()
    }};
}

fn as_core_if_it_agrees(code: &mut Emitter, inline: Inline) -> Option<()> {
    if inline.core_agrees() { code.borrow(inline, code.arguments()) } else { None }
}

/// How tipx compiles the command. This is not inlined, so that each compile procedure has one address by which it can
/// be recognised.
#[inline(never)]
pub fn of(inline: Inline) -> Compilation {
    let compile_proc = match inline {
        Inline::Ledit => compile_proc!(Inline::Ledit, |code| watch_edit(code, Core::Ledit, variable_edits::ledit)),
        Inline::Lindex => compile_proc!(Inline::Lindex, |code| as_core_if_it_agrees(code, Inline::Lindex)),
        Inline::Lpop => compile_proc!(Inline::Lpop, |code| watch_edit(code, Core::Lpop, variable_edits::lpop)),
        Inline::Lremove => compile_proc!(Inline::Lremove, lremove::compile),
        Inline::Lset => compile_proc!(Inline::Lset, |code| watch_edit(code, Core::Lset, variable_edits::lset)),
        Inline::Set => compile_proc!(Inline::Set, |code| watch_set(code, set::compile)),
        Inline::StrictSet => compile_proc!(Inline::StrictSet, |code| watch_set(code, set::compile_strict)),
    };
    Compilation { compile_proc: Some(compile_proc), takes_expansions: inline == Inline::Lremove }
}

pub fn surround_core_commands(host: &Host, interp: &mut Interp) {
    #[cfg(tcl9)]
    crate::prepend::mend(host, interp);
    watch_core_commands(host.checked, interp);
}
