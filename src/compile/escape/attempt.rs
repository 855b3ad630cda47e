//! An escape that may give up, and leave its operands to the code that follows it.
//!
//! ```text
//!           push key
//!           jumpTable      to general; or on to here, with the result and the key in the place of the first operands
//!           pop, for each other operand
//!           jumpTable      always to done
//! general:  ...
//! done:
//! ```
//!
//! With one operand there is nothing to pop, and the first table jumps over the general code instead.

use std::marker::PhantomData;

use super::table::{Jump, Site};
use crate::compile::emitter::Emitter;
use crate::tcl::private::engine::{self, Lookup, Running};
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable};
use crate::tcl::{Interp, Obj, guard_or};

pub trait Attempt: Copy {
    /// Whether it is clear at a glance, before the operands have been found, that `run` would give up.
    #[inline(always)]
    fn declines_at_once(&self, _: &Interp) -> bool {
        false
    }

    /// The result, or `None` if nothing has been done that the general code would not do again.
    fn run(&self, interp: &mut Interp, operands: &[Obj]) -> Option<Obj>;
}

/// The values on top of the stack that the result replaces.
#[derive(Clone, Copy)]
pub struct Operands {
    /// How many there are, as the compiler counts them.
    pub count: usize,
    /// If they end with the words of a command with `{*}`, whose number only the engine knows: how many come first.
    pub before_expansion: Option<usize>,
}

struct Data<A> {
    attempt: A,
    operands: Operands,
    to_done: Jump,
}

/// An attempt whose general code is being emitted.
#[must_use]
pub struct Fork(*mut Jump);

/// Emits the attempt, which may not be within a `{*}` command. What is emitted from here until `join` must replace
/// the same operands with one value.
#[inline(always)]
pub fn attempt<A: Attempt>(code: &mut Emitter, attempt: A, operands: Operands) -> Fork {
    let least = operands.before_expansion.map_or(operands.count, |before| before + 1);
    let site =
        Site::emit::<Entry<A>>(code, least, operands.count - least, Data { attempt, operands, to_done: Jump::new() });
    // SAFETY: the code owns the site, and is still being compiled.
    unsafe {
        if operands.count == 1 {
            return Fork(&raw mut (*site).jump);
        }
        if operands.before_expansion.is_some() {
            code.emit(Instruction(Op::ExpandDrop, 0));
            code.adjust_depth(2 - operands.count as isize);
        } else {
            code.pop(operands.count - 2);
        }
        Jump::emit_unconditional(&raw mut (*site).data.to_done, code);
        code.adjust_depth(operands.count as isize - 1);
        (*site).jump.land(code);
        Fork(&raw mut (*site).data.to_done)
    }
}

impl Fork {
    /// Makes a successful attempt go on at the next instruction.
    pub fn join(self, code: &Emitter) {
        // SAFETY: as in `attempt`.
        unsafe { (*self.0).land(code) }
    }
}

struct Entry<A>(PhantomData<A>);

impl<A: Attempt> Lookup for Entry<A> {
    #[inline(always)]
    unsafe fn look_up(table: *mut Tcl_HashTable) -> *mut Tcl_HashEntry {
        // SAFETY: the table is the start of a site, whose code is running.
        unsafe {
            let site = &*table.cast::<Site<Data<A>>>();
            let declines = guard_or(true, || site.data.attempt.declines_at_once(&Interp::from_raw(site.interp)));
            if declines { way(site, false) } else { run(site) }
        }
    }
}

/// # Safety
/// The site's code is running.
#[inline(never)]
unsafe fn run<A: Attempt>(site: &Site<Data<A>>) -> *mut Tcl_HashEntry {
    let Data { attempt, operands, .. } = &site.data;
    // SAFETY: the caller's promise. The values beneath the key are counted references that nothing else uses
    // meanwhile, since any script starts above the top that has been noted.
    unsafe {
        let running = Running::of(site.interp);
        let (bottom, top) = (Running::bottom(running), site.top(running));
        let (first, count) = match operands.before_expansion {
            None => (top.sub(operands.count), operands.count),
            // Right or wrong, these are the words that `invokeExpanded` would take.
            Some(before) => match (*running).expansion_base().and_then(|base| base.read().checked_sub(before)) {
                Some(first) if first + 2 <= top.offset_from_unsigned(bottom) && !site.is_key_shared() => {
                    (bottom.add(first), top.offset_from_unsigned(bottom) - first)
                }
                _ => return way(site, false),
            },
        };
        engine::note_top(site.interp, top);
        let outcome = guard_or(None, || attempt.run(&mut Interp::from_raw(site.interp), Obj::slice(first, count)));
        let Some(result) = outcome else { return way(site, false) };
        *first.cast::<Obj>() = result;
        if count > 1 {
            *first.add(1).cast::<Obj>() = site.key();
        }
        if let Some(base) = operands.before_expansion.and_then(|_| (*running).expansion_base()) {
            // This has `expandDrop` pop all but those two.
            base.write(first.offset_from_unsigned(bottom) + 2);
        }
        way(site, true)
    }
}

#[inline(always)]
fn way<A>(site: &Site<Data<A>>, has_succeeded: bool) -> *mut Tcl_HashEntry {
    site.jump.way(has_succeeded == (site.data.operands.count == 1))
}
