//! The instructions that tipx emits or recognises. Their numbers come from the host, by name.

use std::ffi::{CStr, c_int};

use super::private::{InstructionDesc, internal};

macro_rules! instructions {
    ($($op:ident = $name:literal, $size:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Op { $($op),* }

        /// Each instruction with its name and its size in bytes, in the order of `Op`.
        const EXPECTED: &[(Op, &CStr, usize)] = &[$((Op::$op, $name, $size)),*];
    };
}

instructions! {
    BeginCatch4 = c"beginCatch4", 5;
    EndCatch = c"endCatch", 1;
    JumpTable = c"jumpTable", 5;
    LindexMulti = c"lindexMulti", 5;
    LoadArray1 = c"loadArray1", 2;
    LoadArray4 = c"loadArray4", 5;
    LoadArrayStk = c"loadArrayStk", 1;
    LoadScalar1 = c"loadScalar1", 2;
    LoadScalar4 = c"loadScalar4", 5;
    LoadStk = c"loadStk", 1;
    LsetFlat = c"lsetFlat", 5;
    LsetList = c"lsetList", 1;
    Over = c"over", 5;
    Pop = c"pop", 1;
    Push1 = c"push1", 2;
    Push4 = c"push4", 5;
    PushResult = c"pushResult", 1;
    PushReturnOpts = c"pushReturnOpts", 1;
    ReturnImm = c"returnImm", 9;
    ReturnStk = c"returnStk", 1;
    Reverse = c"reverse", 5;
    StoreArray1 = c"storeArray1", 2;
    StoreArray4 = c"storeArray4", 5;
    StoreArrayStk = c"storeArrayStk", 1;
    StoreScalar1 = c"storeScalar1", 2;
    StoreScalar4 = c"storeScalar4", 5;
    StoreStk = c"storeStk", 1;
}

/// An instruction with its first operand, which is zero if it has none. A second operand is always zero.
#[derive(Clone, Copy)]
pub struct Instruction(pub Op, pub usize);

impl Instruction {
    /// The instruction that writes the variable which this one reads.
    pub fn matching_store(self) -> Option<Instruction> {
        let Instruction(load, slot) = self;
        let store = match load {
            Op::LoadScalar1 => Op::StoreScalar1,
            Op::LoadScalar4 => Op::StoreScalar4,
            Op::LoadArray1 => Op::StoreArray1,
            Op::LoadArray4 => Op::StoreArray4,
            Op::LoadStk => Op::StoreStk,
            Op::LoadArrayStk => Op::StoreArrayStk,
            _ => return None,
        };
        Some(Instruction(store, slot))
    }
}

#[derive(Clone, Copy, Default)]
struct Description {
    name: &'static CStr,
    size: usize,
    /// `None` if the instruction replaces as many values as its operand says with one.
    stack_effect: Option<isize>,
}

/// The host's instruction set. It lasts as long as the library, and so owns nothing that would need freeing.
pub struct Opcodes {
    by_code: [Description; 256],
    by_op: [u8; EXPECTED.len()],
}

impl Opcodes {
    /// `None` if the host lacks an instruction, or has one of another size.
    pub fn of_host() -> Option<Opcodes> {
        let mut table = Vec::new();
        // SAFETY: the table is static, and ends with an entry that has no name.
        unsafe {
            let mut entry: *const InstructionDesc = internal!(tclGetInstructionTable()).cast();
            while !(*entry).name.is_null() {
                let InstructionDesc { name, numBytes, stackEffect, .. } = *entry;
                let stack_effect = (stackEffect != c_int::MIN).then_some(stackEffect as isize);
                table.push(Description { name: CStr::from_ptr(name), size: numBytes as usize, stack_effect });
                entry = entry.add(1);
            }
        }
        Opcodes::from_table(&table)
    }

    fn from_table(table: &[Description]) -> Option<Opcodes> {
        let mut opcodes = Opcodes { by_code: [Description::default(); 256], by_op: [0; EXPECTED.len()] };
        opcodes.by_code.get_mut(..table.len())?.copy_from_slice(table);
        for &(op, name, size) in EXPECTED {
            opcodes.by_op[op as usize] = table.iter().position(|found| (found.name, found.size) == (name, size))? as u8;
        }
        Some(opcodes)
    }

    /// The size of the instruction that starts with this byte.
    pub fn size(&self, code: u8) -> usize {
        self.by_code[usize::from(code)].size
    }

    pub fn stack_effect(&self, Instruction(op, operand): Instruction) -> isize {
        self.by_code[usize::from(self.by_op[op as usize])].stack_effect.unwrap_or(1 - operand as isize)
    }

    pub fn encode(&self, Instruction(op, operand): Instruction) -> impl Iterator<Item = u8> {
        let code = self.by_op[op as usize];
        let size = self.size(code);
        let [a, b, c, d] = u32::try_from(operand).expect("an operand fits four bytes").to_be_bytes();
        let bytes = if size == 2 { [code, d, 0, 0, 0, 0, 0, 0, 0] } else { [code, a, b, c, d, 0, 0, 0, 0] };
        bytes.into_iter().take(size)
    }

    /// The one instruction in `bytes`, if it is an `Op`.
    pub fn decode(&self, bytes: &[u8]) -> Option<Instruction> {
        let (code, operands) = bytes.split_first()?;
        let (op, ..) = EXPECTED[self.by_op.iter().position(|known| known == code)?];
        Some(Instruction(op, operands.iter().take(4).fold(0, |operand, &byte| operand << 8 | usize::from(byte))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table() -> Vec<Description> {
        EXPECTED.iter().rev().map(|&(_, name, size)| Description { name, size, stack_effect: Some(0) }).collect()
    }

    #[test]
    fn codes_come_from_the_host() {
        let opcodes = Opcodes::from_table(&table()).unwrap();
        let bytes: Vec<u8> = opcodes.encode(Instruction(Op::StoreScalar4, 258)).collect();
        assert_eq!(bytes, [1, 0, 0, 1, 2]);
        assert!(matches!(opcodes.decode(&bytes), Some(Instruction(Op::StoreScalar4, 258))));
    }

    #[test]
    fn a_missing_or_resized_instruction_is_refused() {
        assert!(Opcodes::from_table(&table()[1..]).is_none());
        let mut resized = table();
        resized[0].size += 4;
        assert!(Opcodes::from_table(&resized).is_none());
    }
}
