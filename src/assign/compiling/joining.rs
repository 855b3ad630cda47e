//! Reading Tcl's code for a value that ends by joining lists.
//!
//! One such value is `list {*}$v $x`. On 8.6, `lreplace` and `linsert` with literal indices are others. They join the
//! elements before the edit (the head), the new elements, and the elements after the edit (the rest).

use std::ops::Range;

use smallvec::SmallVec;

use super::tail::Tail;
use crate::assign::running::lists;
use crate::assign::running::operation::Operation;
use crate::bytecode::emitter::Emitter;
use crate::bytecode::opcode::Op::{self, Dup, List, ListConcat as Join, ListRangeImm as Cut, Over, Pop, Reverse};
use crate::bytecode::opcode::Step;
use crate::index::Index;

/// How `end` is written in an instruction: `TCL_INDEX_END`. `end-1` is -3, and so on. Numbers from -1 up count from the
/// start.
const INDEX_END: i64 = -2;

/// What the code makes of its operands.
#[derive(Clone, Copy)]
enum Joining {
    Parts(Kept, New),
    Append,
    TwoLists,
}

/// What the code keeps of the list. It takes the head with one `listRangeImm`, and then the rest with another.
#[derive(Clone, Copy)]
enum Kept {
    HeadAndRest,
    Head,
    Rest,
    WholeAsRest,
}

/// Where the new elements are.
#[derive(Clone, Copy)]
enum New {
    Nowhere,
    /// On the stack above the list. The code begins with a `list` instruction that collects them.
    Above,
    /// In a list of their own, beneath the list on the stack. 8.6.8 collects them before it checks the first index.
    Beneath,
}

/// The sequences of instructions that Tcl joins lists with. The shapes are tried in order. One that is the ending of a
/// longer shape must come after that shape.
const SHAPES: [(&[Op], Joining); 11] = [
    // lreplace $v 1 1 x
    (&[List, Over, Cut, Reverse, Join, Reverse, Cut, Join], Joining::Parts(Kept::HeadAndRest, New::Above)),
    // lreplace $v 1 end x
    (&[List, Over, Cut, Reverse, Join, Reverse, Pop], Joining::Parts(Kept::Head, New::Above)),
    // linsert $v 1 x
    (&[List, Over, Cut, Reverse, Cut, Join, Join], Joining::Parts(Kept::HeadAndRest, New::Above)),
    // lreplace $v 1 1
    (&[Dup, Cut, Reverse, Cut, Join], Joining::Parts(Kept::HeadAndRest, New::Nowhere)),
    // lreplace $v 1 end
    (&[Dup, Cut, Reverse, Pop], Joining::Parts(Kept::Head, New::Nowhere)),
    // lreplace $v 0 0 x
    (&[List, Reverse, Cut, Join], Joining::Parts(Kept::Rest, New::Above)),
    // linsert $v 0 x
    (&[List, Reverse, Join], Joining::Parts(Kept::WholeAsRest, New::Above)),
    // linsert $v end x; list {*}$v x
    (&[List, Join], Joining::Append),
    // lreplace $v 1 1 x, in 8.6.8
    (&[Dup, Cut, Reverse, Cut, Reverse, Join, Reverse, Join], Joining::Parts(Kept::HeadAndRest, New::Beneath)),
    // lreplace $v end end x, in 8.6.8
    (&[Cut, Reverse, Join], Joining::Parts(Kept::Head, New::Beneath)),
    // list x {*}$v; list {*}$v {*}$w
    (&[Join], Joining::TwoLists),
];

/// The tail that this part of the code ends with, if that joins lists.
pub fn read(code: &Emitter, part: Range<usize>) -> Option<Tail> {
    let steps: SmallVec<[Step; 32]> = code.steps(part).collect();
    let (steps, joining) = SHAPES.iter().find_map(|&(shape, joining)| Some((ending(&steps, shape)?, joining)))?;
    let offset = steps[0].offset;
    let list_and_elements = 1 + code.instruction(offset)?.1;
    let (operands, operation) = match joining {
        Joining::TwoLists => (2, Operation::Instruction(lists::list_concat)),
        Joining::Append => (list_and_elements, Operation::Instruction(lists::append)),
        Joining::Parts(kept, new) => {
            let (before, after) = edges(code, steps, kept)?;
            match new {
                New::Nowhere => (1, Operation::Rejoin(before, after)),
                New::Above => (list_and_elements, Operation::Rejoin(before, after)),
                New::Beneath => (2, Operation::RejoinList(before, after)),
            }
        }
    };
    Some(Tail { joins: matches!(joining, Joining::TwoLists), ..Tail::new(offset, operands, operation) })
}

/// The last steps, if they have this shape.
fn ending<'s>(steps: &'s [Step], shape: &[Op]) -> Option<&'s [Step]> {
    let last = &steps[steps.len().checked_sub(shape.len())?..];
    if last.iter().zip(shape).all(|(step, &op)| step.op == Some(op)) { Some(last) } else { None }
}

/// The last index of the head, and the first of the rest.
fn edges(code: &Emitter, steps: &[Step], kept: Kept) -> Option<(Index, Index)> {
    const NO_HEAD: Index = Index::Start(-1);
    const NO_REST: Index = Index::End(1);
    let mut cuts = steps.iter().filter(|step| step.op == Some(Cut));
    let mut next_cut = || bounds(code, cuts.next()?.offset);
    match kept {
        Kept::HeadAndRest => Some((next_cut()?[1], next_cut()?[0])),
        Kept::Head => Some((next_cut()?[1], NO_REST)),
        Kept::Rest => Some((NO_HEAD, next_cut()?[0])),
        Kept::WholeAsRest => Some((NO_HEAD, Index::Start(0))),
    }
}

/// The indices in a `listRangeImm`.
pub fn bounds(code: &Emitter, offset: usize) -> Option<[Index; 2]> {
    let operands = [code.instruction(offset)?.1 as i32, code.second_operand(offset)?];
    Some(operands.map(|operand| match i64::from(operand) {
        offset @ ..=INDEX_END => Index::End(offset - INDEX_END),
        offset => Index::Start(offset),
    }))
}
