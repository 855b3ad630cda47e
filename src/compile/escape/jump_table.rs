//! Running a `Work` from Tcl 8.6's bytecode.
//!
//! ```text
//!           push key
//!           jumpTable      to done, with the result in the place of the first operand
//!           returnImm      or on to here, with a message and its options in the place of the top two values
//! done:     pop, for each other operand
//! ```

use std::marker::PhantomData;

use super::table::Site;
use super::work::{Variable, Work};
use crate::compile::emitter::Emitter;
use crate::compile::target::Target;
use crate::tcl::private::engine::{Lookup, Running};
use crate::tcl::private::layout;
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::sys::{ERROR, Tcl_HashEntry, Tcl_HashTable, Tcl_Obj};
use crate::tcl::{Error, Interp, Obj, guard, guard_or};

/// A script would overwrite the stack, and `returnImm` would lose what a trace has added to an error.
pub const CAN_FIRE_TRACES: bool = false;

pub fn can_emit(code: &Emitter) -> bool {
    !code.is_in_expansion()
}

#[derive(Clone, Copy)]
struct Call {
    operands: usize,
    target: Option<Target>,
    /// How many values beneath the operands are the target's name.
    name: usize,
}

/// Emits code that replaces the top `operands` values with the result of `W`. With what `W` uses beneath them, they
/// are at least two.
pub fn emit<W: Work>(code: &mut Emitter, operands: usize, target: Option<Target>) {
    let call = Call { operands, target, name: target.map_or(0, Target::name_operands) };
    let site = Site::emit::<Entry<W>>(code, operands + call.name + usize::from(W::HAS_SECOND_RESULT), 0, call);
    code.emit(Instruction(Op::ReturnImm, ERROR as usize));
    code.adjust_depth(1);
    // SAFETY: the code that owns the site is still being compiled.
    unsafe { (*site).land(code) };
    code.pop(operands - 1);
}

struct Entry<W>(PhantomData<W>);

impl<W: Work> Lookup for Entry<W> {
    #[inline(always)]
    unsafe fn look_up(table: *mut Tcl_HashTable) -> *mut Tcl_HashEntry {
        // SAFETY: the table is the start of a site, whose code is running.
        unsafe {
            let site = &*table.cast::<Site<Call>>();
            let top = site.top(Running::of(site.interp));
            let first = top.sub(site.data.operands);
            if let Some(Target::Scalar(slot)) = site.data.target
                && guard_or(false, || {
                    W::shortcut(&Interp::from_raw(site.interp), Obj::slice(first, site.data.operands), slot)
                })
            {
                first.swap(top.sub(1));
                return site.way(true);
            }
            run_fully::<W>(site, top)
        }
    }
}

/// # Safety
/// `top` is the place of the key. Beneath it are the operands, the name and the place for a second result: counted
/// references that nothing else uses until the escape returns.
#[inline(never)]
unsafe fn run_fully<W: Work>(site: &Site<Call>, top: *mut *mut Tcl_Obj) -> *mut Tcl_HashEntry {
    // SAFETY: the caller's promise.
    unsafe {
        let (mut interp, call) = (Interp::from_raw(site.interp), &site.data);
        let operands = Obj::slice(top.sub(call.operands), call.operands);
        let variable =
            Variable { target: call.target, name: Obj::slice(top.sub(call.operands + call.name), call.name) };
        match guard(|| W::run(&mut interp, operands, &variable)) {
            Ok((result, second)) => {
                *top.sub(call.operands).cast::<Obj>() = result;
                if let Some(second) = second.filter(|_| W::HAS_SECOND_RESULT) {
                    *top.sub(call.operands + call.name + 1).cast::<Obj>() = second;
                }
                site.way(true)
            }
            Err(error) => {
                *top.sub(2).cast::<[Obj; 2]>() = message_and_options(&interp, error);
                site.way(false)
            }
        }
    }
}

/// The operands with which `returnImm` raises `error`.
#[cold]
fn message_and_options(interp: &Interp, error: Error) -> [Obj; 2] {
    interp.raise(error);
    // SAFETY: the interpreter is live, and its error code is null or counted.
    let code = unsafe {
        let code = (*interp.as_ptr().cast::<layout::Interp>()).errorCode;
        if code.is_null() { Obj::string("NONE") } else { Obj::retain(code) }
    };
    [interp.result(), Obj::list(&[Obj::string("-errorcode"), code])]
}
