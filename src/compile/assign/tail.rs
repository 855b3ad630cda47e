//! Finding the tail of a value: the host's code that comes after its words, and makes its result.

use std::ops::Range;

use smallvec::SmallVec;

#[cfg(tcl9_1)]
use super::dicts;
use super::form::Form;
#[cfg(tcl9)]
use super::lists;
use super::operation::Operation::{self, Inline, Invoke, InvokeReplace, Keep, Replace};
use super::{concat, texts};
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
    /// Where to go on, if more than the store has yet to run. The code there finds one value for the last operand.
    pub resumption: Option<usize>,
}

impl Tail {
    fn new(offset: usize, operands: usize, operation: Operation) -> Tail {
        Tail { offset, operands, are_expanded: false, operation, resumption: None }
    }

    /// How many of the operands there are from the variable's value on, or zero if that is not known.
    pub fn subject(&self, nested: &Nested, is_last_argument: bool) -> usize {
        match self.operation {
            _ if self.are_expanded => 0,
            #[cfg(not(tcl9_1))]
            Operation::MergeInto(_) => 0,
            Invoke(_) | Inline(_) if is_last_argument => 1,
            // An ensemble's compiler may have put one word in the place of the first two.
            Invoke(form) => nested.words.saturating_sub(1 + usize::from(form.spelling.1.is_some())).min(self.operands),
            InvokeReplace(_) => self.operands.saturating_sub(2),
            _ => self.operands,
        }
    }

    /// The tail, and the variable of the store that follows it. `None` if the code is not as expected.
    ///
    /// `form` is what a command has been taken for, and `is_own` says that it is tipx's.
    #[inline(always)]
    pub fn find(code: &Emitter, nested: &Nested, form: Option<&'static Form>, is_own: bool) -> Option<(Tail, Target)> {
        let (mut telling, mut escape, mut last, mut store) = (None, None, 0, 0);
        for (offset, first) in code.instructions(nested.own_code) {
            (last, store) = (store, offset);
            match code.host.opcodes.op(first) {
                Some(Op::DictFirst) => telling = Some(offset),
                // tipx's own command ends in an escape, which begins by pushing a literal.
                Some(Op::Push) if is_own => escape = Some(offset),
                _ if code.host.opcodes.is_call(first) => telling = Some(offset),
                _ => {}
            }
        }
        let offset = telling.or(escape).or(Some(last).filter(|&last| last >= nested.own_code && last < store))?;
        let (words, own_code) = (nested.words, nested.own_code..store);
        let tail = |operands, operation| Tail::new(offset, operands, operation);
        // Inline code says for itself what it does, and Tcl discards it if the name changes its meaning.
        let tail = match code.instruction(offset)? {
            // `TclOptimizeBytecode` removes the joining of an empty literal, unless something comes between the two.
            Instruction(Op::StrCat, 2) if ends_in_empty_literal(code, offset) => return None,
            Instruction(Op::StrCat, operands) => tail(operands, Inline(texts::cat)),
            _ if form.is_none() => return None,
            Instruction(Op::InvokeStk, operands) => tail(operands, Invoke(form?)),
            Instruction(Op::InvokeExpanded, _) => Tail { are_expanded: true, ..tail(words, Invoke(form?)) },
            Instruction(Op::InvokeReplace, operands) => {
                (code.code(offset).get(5) == Some(&2)).then_some(tail(operands + 1, InvokeReplace(form?)))?
            }
            _ if is_own => tail(words - 1, Inline(form?.edit)),
            Instruction(Op::ConcatStk, operands) => tail(operands, Inline(concat::concat)),
            Instruction(Op::DictFirst, _) => (words == 4).then(|| merged(code, offset..store))??,
            #[cfg(tcl9_1)]
            Instruction(op @ (Op::DictPut | Op::DictRemove), _) => {
                let (operands, edit) =
                    if op == Op::DictPut { (3, Inline(dicts::replace)) } else { (2, Inline(dicts::remove)) };
                // With several keys, `deferred` turns all the arguments over, and then has two instructions for each.
                let (steps, arguments) = (steps(code, own_code), words.saturating_sub(2));
                let start = steps.iter().rev().nth(arguments.saturating_sub(1) / (operands - 1) * 2);
                match start.and_then(|&(start, _)| Some((start, code.instruction(start)?))) {
                    Some((start, Instruction(Op::Reverse, count))) if count == arguments => {
                        Tail::new(start, count, edit)
                    }
                    _ => tail(operands, edit),
                }
            }
            #[cfg(tcl9)]
            Instruction(Op::Lreplace, operands) => match code.code(offset).get(5)? {
                1 => tail(operands, Inline(lists::lreplace)),
                2 => tail(operands, Inline(lists::linsert)),
                _ => return None,
            },
            Instruction(Op::ListRangeImm, _) => tail(1, bounds(code, offset).map(|[from, to]| Keep(from, to))?),
            _ => spliced(code, own_code)?,
        };
        Some((tail, Target::of(code.instruction(store)?)?))
    }
}

/// Whether the last instruction before `end` pushes one. It may belong to a command in the word, such as `[list]`.
fn ends_in_empty_literal(code: &Emitter, end: usize) -> bool {
    let previous = code.borrowed_instructions().take_while(|&(offset, _)| offset < end).last();
    let previous = previous.and_then(|(offset, _)| code.instruction(offset));
    matches!(previous, Some(Instruction(Op::Push, literal)) if code.is_empty_literal(literal))
}

/// The offset of each instruction in this part of the code, and what it is if tipx knows it.
fn steps(code: &Emitter, part: Range<usize>) -> SmallVec<[(usize, Option<Op>); 32]> {
    let inside = code.instructions(part.start).take_while(|(offset, _)| *offset < part.end);
    inside.map(|(offset, first)| (offset, code.host.opcodes.op(first))).collect()
}

/// Reads the loop of `TclCompileDictMergeCmd`, which this part of the code begins with. It lies in a catch, so an edit
/// in place goes on from its end, the second of two pops.
fn merged(code: &Emitter, part: Range<usize>) -> Option<Tail> {
    let steps = steps(code, part);
    let (operands, operation) = match *steps.get(3)? {
        #[cfg(tcl9_1)]
        (_, Some(Op::DictPut)) => (2, Inline(dicts::merge)),
        #[cfg(not(tcl9_1))]
        (offset, Some(Op::DictSet)) => {
            (1, Operation::MergeInto(u32::from_be_bytes(*code.code(offset + 5).first_chunk()?) as usize))
        }
        _ => return None,
    };
    let pops = steps.windows(2).find(|pair| pair.iter().all(|step| step.1 == Some(Op::Pop)))?;
    Some(Tail { resumption: Some(pops[1].0), ..Tail::new(steps[0].0, operands, operation) })
}

/// Reads the tail of 8.6's `lreplace` or `linsert` with literal indices, at the end of this part of the code. It joins
/// what is before the edit, the new elements, and what is after it.
fn spliced(code: &Emitter, part: Range<usize>) -> Option<Tail> {
    use Op::{Dup, List, ListConcat as Join, ListRangeImm as Cut, Over, Pop, Reverse};
    const SHAPES: [&[Op]; 9] = [
        &[List, Over, Cut, Reverse, Join, Reverse, Cut, Join],
        &[List, Over, Cut, Reverse, Join, Reverse, Pop],
        &[List, Over, Cut, Reverse, Cut, Join, Join],
        &[Dup, Cut, Reverse, Cut, Join],
        &[Dup, Cut, Reverse, Pop],
        &[List, Reverse, Cut, Join],
        &[List, Reverse, Pop],
        &[List, Reverse, Join],
        &[List, Join],
    ];
    let steps = steps(code, part);
    let (shape, tail) = SHAPES.iter().find_map(|&shape| {
        let tail = &steps[steps.len().checked_sub(shape.len())?..];
        tail.iter().zip(shape).all(|(step, &op)| step.1 == Some(op)).then_some((shape, tail))
    })?;

    let mut ranges = tail.iter().filter(|step| step.1 == Some(Cut)).filter_map(|step| bounds(code, step.0));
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
    Some(Tail::new(offset, 1 + new, operation))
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
