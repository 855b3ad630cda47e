//! Compiling `set`.

use crate::assign;
use crate::bytecode::emitter::Emitter;
use crate::bytecode::inline::Inline;
use crate::bytecode::opcode::{Instruction, Op};
use crate::bytecode::target::Target;

/// Compiles a `set` with one or two arguments. With any other number it declines, as Tcl's compile procedure does.
pub fn compile_strict(code: &mut Emitter) -> Option<()> {
    let arguments = code.arguments();
    if arguments.len() == 2 { assign::compile(code, arguments.start) } else { code.borrow(Inline::Set, arguments) }
}

/// Compiles a `set` with any number of pairs. Every word is substituted before the first assignment. So the code pushes
/// all the pairs, and one `reverse` then brings the first pair to the top. A name that has no slot is pushed after its
/// value, so that the `reverse` leaves it beneath the value, where a store expects it. With two local variables:
///
/// ```text
/// set a $x b $y:    load x; load y; reverse 2; store a; pop; store b
/// ```
pub fn compile(code: &mut Emitter) -> Option<()> {
    let arguments = code.arguments();
    if arguments.len() <= 2 {
        return compile_strict(code);
    }
    if arguments.len() % 2 == 1 {
        return None;
    }
    let names: Vec<usize> = arguments.step_by(2).collect();

    // The pairs up to the last substitution are pushed before any is assigned. The later pairs are literal, as in
    // `set a $x b 0`, and are compiled one by one. If only the first pair substitutes, nothing needs pushing ahead.
    let substitutes = |&name: &usize| code.literal(name).is_none() || code.literal(name + 1).is_none();
    let waiting = match names.iter().rposition(substitutes) {
        None | Some(0) => 0,
        Some(last) => last + 1,
    };

    let targets = names[..waiting].iter().map(|&name| push_upside_down(code, name)).collect::<Option<Vec<_>>>()?;
    reverse(code, targets.iter().map(|target| target.name_operands() + 1).sum());

    for (pair, &name) in names.iter().enumerate() {
        if pair > 0 {
            code.pop(1);
        }
        match targets.get(pair) {
            Some(&target) => code.emit(target.store()),
            None => assign::compile(code, name)?,
        }
    }
    Some(())
}

/// Pushes the operands of one assignment in reverse order, and returns its variable.
fn push_upside_down(code: &mut Emitter, name: usize) -> Option<Target> {
    if code.literal(name).is_none() {
        code.borrow(Inline::Set, name..name + 2)?;
        let target = code.take_back_target()?;
        reverse(code, target.name_operands() + 1);
        return Some(target);
    }
    // A literal name has no side effect, so it can be pushed after its value. That usually saves the `reverse`.
    code.push_word(name + 1)?;
    code.borrow(Inline::Set, name..name + 1)?;
    let target = code.take_back_target()?;
    reverse(code, target.name_operands());
    Some(target)
}

fn reverse(code: &mut Emitter, count: usize) {
    if count > 1 {
        code.emit(Instruction(Op::Reverse, count));
    }
}
