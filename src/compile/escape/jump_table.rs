//! Running a `Work` from Tcl 8.6's bytecode.
//!
//! ```text
//!           push key
//!           jumpTable      to done, with the result in the place of the first operand
//!           returnImm      or on to here, with a message and its options in the place of the top two values
//! done:     pop, for each other operand
//! ```

use std::marker::PhantomData;

use super::guard_or;
use super::table::{Beneath, Hook, Site, Way};
use super::work::{Destination, Work};
use crate::compile::emitter::Emitter;
use crate::compile::opcode::{Instruction, Op};
use crate::compile::target::Target;
use crate::tcl::private::Checked;
use crate::tcl::private::engine::Running;
use crate::tcl::sys::{ERROR, Tcl_Obj};
use crate::tcl::{Error, Interp, Obj, Operands, Variable, guard};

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

/// Emits code that replaces the top `operands` values with the result of `W`.
pub fn emit<W: Work>(code: &mut Emitter, operands: usize, target: Option<Target>) {
    let call = Call { operands, target, name: target.map_or(0, Target::name_operands) };
    let used = operands + call.name + usize::from(W::HAS_SECOND_RESULT);
    assert!(operands >= 1 && used >= 2, "an error needs two places");
    Site::<Entry<W>>::emit(code, Some(Beneath { used, uncertain: 0 }), call, |code| {
        code.emit(Instruction(Op::ReturnImm, ERROR as usize));
        code.adjust_depth(1);
    });
    code.pop(operands - 1);
}

struct Entry<W>(PhantomData<W>);

const DONE: Way = Way::Landing;

impl<W: Work> Hook for Entry<W> {
    type Data = Call;

    #[inline]
    unsafe fn run(site: &Site<Self>) -> Way {
        // SAFETY: the caller's promise. The operands are counted references that nothing else uses meanwhile.
        unsafe {
            let top = site.top(Running::of(site.interp));
            let first = top.sub(site.data.operands);
            if let Some(Target::Scalar(slot)) = site.data.target {
                let operands = Operands::claim(Obj::slice(first, site.data.operands));
                let variable = Variable::Slot(site.checked, slot);
                if guard_or(false, || W::shortcut(&mut Interp::from_raw(site.interp), operands, &variable)) {
                    first.swap(top.sub(1));
                    return DONE;
                }
            }
            run_fully(site, top)
        }
    }
}

/// # Safety
/// `top` is the place of the key. Beneath it are the operands, the name and the place for a second result: counted
/// references that nothing else uses until the escape returns.
#[inline(never)]
unsafe fn run_fully<W: Work>(site: &Site<Entry<W>>, top: *mut *mut Tcl_Obj) -> Way {
    let call = &site.data;
    // SAFETY: the caller's promise.
    unsafe {
        let mut interp = Interp::from_raw(site.interp);
        let first = top.sub(call.operands);
        let name = Obj::slice(first.sub(call.name), call.name);
        let destination = call.target.map(|target| Destination { checked: site.checked, target, name });
        match guard(|| W::run(&mut interp, Operands::claim(Obj::slice(first, call.operands)), destination)) {
            Ok((result, second)) => {
                *first.cast::<Obj>() = result;
                if let Some(second) = second.filter(|_| W::HAS_SECOND_RESULT) {
                    *first.sub(call.name + 1).cast::<Obj>() = second;
                }
                DONE
            }
            Err(error) => {
                *top.sub(2).cast::<[Obj; 2]>() = message_and_options(site.checked, &interp, error);
                Way::Next
            }
        }
    }
}

/// The operands with which `returnImm` raises `error`.
#[cold]
fn message_and_options(checked: Checked, interp: &Interp, error: Error) -> [Obj; 2] {
    interp.raise(error);
    let code = checked.error_code(interp).unwrap_or_else(|| Obj::string("NONE"));
    [interp.result(), Obj::list(&[Obj::string("-errorcode"), code])]
}
