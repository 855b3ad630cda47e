//! Compiling `lpop` and `ledit` for Tcl 8.6. On 9.0 they are called, as Tcl's own are.

use super::Inline;
use super::emitter::Emitter;
use super::escape::{self, Work};
use super::loan::on_loan;
use super::opcode::{Instruction, Op};
use crate::edits;
use crate::tcl::{Error, Obj, Result};

const NAME: usize = 1;

pub fn compile_ledit(code: &mut Emitter) -> Option<()> {
    let count = code.arguments().len();
    if count < 3 {
        return None;
    }
    let store = push_operands(code)?;
    escape::emit::<Ledit>(code, count);
    code.emit(store);
    Some(())
}

struct Ledit;

impl Work for Ledit {
    const RESULTS: usize = 1;

    fn run(operands: &mut [Obj]) -> Result<()> {
        let [first, last, elements @ .., list] = &*operands else { return Err(Error::Usage) };
        operands[0] = on_loan(list, || edits::replace(list, first, last, elements))?;
        Ok(())
    }
}

pub fn compile_lpop(code: &mut Emitter) -> Option<()> {
    let count = code.arguments().len();
    if count < 1 {
        return None;
    }
    // This keeps a place for the popped element, beneath the operands of the store.
    code.push_private(&Obj::empty());
    let store = push_operands(code)?;
    match store {
        Instruction(Op::StoreStk, _) => escape::emit::<Lpop<2>>(code, count + 2),
        _ => escape::emit::<Lpop<1>>(code, count + 1),
    }
    code.emit(store);
    code.emit(Instruction(Op::Pop, 0));
    Some(())
}

/// `KEPT` values come before the indices: the place for the element, and the variable's name if it was pushed.
struct Lpop<const KEPT: usize>;

impl<const KEPT: usize> Work for Lpop<KEPT> {
    const RESULTS: usize = KEPT + 1;

    fn run(operands: &mut [Obj]) -> Result<()> {
        let [indices @ .., list] = &operands[KEPT..] else { return Err(Error::Usage) };
        (operands[KEPT], operands[0]) = on_loan(list, || edits::pop(list, indices))?;
        Ok(())
    }
}

/// Pushes the variable's name unless it has a slot, then the other arguments, then the variable's value.
/// Returns the instruction that stores it.
///
/// A variable is never given a slot here. That would change the error code for one that does not exist.
fn push_operands(code: &mut Emitter) -> Option<Instruction> {
    let arguments = code.arguments();
    let has_slot = code.names_a_local(NAME);
    arguments.clone().skip(has_slot.into()).try_for_each(|word| code.push_word(word))?;
    let load = if has_slot {
        code.borrow(Inline::Set, NAME..NAME + 1)?;
        code.take_back().filter(|load| matches!(load.0, Op::LoadScalar1 | Op::LoadScalar4))?
    } else {
        code.emit(Instruction(Op::Over, arguments.len() - 1));
        Instruction(Op::LoadStk, 0)
    };
    code.emit(load);
    load.matching_store()
}
