//! The ways in which bytecode reaches a variable.

use crate::bytecode::opcode::{Instruction, Op};

/// A variable, as a load or a store instruction names it.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    /// The local variable in this slot.
    Scalar(usize),
    /// An element of the local array in this slot, whose key is on the stack.
    Element(usize),
    /// Any variable, whose name is on the stack.
    Named,
    /// An element, with the array's name and the key on the stack.
    NamedElement,
}

impl Target {
    /// The variable that a load or a store uses.
    pub fn of(Instruction(op, slot): Instruction) -> Option<Target> {
        match op {
            Op::LoadScalar | Op::StoreScalar => Some(Target::Scalar(slot)),
            Op::LoadArray | Op::StoreArray => Some(Target::Element(slot)),
            Op::LoadStk | Op::StoreStk => Some(Target::Named),
            Op::LoadArrayStk | Op::StoreArrayStk => Some(Target::NamedElement),
            _ => None,
        }
    }

    pub fn load(self) -> Instruction {
        match self {
            Target::Scalar(slot) => Instruction(Op::LoadScalar, slot),
            Target::Element(slot) => Instruction(Op::LoadArray, slot),
            Target::Named => Instruction(Op::LoadStk, 0),
            Target::NamedElement => Instruction(Op::LoadArrayStk, 0),
        }
    }

    pub fn store(self) -> Instruction {
        match self {
            Target::Scalar(slot) => Instruction(Op::StoreScalar, slot),
            Target::Element(slot) => Instruction(Op::StoreArray, slot),
            Target::Named => Instruction(Op::StoreStk, 0),
            Target::NamedElement => Instruction(Op::StoreArrayStk, 0),
        }
    }

    /// How many values the name takes on the stack.
    pub fn name_operands(self) -> usize {
        match self {
            Target::Scalar(_) => 0,
            Target::Element(_) | Target::Named => 1,
            Target::NamedElement => 2,
        }
    }
}
