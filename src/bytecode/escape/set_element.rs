//! Running a `Work` from Tcl 9's bytecode.
//!
//! `lsetFlat` leaves the work to the list's own type if that has a `setElementProc`. So the escape pushes a literal
//! of such a type as the list, and the real operands arrive as its indices and its value.

use std::ffi::{CStr, c_void};
use std::{mem, ptr};

use super::work::{Destination, Work};
use crate::bytecode::emitter::Emitter;
use crate::bytecode::opcode::{Instruction, Op};
use crate::bytecode::target::Target;
use crate::tcl::private::layout::{AuxData, AuxDataType};
use crate::tcl::private::{Checked, engine};
use crate::tcl::sys::{Size, Tcl_Interp, Tcl_Obj, Tcl_ObjType};
use crate::tcl::{Error, Interp, Obj, Operands, Outcome, Result, Variable, guard};

/// The interpreter as a `Work` gets it. On Tcl 9 a `Work` can run scripts, since `lsetFlat` has recorded where the
/// stack ends.
pub type Handle = Interp;

/// Whether an escape can go here. It always can, since the engine hands over the operands.
pub fn can_emit(_: &Emitter) -> bool {
    true
}

static NAME: &CStr = c"tipx escape";

/// The literal's text, which is not a valid list. A debugger can get the literal from `getbytecode` and convert it, say
/// by `string length`. `lsetFlat` then fails with an error that quotes this text.
const TEXT: &str = "{}tipx-code-converted";

/// Emits code that replaces the top `operands` values, at least one, with the result of `W`.
pub fn emit<W: Work>(code: &mut Emitter, operands: usize, target: Option<Target>) {
    assert!(operands >= 1 && !W::HAS_SECOND_RESULT);
    if operands > 1 {
        return emit_call::<W, 0>(code, operands, target);
    }
    // With one operand, `lsetFlat` would see a value and no index. If a debugger had converted the literal, it would
    // then return that value in silence. With a second operand it fails instead.
    code.push_private(&Obj::empty());
    emit_call::<W, 1>(code, 2, target)
}

/// The last `PADDING` operands are only there for `lsetFlat`, and are not passed to `W`.
fn emit_call<W: Work, const PADDING: usize>(code: &mut Emitter, operands: usize, target: Option<Target>) {
    let kind = &const {
        Tcl_ObjType {
            name: NAME.as_ptr(),
            version: size_of::<Tcl_ObjType>(),
            dupIntRepProc: Some(duplicate_as_text),
            setElementProc: Some(set_element::<W, PADDING>),
            // SAFETY: the other fields are optional functions.
            ..unsafe { mem::zeroed() }
        }
    };
    let literal = Obj::string(TEXT);
    const { assert!(size_of::<Option<Target>>() <= 2 * size_of::<usize>()) };
    // SAFETY: the value is new, and has no internal representation to free. `internalRep` has room for two words. The
    // value keeps its string, so the type need not make one.
    unsafe {
        (*literal.as_ptr()).typePtr = kind;
        (&raw mut (*literal.as_ptr()).internalRep).cast::<Option<Target>>().write(target);
    }
    code.push_private(&literal);
    // SAFETY: the type is static, and its function takes the reference that the code is given here.
    unsafe { code.add_aux_data(AuxData { type_: TIE, clientData: mem::ManuallyDrop::new(literal).as_ptr().cast() }) };
    code.emit(Instruction(Op::LsetFlat, operands + 1));
}

/// An `AuxData` that holds a second reference to the literal, and makes the literal plain text when the code is freed.
/// A script can get the literal from `getbytecode` and keep it, and it must not lead into Rust after that.
const TIE: &AuxDataType = &AuxDataType {
    name: c"tipx literal".as_ptr(),
    freeProc: Some(untie),
    // SAFETY: the other fields are optional functions.
    ..unsafe { mem::zeroed() }
};

unsafe extern "C" fn untie(literal: *mut c_void) {
    // SAFETY: Tcl passes the reference that `emit_call` gave it, once. A value of our type has nothing to free.
    unsafe {
        let literal = mem::transmute::<*mut c_void, Obj>(literal);
        let kind = &raw mut (*literal.as_ptr()).typePtr;
        if (*kind).as_ref().is_some_and(|kind| kind.name == NAME.as_ptr()) {
            *kind = ptr::null();
        }
    }
}

/// Leaves a duplicate as plain text. Without a `dupIntRepProc`, `Tcl_DuplicateObj` would copy the type.
extern "C" fn duplicate_as_text(_: *mut Tcl_Obj, _: *mut Tcl_Obj) {}

/// Returns a counted reference, as `lsetFlat` expects, or null for an error.
unsafe extern "C" fn set_element<W: Work, const PADDING: usize>(
    interp: *mut Tcl_Interp,
    literal: *mut Tcl_Obj,
    count: Size,
    operands: *const *mut Tcl_Obj,
    _last: *mut Tcl_Obj,
) -> *mut Tcl_Obj {
    // SAFETY: the interpreter is running this code.
    let mut interp = unsafe { Interp::from_raw(interp) };
    // SAFETY: Tcl passes a value of our type, with the indices and the value of an `lset`.
    match guard(|| unsafe { perform_on_stack::<W, PADDING>(&mut interp, literal, operands, count as usize + 1) }) {
        Ok((result, _)) => mem::ManuallyDrop::new(result).as_ptr(),
        Err(error) => {
            interp.raise(error);
            ptr::null_mut()
        }
    }
}

/// # Safety
/// `literal` is one that `emit_call` has made.
#[inline(always)]
unsafe fn perform_on_stack<W: Work, const PADDING: usize>(
    interp: &mut Interp,
    literal: *mut Tcl_Obj,
    first: *const *mut Tcl_Obj,
    count: usize,
) -> Result<Outcome> {
    // SAFETY: only a checked host has such a literal. The operands are used only once they are found to be the top of
    // the stack, which holds them throughout. The variable's name beneath them is used only if the running bytecode is
    // the one that owns the literal.
    unsafe {
        let checked = Checked::assume();
        if !ptr::eq((*engine::stack(interp.as_ptr())).tosPtr, first.wrapping_add(count - 1)) {
            return Err(Error::internal("an escape was reached from outside its bytecode"));
        }
        let target = (&raw const (*literal).internalRep).cast::<Option<Target>>().read();
        let mut operands = Operands::new(Obj::slice(first, count - PADDING));
        if let (Some(Target::Scalar(slot)), 0) = (target, PADDING)
            && W::edit_local(interp, operands.lend(), &Variable::Slot(checked, slot))
        {
            return Ok((operands[count - 1].clone(), None));
        }
        // The bytecode that owns the literal has two references to it: one among its literals, and one in `TIE`. A
        // third would mean that a script has got hold of the literal, and may have passed it to an `lset` of its own.
        let is_in_own_code = (*literal).refCount == 2;
        let destination = target.map(|target| {
            let parts = if is_in_own_code { target.name_operands() } else { 0 };
            Destination { checked, target, name: Obj::slice(first.sub(parts), parts) }
        });
        W::perform(interp, operands, destination)
    }
}
