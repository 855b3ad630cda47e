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
use super::site::{Branch, Hook, Site};
use super::work::{Destination, Work};
use crate::bytecode::emitter::Emitter;
use crate::bytecode::opcode::{Instruction, Op};
use crate::bytecode::target::Target;
use crate::tcl::private::Checked;
use crate::tcl::private::engine::Running;
use crate::tcl::sys::{ERROR, Tcl_Obj};
use crate::tcl::{Converter, Error, Interp, Obj, Operands, Variable, guard};

/// The interpreter as a `Work` gets it. On 8.6 a `Work` can run no script, for two reasons. The script would overwrite
/// the operands, since the engine has not recorded where its stack ends. And `returnImm` would lose what a trace has
/// added to an error.
pub type Handle = Converter;

pub fn can_emit(code: &Emitter) -> bool {
    !code.is_in_expansion()
}

#[derive(Clone, Copy)]
struct Performing<W> {
    operands: usize,
    target: Option<Target>,
    /// How many values beneath the operands are the target's name.
    name: usize,
    work: PhantomData<W>,
}

/// Emits code that replaces the top `operands` values with the result of `W`.
pub fn emit<W: Work>(code: &mut Emitter, operands: usize, target: Option<Target>) {
    let call = Performing::<W> { operands, target, name: target.map_or(0, Target::name_operands), work: PhantomData };
    let used = operands + call.name + usize::from(W::HAS_SECOND_RESULT);
    assert!(operands >= 1 && used >= 2, "an error needs two places");
    Site::emit(code, used, 0, call, |code| {
        code.emit(Instruction(Op::ReturnImm, ERROR as usize));
        code.adjust_depth(1);
    });
    code.pop(operands - 1);
}

const DONE: Branch = Branch::Landing;

impl<W: Work> Hook for Performing<W> {
    #[inline]
    unsafe fn decide(site: &Site<Self>) -> Branch {
        // SAFETY: the caller's promise. The operands are counted references that nothing else uses meanwhile.
        unsafe {
            let top = site.top(Running::of(site.interp));
            let first = top.sub(site.hook.operands);
            if let Some(Target::Scalar(slot)) = site.hook.target {
                let operands = Operands::new(Obj::slice(first, site.hook.operands));
                let variable = Variable::Slot(site.checked, slot);
                if guard_or(false, || W::edit_local(&mut Interp::from_raw(site.interp), operands, &variable)) {
                    first.swap(top.sub(1));
                    return DONE;
                }
            }
            perform_on_stack(site, top)
        }
    }
}

/// # Safety
/// `top` is the place of the key. Beneath it are the operands, then the variable's name, and then the place for a
/// second result. All are counted references that nothing else uses until the escape returns.
#[inline(never)]
unsafe fn perform_on_stack<W: Work>(site: &Site<Performing<W>>, top: *mut *mut Tcl_Obj) -> Branch {
    let call = &site.hook;
    // SAFETY: the caller's promise.
    unsafe {
        let mut interp = Interp::from_raw(site.interp);
        let first = top.sub(call.operands);
        let name = Obj::slice(first.sub(call.name), call.name);
        let destination = call.target.map(|target| Destination { checked: site.checked, target, name });
        match guard(|| W::perform(&mut interp, Operands::new(Obj::slice(first, call.operands)), destination)) {
            Ok((result, second)) => {
                *first.cast::<Obj>() = result;
                if let Some(second) = second.filter(|_| W::HAS_SECOND_RESULT) {
                    *first.sub(call.name + 1).cast::<Obj>() = second;
                }
                DONE
            }
            Err(error) => {
                *top.sub(2).cast::<[Obj; 2]>() = message_and_options(site.checked, &interp, error);
                Branch::Next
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
