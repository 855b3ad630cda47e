//! Compiling a command that may turn out to need a plain call, in bounded time.
//!
//! After a `compileProc` declines, Tcl compiles the words again. In a nest of commands that each decline only once
//! their words are compiled, that would double the work at each level. So only the outermost declines, for all those
//! inside it, and none is compiled beyond a certain depth. No word is then compiled more often than that depth, and
//! once.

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
    // Without a word compiled, declining costs nothing.
    if outer.is_none() || (!is_doomed && code.offset() == start) {
        return None;
    }

    // The outermost will have all this code discarded. Until then, Tcl expects one value for a command.
    leave.0 = outer.map(|outer| Nest { has_failed: true, ..outer });
    code.adjust_depth(stack_depth - code.stack_depth());
    code.push_private(&Obj::empty());
    Some(())
}
