//! Finding the tail of a value: the host's code that comes after its words, and makes its result.

use std::ops::Range;

use smallvec::SmallVec;

use super::form::Form;
use super::operation::Operation::{self, Inline, Invoke, InvokeReplace, Keep, Rejoin, RejoinList};
use super::{concat, lists, texts};
use crate::compile::emitter::{Emitter, Nested};
use crate::compile::target::Target;
use crate::index::Index;
use crate::tcl::private::opcode::{Instruction, Op};

/// The flags of `lreplace4`, as `TclCompileLreplaceCmd` and `TclCompileLinsertCmd` give them.
#[cfg(tcl9)]
const END_IS_LAST: i32 = 1;
#[cfg(tcl9)]
const SINGLE_INDEX: i32 = 2;
/// How many words `invokeReplace` replaces in the call of a subcommand.
const ENSEMBLE_WORDS: i32 = 2;
/// `TCL_INDEX_END`, as an operand. `end-1` is one less, and so on; other indices count from the start.
const INDEX_END: i64 = -2;

pub struct Tail {
    pub offset: usize,
    /// How many values it takes from the stack.
    pub operands: usize,
    pub are_expanded: bool,
    pub joins: bool,
    pub operation: Operation,
    /// Where to go on, if more than the store has yet to run. The code there finds one value for the last operand.
    pub resumption: Option<usize>,
}

impl Tail {
    fn new(offset: usize, operands: usize, operation: Operation) -> Tail {
        Tail { offset, operands, are_expanded: false, joins: false, operation, resumption: None }
    }

    /// How many of the operands there are from the variable's value on, or zero if that is not known.
    pub fn subject(&self, nested: &Nested, is_last_argument: bool) -> usize {
        match self.operation {
            _ if self.are_expanded => 0,
            #[cfg(not(tcl9_1))]
            Operation::MergeInto(_) => 0,
            RejoinList(..) => 1,
            Invoke(_) | Inline(_) if is_last_argument => 1,
            // An ensemble's compiler may have put one word in the place of the first two.
            Invoke(form) => nested.words.saturating_sub(1 + usize::from(form.spelling.1.is_some())).min(self.operands),
            InvokeReplace(_) => self.operands.saturating_sub(ENSEMBLE_WORDS as usize),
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
        let words = nested.words;
        let tail = |operands, operation| Tail::new(offset, operands, operation);
        // Inline code says for itself what it does, and Tcl discards it if the name changes its meaning.
        let tail = match code.instruction(offset)? {
            // `TclOptimizeBytecode` removes the joining of an empty literal, unless something comes between the two.
            Instruction(Op::StrCat, 2) if ends_in_empty_literal(code, offset) => return None,
            Instruction(Op::StrCat, operands) => Tail { joins: true, ..tail(operands, Inline(texts::cat)) },
            _ if form.is_none() => return None,
            Instruction(Op::InvokeStk, operands) => tail(operands, Invoke(form?)),
            Instruction(Op::InvokeExpanded, _) => Tail { are_expanded: true, ..tail(words, Invoke(form?)) },
            Instruction(Op::InvokeReplace, operands) if code.second_operand(offset)? == ENSEMBLE_WORDS => {
                tail(operands + 1, InvokeReplace(form?))
            }
            _ if is_own => tail(words - 1, Inline(form?.edit)),
            Instruction(Op::ConcatStk, operands) => Tail { joins: true, ..tail(operands, Inline(concat::concat)) },
            // Only where one dictionary, or one key, follows the three words that end with the variable's value.
            Instruction(Op::DictFirst, _) if words == 4 => merged(code, offset..store)?,
            #[cfg(tcl9_1)]
            Instruction(Op::DictRemove, _) if words == 4 => tail(2, Inline(super::dicts::remove)),
            #[cfg(tcl9_1)]
            Instruction(Op::DictPut, _) if words == 5 => tail(3, Inline(super::dicts::replace)),
            #[cfg(tcl9)]
            Instruction(Op::Lreplace, operands) => match code.second_operand(offset)? {
                END_IS_LAST => tail(operands, Inline(lists::lreplace)),
                SINGLE_INDEX => tail(operands, Inline(lists::linsert)),
                _ => return None,
            },
            Instruction(Op::ListRangeImm, _) => tail(1, bounds(code, offset).map(|[from, to]| Keep(from, to))?),
            Instruction(Op::ListConcat | Op::Pop, _) => joined(code, nested.own_code..store)?,
            _ => return None,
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
    let [(start, _), _test, _swap, put, ..] = steps[..] else { return None };
    let (operands, operation) = match put {
        #[cfg(tcl9_1)]
        (_, Some(Op::DictPut)) => (2, Inline(super::dicts::merge)),
        #[cfg(not(tcl9_1))]
        (offset, Some(Op::DictSet)) => (1, Operation::MergeInto(code.second_operand(offset)? as usize)),
        _ => return None,
    };
    let pops = steps.windows(2).find(|pair| pair.iter().all(|step| step.1 == Some(Op::Pop)))?;
    Some(Tail { resumption: Some(pops[1].0), ..Tail::new(start, operands, operation) })
}

/// Reads the joining of lists at the end of this part of the code. That is `list` with `{*}`, or 8.6's `lreplace` or
/// `linsert` with literal indices, which join what is before the edit, the new elements, and what is after it.
fn joined(code: &Emitter, part: Range<usize>) -> Option<Tail> {
    use Op::{Dup, List, ListConcat as Join, ListRangeImm as Cut, Over, Pop, Reverse};
    const SHAPES: [&[Op]; 11] = [
        &[List, Over, Cut, Reverse, Join, Reverse, Cut, Join],
        &[List, Over, Cut, Reverse, Join, Reverse, Pop],
        &[List, Over, Cut, Reverse, Cut, Join, Join],
        &[Dup, Cut, Reverse, Cut, Join],
        &[Dup, Cut, Reverse, Pop],
        &[List, Reverse, Cut, Join],
        &[List, Reverse, Join],
        &[List, Join],
        // These two are 8.6.8's, which has made a list of the new elements before it checks the first index.
        &[Dup, Cut, Reverse, Cut, Reverse, Join, Reverse, Join],
        &[Cut, Reverse, Join],
        &[Join],
    ];
    let steps = steps(code, part);
    let (shape, tail) = SHAPES.iter().find_map(|&shape| {
        let tail = &steps[steps.len().checked_sub(shape.len())?..];
        tail.iter().zip(shape).all(|(step, &op)| step.1 == Some(op)).then_some((shape, tail))
    })?;

    let mut ranges = tail.iter().filter(|step| step.1 == Some(Cut)).filter_map(|step| bounds(code, step.0));
    let has_head = matches!(shape, [Dup | Cut, ..] | [List, Over, ..]);
    let before = if has_head { ranges.next()?[1] } else { Index::Start(-1) };
    let after = ranges.next().map_or(Index::End(1), |[from, _]| from);
    let (offset, Instruction(_, elements)) = (tail[0].0, code.instruction(tail[0].0)?);
    let (operands, operation) = match shape {
        [Join] => (2, Inline(lists::list_concat)),
        [List, Join] => (1 + elements, Inline(lists::append)),
        [List, Reverse, Join] => (1 + elements, Rejoin(before, Index::Start(0))),
        [List, ..] => (1 + elements, Rejoin(before, after)),
        [.., Reverse, Join] => (2, RejoinList(before, after)),
        _ => (1, Rejoin(before, after)),
    };
    Some(Tail { joins: shape == [Join], ..Tail::new(offset, operands, operation) })
}

/// The indices in a `listRangeImm`.
fn bounds(code: &Emitter, offset: usize) -> Option<[Index; 2]> {
    let operands = [code.instruction(offset)?.1 as i32, code.second_operand(offset)?];
    Some(operands.map(|operand| match i64::from(operand) {
        offset @ ..=INDEX_END => Index::End(offset - INDEX_END),
        offset => Index::Start(offset),
    }))
}
