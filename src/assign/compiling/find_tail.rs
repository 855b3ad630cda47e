//! Finding the tail of a value: the host's code that comes after its words, and makes its result.

use std::ops::Range;

use super::joining::{self, bounds};
use super::tail::Tail;
use crate::assign::running::inner::Inner;
use crate::assign::running::operation::{ENSEMBLE_WORDS, Operation};
use crate::assign::running::{concat, texts};
use crate::bytecode::emitter::{Emitter, Nested};
#[cfg(tcl9)]
use crate::bytecode::opcode::{END_IS_LAST, SINGLE_INDEX};
use crate::bytecode::opcode::{Instruction, Op, Step};
use crate::bytecode::target::Target;

/// The words of `dict subcommand $v`.
const UP_TO_DICTIONARY: usize = 3;

/// What an assignment's value is, by its spelling.
#[derive(Clone, Copy)]
pub enum Value {
    /// A word of several parts, such as `"$v$line"`.
    Word,
    Command(&'static Inner),
    /// tipx's own command in the place of Tcl's.
    OwnCommand(&'static Inner),
}

/// Finds the tail, and the variable of the store that follows it. `None` if the code is not as expected.
#[inline]
pub fn find(code: &Emitter, nested: &Nested, value: Value) -> Option<(Tail, Target)> {
    let part = telling_part(code, nested, value)?;
    let target = Target::of(code.instruction(part.end)?)?;
    let offset = part.start;
    // An inline instruction needs no further check, since Tcl discards the code if the command's name changes its
    // meaning. For a call, the attempt checks the name at run time.
    let tail = match (code.instruction(offset)?, value) {
        // In `$v[list]`, `TclOptimizeBytecode` removes both the push of the empty literal and the `strcat`. An attempt
        // between the two would prevent that.
        (Instruction(Op::StrCat, 2), _) if ends_in_empty_literal(code, offset) => return None,
        (Instruction(Op::StrCat, operands), _) => {
            Tail { joins: true, ..Tail::new(offset, operands, Operation::Instruction(texts::cat)) }
        }
        (_, Value::Word) => return None,
        (instruction, Value::Command(inner)) => match called(code, offset, instruction, nested.words, inner) {
            Some(tail) => tail,
            None => compiled(code, nested, part, instruction)?,
        },
        (instruction, Value::OwnCommand(inner)) => called(code, offset, instruction, nested.words, inner)
            .unwrap_or_else(|| Tail::new(offset, nested.words - 1, Operation::Instruction(inner.edit))),
    };
    Some((tail, target))
}

/// The code from the instruction that identifies the tail, up to the final store.
///
/// That instruction is chosen by these rules, in order:
///
/// - The last call in the value's code, or the `dictFirst` of `dict merge`.
/// - For tipx's own `lremove`, the last `push`, with which the escape begins.
/// - The instruction just before the store.
fn telling_part(code: &Emitter, nested: &Nested, value: Value) -> Option<Range<usize>> {
    let mut call_or_loop = None;
    let mut escape = None;
    let mut previous = None;
    let mut last = None;
    for Step { offset, op, is_call } in code.steps(nested.own_code..code.offset()) {
        previous = last.replace(offset);
        match op {
            Some(Op::DictFirst) => call_or_loop = Some(offset),
            Some(Op::Push) if matches!(value, Value::OwnCommand(_)) => escape = Some(offset),
            _ if is_call => call_or_loop = Some(offset),
            _ => {}
        }
    }
    Some(call_or_loop.or(escape).or(previous)?..last?)
}

/// The tail of a command that is called.
fn called(
    code: &Emitter,
    offset: usize,
    instruction: Instruction,
    words: usize,
    inner: &'static Inner,
) -> Option<Tail> {
    match instruction {
        Instruction(Op::InvokeStk, operands) => Some(Tail::new(offset, operands, Operation::Invoke(inner))),
        Instruction(Op::InvokeExpanded, _) => {
            Some(Tail { are_expanded: true, ..Tail::new(offset, words, Operation::Invoke(inner)) })
        }
        Instruction(Op::InvokeReplace, operands) if code.second_operand(offset)? as usize == ENSEMBLE_WORDS => {
            Some(Tail::new(offset, operands + 1, Operation::InvokeReplace(inner)))
        }
        _ => None,
    }
}

/// The tail of a command that the host has compiled.
fn compiled(code: &Emitter, nested: &Nested, part: Range<usize>, instruction: Instruction) -> Option<Tail> {
    let offset = part.start;
    let tail = |operands, edit| Tail::new(offset, operands, Operation::Instruction(edit));
    match instruction {
        Instruction(Op::ConcatStk, operands) => Some(Tail { joins: true, ..tail(operands, concat::concat) }),
        // Only `dict merge $v $other`, `dict remove $v $key` and `dict replace $v $key $value` are taken. With more
        // words, Tcl edits after each of them.
        Instruction(Op::DictFirst, _) if nested.words == UP_TO_DICTIONARY + 1 => merged(code, part),
        #[cfg(tcl9_1)]
        Instruction(Op::DictRemove, _) if nested.words == UP_TO_DICTIONARY + 1 => {
            Some(tail(2, crate::assign::running::dicts::remove))
        }
        #[cfg(tcl9_1)]
        Instruction(Op::DictPut, _) if nested.words == UP_TO_DICTIONARY + 2 => {
            Some(tail(3, crate::assign::running::dicts::replace))
        }
        #[cfg(tcl9)]
        Instruction(Op::Lreplace, operands) => {
            let edit = match code.second_operand(offset)? {
                END_IS_LAST => crate::assign::running::lists::lreplace,
                SINGLE_INDEX => crate::assign::running::lists::linsert,
                _ => return None,
            };
            // The cure for the prepend may have put a note before the instruction. The attempt goes before that note,
            // and so skips both.
            let start = code.last_note(nested.own_code..offset).unwrap_or(offset);
            Some(Tail::new(start, operands, Operation::Instruction(edit)))
        }
        Instruction(Op::ListRangeImm, _) => {
            let [first, last] = bounds(code, offset)?;
            Some(Tail::new(offset, 1, Operation::Keep(first, last)))
        }
        Instruction(Op::ListConcat | Op::Pop, _) => joining::read(code, nested.own_code..part.end),
        _ => None,
    }
}

/// Whether the last instruction before `end` pushes an empty literal. It may belong to a command in the word, such as
/// `[list]`.
fn ends_in_empty_literal(code: &Emitter, end: usize) -> bool {
    let previous = code.borrowed_before(end).and_then(|step| code.instruction(step.offset));
    matches!(previous, Some(Instruction(Op::Push, literal)) if code.is_empty_literal(literal))
}

/// Reads the loop of `TclCompileDictMergeCmd`, which this part of the code begins with. The loop lies in a catch that
/// has to be ended. So a successful attempt does not skip to the store. It goes on at the end of the loop, which is the
/// second of two `pop`s.
fn merged(code: &Emitter, part: Range<usize>) -> Option<Tail> {
    let steps: Vec<_> = code.steps(part).collect();
    let [first, _test, _swap, put, ..] = steps[..] else { return None };
    let (operands, operation) = match put.op? {
        #[cfg(tcl9_1)]
        Op::DictPut => (2, Operation::Instruction(crate::assign::running::dicts::merge)),
        #[cfg(not(tcl9_1))]
        Op::DictSet => (1, Operation::MergeInto(code.second_operand(put.offset)? as usize)),
        _ => return None,
    };
    let pops = steps.windows(2).find(|pair| pair.iter().all(|step| step.op == Some(Op::Pop)))?;
    Some(Tail { resumption: Some(pops[1].offset), ..Tail::new(first.offset, operands, operation) })
}
