//! An attempt: an escape that may give up, and leave its operands to the code that follows it.
//!
//! ```text
//!           push key
//!           jumpTable      to general; or on to here, with the result in the place of the first operand not kept
//!           pop            for each operand above the result; after a command with `{*}`, one expandDrop instead
//!           jump done
//! general:  ...
//! done:
//! ```

use super::guard_or;
use super::site::{Branch, Hook, Site};
use crate::bytecode::emitter::{Emitter, OnSuccess};
use crate::bytecode::opcode::{Instruction, Op};
use crate::tcl::private::Checked;
use crate::tcl::private::engine::{self, Running};
use crate::tcl::sys::Tcl_Obj;
use crate::tcl::{Interp, Obj, Operands};

/// A quick way to do the certain case of what the code after it does.
pub trait Attempt: 'static {
    /// Whether the top few operands alone show that `try_edit` would give up. This is asked first, so that little time
    /// is lost on a value that is shared.
    #[inline]
    fn must_give_up(&self, _: Checked, _last: &[Obj]) -> bool {
        false
    }

    /// Returns the result, or `None` to give up. Before it gives up, it may do only what the general code would do too,
    /// such as convert an operand.
    fn try_edit(&self, checked: Checked, interp: &mut Interp, operands: Operands) -> Option<Obj>;
}

/// How many of the values on top of the stack an attempt is given.
#[derive(Clone, Copy)]
pub struct Arity {
    /// How many there are. A word with `{*}` counts as one, as it does for Tcl's compiler.
    pub count: usize,
    /// How many of the deepest stay where they are. The result replaces the others.
    pub kept: usize,
    /// How many operands come before the words of a command that has `{*}`, if the operands end with such words. The
    /// number of those words is known only at run time.
    pub before_expansion: Option<usize>,
    /// How many operands from the top `must_give_up` is given. There must be that many whatever a `{*}` expands to.
    pub shown: usize,
}

struct Attempting<A> {
    attempt: A,
    arity: Arity,
}

/// Emits an attempt as `attempt` does, and has it tell `Emitter::on_success` of each success.
#[inline]
pub fn observed_attempt<A: Attempt>(code: &mut Emitter, attempt: A, arity: Arity) -> usize {
    match code.on_success.take() {
        None => self::attempt(code, attempt, arity),
        Some(on_success) => self::attempt(code, (attempt, on_success), arity),
    }
}

impl<A: Attempt> Attempt for (A, OnSuccess) {
    fn must_give_up(&self, checked: Checked, last: &[Obj]) -> bool {
        self.0.must_give_up(checked, last)
    }

    fn try_edit(&self, checked: Checked, interp: &mut Interp, mut operands: Operands) -> Option<Obj> {
        let (attempt, on_success) = self;
        attempt.try_edit(checked, interp, operands.lend()).inspect(|_| on_success(&operands))
    }
}

/// Emits the attempt, and returns the offset of its `jump done`. The caller then emits the general code, which must
/// replace the same operands with one value, and ends with `Emitter::land_jump`.
#[inline]
#[must_use]
pub fn attempt<A: Attempt>(code: &mut Emitter, attempt: A, arity: Arity) -> usize {
    let used = arity.before_expansion.map_or(arity.count, |before| before + 1);
    assert!(arity.shown <= used);
    Site::emit(code, used, arity.count - used, Attempting { attempt, arity }, |code| {
        if arity.before_expansion.is_some() {
            code.emit(Instruction(Op::ExpandDrop, 0));
        } else {
            let others = arity.count - arity.kept - 1;
            code.pop(others);
            code.adjust_depth(others as isize);
        }
        code.emit_jump()
    })
}

const GENERAL: Branch = Branch::Landing;

impl<A: Attempt> Hook for Attempting<A> {
    #[inline]
    unsafe fn decide(site: &Site<Self>) -> Branch {
        let Attempting { attempt, arity: Arity { shown, .. } } = &site.hook;
        // SAFETY: the caller's promise. `attempt` has checked that there are at least `shown` operands.
        unsafe {
            let running = Running::of(site.interp);
            let top = site.top(running);
            if guard_or(true, || attempt.must_give_up(site.checked, Obj::slice(top.sub(*shown), *shown))) {
                return GENERAL;
            }
            try_on_stack(site, running, top)
        }
    }
}

/// # Safety
/// The site's code is running, and its key is at `top`.
#[inline(never)]
unsafe fn try_on_stack<A: Attempt>(
    site: &Site<Attempting<A>>,
    running: *mut Running,
    top: *mut *mut Tcl_Obj,
) -> Branch {
    let Attempting { attempt, arity } = &site.hook;
    // SAFETY: the caller's promise. The values beneath the key are counted references that nothing else uses meanwhile.
    // `tosPtr` is set here, so that any script which runs gets its stack above them.
    unsafe {
        let first = match arity.before_expansion {
            None => top.sub(arity.count),
            Some(before) => match first_of_expansion(site, running, top, before) {
                Some(first) => first,
                None => return GENERAL,
            },
        };
        (*engine::stack(site.interp)).tosPtr = top;
        let count = top.offset_from_unsigned(first);
        let mut interp = Interp::from_raw(site.interp);
        let operands = Operands::new(Obj::slice(first, count));
        let Some(result) = guard_or(None, || attempt.try_edit(site.checked, &mut interp, operands)) else {
            return GENERAL;
        };

        *first.add(arity.kept).cast::<Obj>() = result;
        if arity.before_expansion.is_some()
            && let Some(base) = Running::expansion_base(running)
        {
            // This has `expandDrop` pop all but the result.
            base.write(first.offset_from_unsigned(Running::bottom(running)) + 1);
        }
        Branch::Next
    }
}

/// The place of the first operand, which is `before` places beneath the first word of the command with `{*}`. That word
/// is found through `auxObjList`. The list can be wrong after a caught `break`, but `invokeExpanded` would then take
/// the same words.
///
/// # Safety
/// As for `try_on_stack`.
#[inline]
unsafe fn first_of_expansion<H: Hook>(
    site: &Site<H>,
    running: *mut Running,
    top: *mut *mut Tcl_Obj,
    before: usize,
) -> Option<*mut *mut Tcl_Obj> {
    // SAFETY: the caller's promise, and the depth is compared with the top's before it is used.
    unsafe {
        let bottom = Running::bottom(running);
        let depth = Running::expansion_base(running)?.read().checked_sub(before)?;
        if depth >= top.offset_from_unsigned(bottom) || site.is_key_shared() {
            return None;
        }
        Some(bottom.add(depth))
    }
}
