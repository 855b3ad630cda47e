//! Finding the tail of the inner command: the host's code that comes after its words, and makes its result.

use smallvec::SmallVec;

use super::concat;
use super::form::Form;
#[cfg(tcl9)]
use super::lists;
use super::operation::Operation::{self, Inline, Invoke, Keep, Replace};
use crate::compile::emitter::{Emitter, Nested};
use crate::compile::target::Target;
use crate::index::Index;
use crate::tcl::private::opcode::{Instruction, Op};

pub struct Tail {
    pub offset: usize,
    /// How many values it takes from the stack.
    pub operands: usize,
    pub are_expanded: bool,
    pub operation: Operation,
}

impl Tail {
    /// The tail, and the variable of the store that follows it. `None` if the code is not as expected.
    #[inline(always)]
    pub fn find(code: &Emitter, command: &Nested, form: &'static Form, is_own: bool) -> Option<(Tail, Target)> {
        let (mut call, mut escape, mut last, mut store) = (None, None, 0, 0);
        for (offset, first) in code.instructions(command.own_code) {
            (last, store) = (store, offset);
            if code.host.opcodes.is_call(first) {
                call = Some(offset);
            } else if is_own && code.host.opcodes.op(first) == Some(Op::Push) {
                // tipx's own command ends in an escape, which begins by pushing a literal.
                escape = Some(offset);
            }
        }
        let offset = call.or(escape).or(Some(last).filter(|&last| last >= command.own_code && last < store))?;
        let tail = |operands, operation| Tail { offset, operands, are_expanded: false, operation };
        // Inline code says for itself what it does, and Tcl discards it if the name changes its meaning.
        let tail = match code.instruction(offset)? {
            Instruction(Op::InvokeStk, words) => tail(words, Invoke(form)),
            Instruction(Op::InvokeExpanded, _) => Tail { are_expanded: true, ..tail(command.words, Invoke(form)) },
            _ if is_own => tail(command.words - 1, Inline(form.edit)),
            Instruction(Op::ConcatStk, operands) => tail(operands, Inline(concat::concat)),
            #[cfg(tcl9)]
            Instruction(Op::Lreplace, operands) => match code.code(offset).get(5)? {
                1 => tail(operands, Inline(lists::lreplace)),
                2 => tail(operands, Inline(lists::linsert)),
                _ => return None,
            },
            Instruction(Op::ListRangeImm, _) => tail(1, bounds(code, offset).map(|[from, to]| Keep(from, to))?),
            _ => spliced(code, command.own_code..store)?,
        };
        Some((tail, Target::of(code.instruction(store)?)?))
    }
}

/// Reads the tail of 8.6's `lreplace` or `linsert` with literal indices, at the end of this part of the code. It joins
/// what is before the edit, the new elements, and what is after it.
fn spliced(code: &Emitter, part: std::ops::Range<usize>) -> Option<Tail> {
    use Op::{Dup, List, ListConcat as Join, ListRangeImm as Range, Over, Pop, Reverse};
    const SHAPES: [&[Op]; 9] = [
        &[List, Over, Range, Reverse, Join, Reverse, Range, Join],
        &[List, Over, Range, Reverse, Join, Reverse, Pop],
        &[List, Over, Range, Reverse, Range, Join, Join],
        &[Dup, Range, Reverse, Range, Join],
        &[Dup, Range, Reverse, Pop],
        &[List, Reverse, Range, Join],
        &[List, Reverse, Pop],
        &[List, Reverse, Join],
        &[List, Join],
    ];
    let mut steps = SmallVec::<[(usize, Option<Op>); 16]>::new();
    for (offset, first) in code.instructions(part.start).take_while(|(offset, _)| *offset < part.end) {
        steps.push((offset, code.host.opcodes.op(first)));
    }
    let (shape, tail) = SHAPES.iter().find_map(|&shape| {
        let tail = &steps[steps.len().checked_sub(shape.len())?..];
        tail.iter().zip(shape).all(|(step, &op)| step.1 == Some(op)).then_some((shape, tail))
    })?;

    let mut ranges = tail.iter().filter(|step| step.1 == Some(Range)).filter_map(|step| bounds(code, step.0));
    let last_before = match shape {
        [List, Join] => Index::End(0),
        [Dup, ..] | [List, Over, ..] => ranges.next()?[1],
        _ => Index::Start(-1),
    };
    let first_after = match shape {
        [List, Reverse, Join] => Index::Start(0),
        _ => ranges.next().map_or(Index::End(1), |[from, _]| from),
    };
    let offset = tail[0].0;
    let new = if let Instruction(List, count) = code.instruction(offset)? { count } else { 0 };
    let operation = Replace(moved(last_before, 1), moved(first_after, -1));
    Some(Tail { offset, operands: 1 + new, are_expanded: false, operation })
}

/// The indices in a `listRangeImm`. They count from the start, except that -2 is `end`, -3 is `end-1`, and so on.
fn bounds(code: &Emitter, offset: usize) -> Option<[Index; 2]> {
    let ([first, last, ..], _) = code.code(offset + 1).as_chunks() else { return None };
    Some([first, last].map(|&operand| match i64::from(i32::from_be_bytes(operand)) {
        offset @ ..=-2 => Index::End(offset + 2),
        offset => Index::Start(offset),
    }))
}

fn moved(index: Index, by: i64) -> Index {
    match index {
        Index::Start(offset) => Index::Start(offset + by),
        Index::End(offset) => Index::End(offset + by),
    }
}
