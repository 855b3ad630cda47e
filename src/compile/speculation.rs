//! Compiling a command that may turn out to need a plain call, in bounded time.
//!
//! In `lremove [lremove [f] 0] 0`, each `lremove` learns only from the code of its words that they call a command, and
//! then has to decline. After a `compileProc` declines, Tcl compiles the words again. In such a nest, that would double
//! the work at each level.
//!
//! So a nested command does not decline. It marks the nest as failed, and the outermost command declines for all of
//! them. A nest that is deeper than `DEEPEST` fails in the same way. No word is then compiled more than `DEEPEST` + 1
//! times.

use std::cell::Cell;

use crate::bytecode::emitter::Emitter;
use crate::tcl::Obj;

const DEEPEST: usize = 6;

/// The speculations that are under way in one `CompileEnv`. A trace can start another compilation meanwhile.
#[derive(Clone, Copy)]
struct Nest {
    env: usize,
    depth: usize,
    has_failed: bool,
}

thread_local! {
    static NEST: Cell<Option<Nest>> = const { Cell::new(None) };
}

/// Puts back the nest that was there before, also after a panic.
struct Leave(Option<Nest>);

impl Drop for Leave {
    fn drop(&mut self) {
        NEST.set(self.0);
    }
}

/// Runs `compile`, which may decline after it has compiled the command's words.
pub fn speculate(code: &mut Emitter, compile: impl FnOnce(&mut Emitter) -> Option<()>) -> Option<()> {
    let env = code.identity();
    let outer = NEST.get().filter(|nest| nest.env == env);
    let depth = outer.map_or(1, |outer| outer.depth + 1);
    let mut leave = Leave(NEST.replace(Some(Nest { env, depth, has_failed: false })));

    let stack_depth = code.stack_depth();
    let is_doomed = depth > DEEPEST || outer.is_some_and(|outer| outer.has_failed);
    let start = code.offset();
    if !is_doomed && compile(code).is_some() && NEST.get().is_some_and(|nest| !nest.has_failed) {
        return Some(());
    }
    // The outermost command declines. So may a nested one that has compiled no word, since no work is then repeated.
    if outer.is_none() || (!is_doomed && code.offset() == start) {
        return None;
    }

    // Tcl will discard all this code when the outermost command declines. Until then, it expects each command to push
    // one value.
    leave.0 = outer.map(|outer| Nest { has_failed: true, ..outer });
    code.adjust_depth(stack_depth - code.stack_depth());
    code.push_private(&Obj::empty());
    Some(())
}
