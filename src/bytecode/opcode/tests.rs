use std::ptr;

use super::*;

fn table() -> Vec<Description> {
    let describe = |&(_, name, size, stack_effect): &(Op, &'static str, _, _)| Description {
        name: name.as_bytes(),
        size,
        stack_effect,
    };
    EXPECTED.iter().rev().map(describe).collect()
}

fn encode(table: &[Description], instruction: Instruction) -> Vec<u8> {
    let (bytes, size) = Opcodes::from_table(table).unwrap().encode(instruction);
    bytes[..size].to_vec()
}

fn code_of_store() -> u8 {
    table().iter().position(|described| described.name == b"storeScalar").unwrap() as u8
}

#[test]
fn codes_come_from_the_host() {
    let bytes = encode(&table(), Instruction(Op::StoreScalar, 258));
    assert_eq!(bytes, [code_of_store(), 0, 0, 1, 2]);
    assert!(matches!(Opcodes::from_table(&table()).unwrap().decode(&bytes), Some(Instruction(Op::StoreScalar, 258))));
}

#[test]
fn a_short_variant_is_used_only_beside_a_numbered_long_one() {
    let (mut table, long) = (table(), code_of_store());
    table.push(Description { name: b"storeScalar1", size: 2, stack_effect: 0 });
    assert_eq!(encode(&table, Instruction(Op::StoreScalar, 7)), [long, 0, 0, 0, 7]);
    table[usize::from(long)].name = b"storeScalar4";
    assert_eq!(encode(&table, Instruction(Op::StoreScalar, 7)), [EXPECTED.len() as u8, 7]);
    assert_eq!(encode(&table, Instruction(Op::StoreScalar, 256)), [long, 0, 0, 1, 0]);
}

#[test]
fn a_missing_or_changed_instruction_is_refused() {
    assert!(Opcodes::from_table(&table()[1..]).is_none());
    let (mut resized, mut deeper) = (table(), table());
    resized[0].size += 4;
    deeper[0].stack_effect += 1;
    assert!(Opcodes::from_table(&resized).is_none());
    assert!(Opcodes::from_table(&deeper).is_none());
}

#[test]
fn a_table_is_read_only_in_its_own_layout() {
    fn entries<S: From<u8>>() -> Vec<InstructionDesc<S>> {
        let rows = [(1, -1, 0), (2, 1, 1), (5, 1, 1), (1, -1, 0)].map(|row| (c"name".as_ptr(), row));
        let entry = |(name, (size, stack_effect, operand_count)): (_, (u8, _, _))| InstructionDesc {
            name,
            size: size.into(),
            stack_effect,
            operand_count,
            operand_types: [0; 2],
        };
        rows.into_iter().chain([(ptr::null(), (0, 0, 0)); 2]).map(entry).collect()
    }
    let (narrow, wide) = (entries::<i32>(), entries::<i64>());
    // SAFETY: both tables end with entries that have no name, and are longer than four of either layout.
    let lengths = [narrow.as_ptr().cast::<u8>(), wide.as_ptr().cast()].map(|table| unsafe {
        [read_table::<i32>(table.cast()), read_table::<i64>(table.cast())].map(|read| read.map(|read| read.len()))
    });
    assert_eq!(lengths, [[Some(4), None], [None, Some(4)]]);
}
