//! Compiling `set`.

use super::Inline;
use super::emitter::Emitter;
use super::opcode::{Instruction, Op};

/// Every word is substituted before the first assignment, so the pairs are first all pushed, each one upside down.
/// One `reverse` then leaves the first pair on top, the right way up:
///
/// ```text
/// set a $x b $y:    load x; load y; reverse 2; store a; pop; store b
/// ```
pub fn compile(code: &mut Emitter) -> Option<()> {
    let arguments = code.arguments();
    match arguments.len() {
        ..=2 => return code.borrow(Inline::Set, arguments),
        count if count % 2 == 1 => return None,
        _ => {}
    }
    let names: Vec<usize> = arguments.step_by(2).collect();

    // Nothing has to wait for the pairs after the last substitution, nor for the first pair.
    let substitutes = |&name: &usize| !code.is_literal(name) || !code.is_literal(name + 1);
    let waiting = names.iter().rposition(substitutes).filter(|&last| last > 0).map_or(0, |last| last + 1);

    let stores = names[..waiting].iter().map(|&name| push_upside_down(code, name)).collect::<Option<Vec<_>>>()?;
    reverse(code, stores.iter().map(|&store| operand_count(store)).sum::<Option<_>>()?);

    for (pair, &name) in names.iter().enumerate() {
        if pair > 0 {
            code.emit(Instruction(Op::Pop, 0));
        }
        match stores.get(pair) {
            Some(&store) => code.emit(store),
            None => code.borrow(Inline::Set, name..name + 2)?,
        }
    }
    Some(())
}

/// Pushes the operands of one assignment in reverse order, and returns the instruction that will make it.
fn push_upside_down(code: &mut Emitter, name: usize) -> Option<Instruction> {
    if !code.is_literal(name) {
        code.borrow(Inline::Set, name..name + 2)?;
        let store = code.take_back()?;
        reverse(code, operand_count(store)?);
        return Some(store);
    }
    // A literal name can follow its value, which mostly saves the reversal.
    code.push_word(name + 1)?;
    code.borrow(Inline::Set, name..name + 1)?;
    let store = code.take_back()?.matching_store()?;
    reverse(code, operand_count(store)? - 1);
    Some(store)
}

fn reverse(code: &mut Emitter, count: usize) {
    if count > 1 {
        code.emit(Instruction(Op::Reverse, count));
    }
}

/// How many values a store takes from the stack: the parts of the name that are not in a slot, and the new value.
fn operand_count(Instruction(store, _): Instruction) -> Option<usize> {
    match store {
        Op::StoreScalar1 | Op::StoreScalar4 => Some(1),
        Op::StoreArray1 | Op::StoreArray4 | Op::StoreStk => Some(2),
        Op::StoreArrayStk => Some(3),
        _ => None,
    }
}
