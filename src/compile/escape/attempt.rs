//! An escape that may give up, and leave its operands to the code that follows it.
//!
//! ```text
//!           push key
//!           jumpTable      to general; or on to here, with the result in the place of the first operand
//!           pop, for each other operand
//!           jump done
//! general:  ...
//! done:
//! ```

use std::marker::PhantomData;

use super::table::Site;
use crate::compile::emitter::Emitter;
use crate::tcl::private::engine::{self, Lookup, Running};
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable, Tcl_Obj};
use crate::tcl::{Interp, Obj, guard_or};

pub trait Attempt: Copy {
    /// Whether a glance at the operands, each given by how far beneath the key it lies, shows that `run` would give up.
    /// That comes before all else, so that a shared value loses as little time as can be.
    #[inline(always)]
    fn is_hopeless<'a>(&self, _beneath: impl Fn(usize) -> &'a Obj) -> bool {
        false
    }

    /// The result, or `None` if nothing has been done that the general code would not do again.
    fn run(&self, interp: &mut Interp, operands: &[Obj]) -> Option<Obj>;
}

/// The values on top of the stack that an attempt is given.
#[derive(Clone, Copy)]
pub struct Operands {
    /// How many there are, as the compiler counts them.
    pub count: usize,
    /// How many of the first stay where they are. The result replaces the others.
    pub kept: usize,
    /// If they end with the words of a command with `{*}`, whose number only the engine knows: how many come first.
    pub before_expansion: Option<usize>,
}

struct Data<A> {
    attempt: A,
    operands: Operands,
}

/// Emits the attempt, which may not be within a `{*}` command, and returns its jump for `Emitter::land_jump`. What is
/// emitted until then must replace the same operands with one value.
#[inline(always)]
#[must_use]
pub fn attempt<A: Attempt>(code: &mut Emitter, attempt: A, operands: Operands) -> usize {
    let least = operands.before_expansion.map_or(operands.count, |before| before + 1);
    let site = Site::emit::<Entry<A>>(code, least, operands.count - least, Data { attempt, operands });
    if operands.before_expansion.is_some() {
        code.emit(Instruction(Op::ExpandDrop, 0));
    } else {
        let others = operands.count - operands.kept - 1;
        code.pop(others);
        code.adjust_depth(others as isize);
    }
    let jump = code.emit_jump();
    // SAFETY: the code owns the site, and is still being compiled.
    unsafe { (*site).land(code) };
    jump
}

struct Entry<A>(PhantomData<A>);

impl<A: Attempt> Lookup for Entry<A> {
    #[inline(always)]
    unsafe fn look_up(table: *mut Tcl_HashTable) -> *mut Tcl_HashEntry {
        // SAFETY: the table is the start of a site, whose code is running. Only operands and the key are seen.
        unsafe {
            let site = &*table.cast::<Site<Data<A>>>();
            let running = Running::of(site.interp);
            let Some(top) = site.known_top(running) else { return run_after_search(site, running) };
            let is_hopeless = site.data.attempt.is_hopeless(|depth| &*top.cast::<Obj>().sub(depth));
            if is_hopeless { site.way(true) } else { run(site, running, top) }
        }
    }
}

/// # Safety
/// The site's code is running.
#[cold]
unsafe fn run_after_search<A: Attempt>(site: &Site<Data<A>>, running: *mut Running) -> *mut Tcl_HashEntry {
    // SAFETY: the caller's promise.
    unsafe { run(site, running, site.top(running)) }
}

/// # Safety
/// The site's code is running, and its key is at `top`.
#[inline(never)]
unsafe fn run<A: Attempt>(site: &Site<Data<A>>, running: *mut Running, top: *mut *mut Tcl_Obj) -> *mut Tcl_HashEntry {
    let Data { attempt, operands } = &site.data;
    // SAFETY: the caller's promise. The values beneath the key are counted references that nothing else uses
    // meanwhile, since any script starts above the top that has been noted.
    unsafe {
        let bottom = Running::bottom(running);
        let (first, count) = match operands.before_expansion {
            None => (top.sub(operands.count), operands.count),
            // Right or wrong, these are the words that `invokeExpanded` would take.
            Some(before) => match (*running).expansion_base().and_then(|base| base.read().checked_sub(before)) {
                Some(first) if first < top.offset_from_unsigned(bottom) && !site.is_key_shared() => {
                    (bottom.add(first), top.offset_from_unsigned(bottom) - first)
                }
                _ => return site.way(true),
            },
        };
        engine::note_top(site.interp, top);
        let outcome = guard_or(None, || attempt.run(&mut Interp::from_raw(site.interp), Obj::slice(first, count)));
        let Some(result) = outcome else { return site.way(true) };
        *first.add(operands.kept).cast::<Obj>() = result;
        if let Some(base) = operands.before_expansion.and_then(|_| (*running).expansion_base()) {
            // This has `expandDrop` pop all but the result.
            base.write(first.offset_from_unsigned(bottom) + 1);
        }
        site.way(false)
    }
}
