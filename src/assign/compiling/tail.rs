//! The tail of a value: the instructions that Tcl emits after the value's words, to make the value from those words.
//!
//! In `set v [lrange $v 1 end]` the tail is a `listRangeImm`. In `set v "$v$line"` it is a `strcat`.

use super::spelling::Position;
use crate::assign::running::operation::{ENSEMBLE_WORDS, Operation};

/// Where a tail is, and what an attempt must do in its place.
pub struct Tail {
    pub offset: usize,
    /// How many values the tail takes from the stack.
    pub operands: usize,
    pub are_expanded: bool,
    /// Whether the operands after the first are only joined to it, as in `concat $v $more`.
    pub joins: bool,
    pub operation: Operation,
    /// Where the code goes on after a successful attempt, if it cannot skip to the end of the assignment. Only
    /// `dict merge` needs this, to leave its catch. The attempt's result then takes the place of the last operand.
    pub resumption: Option<usize>,
}

impl Tail {
    pub fn new(offset: usize, operands: usize, operation: Operation) -> Tail {
        Tail { offset, operands, are_expanded: false, joins: false, operation, resumption: None }
    }

    /// How deep the variable's value lies on the stack, where 1 is the top. `words` counts the words of the inner
    /// command. `None` if the value is not among the operands.
    pub fn depth_of_value(&self, words: usize, position: Position) -> Option<usize> {
        match self.operation {
            Operation::Instruction(_) | Operation::Invoke(_) if position == Position::Last => Some(1),
            Operation::Instruction(_) | Operation::Keep(..) | Operation::Rejoin(..) => Some(self.operands),
            Operation::RejoinList(..) => Some(1),
            // This goes by `words`, since the operands may have one name in the place of the two words `dict replace`.
            Operation::Invoke(inner) => words.checked_sub(inner.name_words()),
            Operation::InvokeReplace(_) => self.operands.checked_sub(ENSEMBLE_WORDS),
            #[cfg(not(tcl9_1))]
            Operation::MergeInto(_) => None,
        }
    }
}
