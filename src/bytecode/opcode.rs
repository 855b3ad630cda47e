//! The bytecode instructions that tipx emits or recognises. Each one's number is looked up by its name in Tcl's table.
#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int};
use std::iter;

use crate::tcl::private::Checked;
use crate::tcl::private::layout::internal;
use crate::tcl::sys::Size;

/// The stack effect of an instruction such as `list`, which pops as many values as its operand says, and pushes one.
const VARIES: c_int = c_int::MIN;

/// An instruction begins with one byte.
const CODES: usize = 256;

macro_rules! instructions {
    ($($(#[$only:meta])? $op:ident = $name:literal, $size:literal, $effect:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Op { $($(#[$only])? $op),* }

        /// Each instruction with its name, its size in bytes and its stack effect, in the order of `Op`.
        const EXPECTED: &[(Op, &str, usize, c_int)] = &[$($(#[$only])? (Op::$op, $name, $size, $effect)),*];
    };
}

instructions! {
    ConcatStk = "concatStk", 5, VARIES;
    DictFirst = "dictFirst", 5, 2;
    #[cfg(tcl9_1)]
    DictPut = "dictPut", 1, -2;
    #[cfg(tcl9_1)]
    DictRemove = "dictRemove", 1, -1;
    #[cfg(not(tcl9_1))]
    DictSet = "dictSet", 9, VARIES;
    Dup = "dup", 1, 1;
    ExpandDrop = "expandDrop", 1, 0;
    InvokeExpanded = "invokeExpanded", 1, 0;
    InvokeReplace = "invokeReplace", 6, VARIES;
    InvokeStk = "invokeStk", 5, VARIES;
    Jump = "jump", 5, 0;
    JumpTable = "jumpTable", 5, -1;
    LindexMulti = "lindexMulti", 5, VARIES;
    List = "list", 5, VARIES;
    ListConcat = "listConcat", 1, -1;
    ListRangeImm = "listRangeImm", 9, 0;
    LoadArray = "loadArray", 5, 0;
    LoadArrayStk = "loadArrayStk", 1, -1;
    LoadScalar = "loadScalar", 5, 1;
    LoadStk = "loadStk", 1, 0;
    #[cfg(tcl9)]
    Lreplace = "lreplace", 6, VARIES;
    LsetFlat = "lsetFlat", 5, VARIES;
    LsetList = "lsetList", 1, -2;
    Nop = "nop", 1, 0;
    Over = "over", 5, 1;
    Pop = "pop", 1, -1;
    Push = "push", 5, 1;
    ReturnImm = "returnImm", 9, -1;
    Reverse = "reverse", 5, 0;
    StartCommand = "startCommand", 9, 0;
    StoreArray = "storeArray", 5, -1;
    StoreArrayStk = "storeArrayStk", 1, -2;
    StoreScalar = "storeScalar", 5, 0;
    StoreStk = "storeStk", 1, -1;
    StrCat = "strcat", 2, VARIES;
}

/// The flags that follow `lreplace4`. `TclCompileLreplaceCmd` gives the first, and `TclCompileLinsertCmd` the second.
#[cfg(tcl9)]
pub const END_IS_LAST: i32 = 1;
#[cfg(tcl9)]
pub const SINGLE_INDEX: i32 = 2;

/// An instruction can run any command if its name begins with one of these.
const CALLS: [&str; 7] = ["eval", "exprStk", "invoke", "tailcall", "tclooNext", "uplevel", "yield"];

/// An instruction with its first operand, which is zero if it has none. A second operand is emitted as zero.
#[derive(Clone, Copy, Debug)]
pub struct Instruction(pub Op, pub usize);

impl Instruction {
    #[inline]
    pub fn stack_effect(self) -> isize {
        match EXPECTED[self.0 as usize] {
            (.., VARIES) => 1 - self.1 as isize,
            (.., effect) => effect as isize,
        }
    }
}

/// An instruction in a stretch of code: where it is, which it is if tipx knows it, and whether it can run a command.
#[derive(Clone, Copy)]
pub struct Step {
    pub offset: usize,
    pub op: Option<Op>,
    pub is_call: bool,
}

#[derive(Clone, Copy)]
struct Description {
    name: &'static [u8],
    size: usize,
    stack_effect: c_int,
}

/// An entry of Tcl's instruction table. `numBytes` is a `Tcl_Size` in 9.0.1 and an `int` in 9.0.4, so the headers need
/// not match the running Tcl. Both types are tried as `S`.
#[repr(C)]
struct InstructionDesc<S> {
    name: *const c_char,
    size: S,
    stack_effect: c_int,
    operand_count: c_int,
    operand_types: [c_int; 2],
}

/// Reads Tcl's table, if its entries have this layout. The numbers in the first four entries show that, before any
/// pointer is followed.
///
/// # Safety
/// `table` is Tcl's, which is static and ends with an entry that has no name.
unsafe fn read_table<S: Copy + TryInto<usize>>(table: *const InstructionDesc<S>) -> Option<Vec<Description>> {
    /// The sizes, stack effects and operand counts of `done`, `push1`, `push4` and `pop`.
    const START: [(usize, c_int, c_int); 4] = [(1, -1, 0), (2, 1, 1), (5, 1, 1), (1, -1, 0)];
    // SAFETY: the caller's promise. Even if the layout is wrong, the first four entries lie well inside the table.
    let entries = (0..).map(|code| unsafe { &*table.add(code) });
    let numbers =
        |entry: &InstructionDesc<S>| (entry.size.try_into().unwrap_or(0), entry.stack_effect, entry.operand_count);
    if !entries.clone().take(START.len()).map(numbers).eq(START) {
        return None;
    }
    let describe = |entry: &InstructionDesc<S>| {
        // SAFETY: the layout is right, so this is a static string.
        let name = unsafe { CStr::from_ptr(entry.name) }.to_bytes();
        Description { name, size: numbers(entry).0, stack_effect: entry.stack_effect }
    };
    Some(entries.take(CODES).take_while(|entry| !entry.name.is_null()).map(describe).collect())
}

#[derive(Clone, Copy, Default)]
struct Known {
    size: u8,
    op: Option<Op>,
    is_call: bool,
}

/// The host's instruction set. It lasts as long as the library, and so owns nothing that would need freeing.
pub struct Opcodes {
    by_code: [Known; CODES],
    /// The code of each instruction, and that of its variant with a one-byte operand if the host uses one.
    by_op: [(u8, Option<u8>); EXPECTED.len()],
}

impl Opcodes {
    /// Finds the running Tcl's instructions. `None` if it lacks one, or has one of another size or effect.
    pub fn of_host(_: Checked) -> Option<Opcodes> {
        // SAFETY: a host that has been checked has the version of the headers.
        let table = unsafe {
            let table = internal!(tclGetInstructionTable());
            read_table::<c_int>(table.cast()).or_else(|| read_table::<Size>(table.cast()))
        };
        Opcodes::from_table(&table?)
    }

    fn from_table(table: &[Description]) -> Option<Opcodes> {
        let mut opcodes = Opcodes { by_code: [Known::default(); CODES], by_op: [(0, None); EXPECTED.len()] };
        for (known, found) in opcodes.by_code.iter_mut().zip(table) {
            known.size = u8::try_from(found.size).ok().filter(|&size| size > 0)?;
            known.is_call = CALLS.iter().any(|start| found.name.starts_with(start.as_bytes()));
        }
        for &(op, name, size, effect) in EXPECTED {
            let mut find = |suffix: &[u8], size| {
                let code = table.iter().position(|found| {
                    (found.size, found.stack_effect) == (size, effect)
                        && found.name.strip_prefix(name.as_bytes()) == Some(suffix)
                })?;
                opcodes.by_code[code].op = Some(op);
                Some(code as u8)
            };
            // Before 9.1 there are a `push1` and a `push4`. Since then only `push` is to be emitted.
            opcodes.by_op[op as usize] = match find(b"", size) {
                Some(code) => (code, None),
                None => (find(b"4", size)?, find(b"1", 2)),
            };
        }
        Some(opcodes)
    }

    /// The bytes of the instruction, padded with zeros, and its size.
    #[inline]
    pub fn encode(&self, Instruction(op, operand): Instruction) -> ([u8; 9], usize) {
        let size = EXPECTED[op as usize].2;
        match (self.by_op[op as usize], u32::try_from(operand).expect("an operand fits").to_be_bytes()) {
            ((_, Some(short)), [0, 0, 0, d]) if size > 1 => ([short, d, 0, 0, 0, 0, 0, 0, 0], 2),
            ((code, _), [a, b, c, d]) => ([code, a, b, c, d, 0, 0, 0, 0], size),
        }
    }

    /// The instruction that `bytes` begin with, if it is an `Op`.
    pub fn decode(&self, bytes: &[u8]) -> Option<Instruction> {
        let known = self.by_code[usize::from(*bytes.first()?)];
        let operand = match (known.size, bytes) {
            (2, &[_, operand, ..]) => operand.into(),
            (5.., &[_, a, b, c, d, ..]) => u32::from_be_bytes([a, b, c, d]) as usize,
            _ => 0,
        };
        Some(Instruction(known.op?, operand))
    }

    /// The second operand of the instruction that `bytes` begin with. It has one byte or four.
    pub fn second_operand(&self, bytes: &[u8]) -> Option<i32> {
        match *bytes.get(..self.by_code[usize::from(*bytes.first()?)].size.into())? {
            [_, _, _, _, _, byte] => Some(byte.into()),
            [_, _, _, _, _, a, b, c, d] => Some(i32::from_be_bytes([a, b, c, d])),
            _ => None,
        }
    }

    /// The instructions from this offset on. They vary in size, so they can only be found from the front.
    pub fn steps(&self, code: &[u8], mut next: usize) -> impl Iterator<Item = Step> {
        iter::from_fn(move || {
            let offset = next;
            let Known { size, op, is_call } = self.by_code[usize::from(*code.get(offset)?)];
            next += usize::from(size.max(1));
            Some(Step { offset, op, is_call })
        })
    }
}

#[cfg(test)]
mod tests;
