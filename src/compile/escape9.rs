//! Reaching Rust from Tcl 9's bytecode without the cost of a command.
//!
//! `lsetFlat` leaves the work to the list's own type if that has a `setElementProc`. So the escape pushes a literal
//! of such a type as the list, and the real operands arrive as its indices and its value.

use std::{mem, ptr};

use crate::tcl::sys::{Tcl_Interp, Tcl_Obj, Tcl_ObjType};

use super::emitter::Emitter;
use super::loan::on_loan;
use super::opcode::{Instruction, Op};
use super::{private, shortcuts};
use crate::edits;
use crate::tcl::{Error, Interp, Obj, Size, guard};

const ESCAPE_TYPE: &Tcl_ObjType = &Tcl_ObjType {
    name: c"tipx lset".as_ptr(),
    version: size_of::<Tcl_ObjType>(),
    setElementProc: Some(set_element),
    // SAFETY: the other fields are optional functions.
    ..unsafe { mem::zeroed() }
};

// The literal says what kind of variable is being set: the local scalar in the slot of that number, or one of these.
/// An array element, which cannot be a constant.
const ELEMENT: i64 = -1;
/// A variable that is reached by name. Looking for a constant would take a third lookup, so the escape does the
/// load and the store itself, with one.
const NAMED: i64 = -2;

/// Emits code that replaces the top `operands` values (indices, value, list) with the new list, and stores it.
pub fn emit_lset(code: &mut Emitter, operands: usize, store: Instruction) -> Option<()> {
    match store {
        Instruction(Op::StoreStk, _) => {
            let [Op::LoadStk, Op::Over] = [code.take_back()?.0, code.take_back()?.0] else { return None };
            emit(code, operands, NAMED);
            return Some(());
        }
        Instruction(Op::StoreScalar1 | Op::StoreScalar4, slot) => emit(code, operands, slot as i64),
        _ => emit(code, operands, ELEMENT),
    }
    code.emit(store);
    Some(())
}

fn emit(code: &mut Emitter, operands: usize, variable: i64) {
    let literal = Obj::string("tipx lset");
    // SAFETY: the value is new and has no other form to free. It keeps its string, so the type need not make one.
    unsafe {
        (*literal.as_ptr()).typePtr = ESCAPE_TYPE;
        (*literal.as_ptr()).internalRep.wideValue = variable;
    }
    code.push_private(&literal);
    code.emit(Instruction(Op::LsetFlat, operands + 1));
}

/// Returns a counted reference, as `lsetFlat` expects, or null for an error.
unsafe extern "C" fn set_element(
    interp: *mut Tcl_Interp,
    literal: *mut Tcl_Obj,
    count: Size,
    operands: *const *mut Tcl_Obj,
    last: *mut Tcl_Obj,
) -> *mut Tcl_Obj {
    // SAFETY: Tcl passes a value of our type, and operands that its stack holds throughout.
    let (mut interp, variable, operands, last) = unsafe {
        let variable = (*literal).internalRep.wideValue;
        (Interp::from_raw(interp), variable, Obj::slice(operands, count as usize), &Obj::slice(&last, 1)[0])
    };
    let outcome = guard(|| match (variable, operands) {
        (NAMED, [name, indices @ ..]) => {
            if !is_stack_recorded(&interp, operands) {
                return Err(Error::new("the engine is not ready to run traces", &["TIPX", "INTERNAL"]));
            }
            interp.update_var(name, |list| edits::store(list, indices, last))
        }
        (ELEMENT.., [indices @ .., value]) => {
            // Tcl refuses to write a constant only at the store, so its list must be copied.
            let is_constant = usize::try_from(variable).is_ok_and(|slot| shortcuts::is_constant(&interp, slot));
            let _shield = is_constant.then(|| last.clone());
            on_loan(last, || edits::store(last, indices, value))
        }
        _ => Err(Error::Usage),
    });
    match outcome {
        Ok(list) => mem::ManuallyDrop::new(list).as_ptr(),
        Err(error) => {
            interp.raise(error);
            ptr::null_mut()
        }
    }
}

/// Whether the engine has noted that its stack ends just after `operands`, so that a script can safely run.
/// It has in every known host; the self-test would find one in which it has not.
fn is_stack_recorded(interp: &Interp, operands: &[Obj]) -> bool {
    // SAFETY: a running interpreter has an engine, and that has a stack.
    let top = unsafe { (*(*(*interp.as_ptr().cast::<private::Interp>()).execEnvPtr).execStackPtr).tosPtr };
    ptr::eq(top.cast(), operands.as_ptr_range().end)
}
