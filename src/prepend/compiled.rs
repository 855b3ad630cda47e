//! Mending the three commands where they are compiled. Each ends in `lreplace4`, which `ledit` has a store after.

use super::COMMANDS;
use super::insertion::Insertion;
use crate::bytecode::around::Wrapped;
use crate::bytecode::emitter::{Compile, Emitter};
use crate::bytecode::escape::{self, Destination, Handle, Work};
use crate::bytecode::opcode::{END_IS_LAST, Instruction, Op, Opcodes, SINGLE_INDEX};
use crate::index::Index;
use crate::tcl::private::Checked;
use crate::tcl::{Core, DIALECT, Error, Operands, Outcome, Result, SPAN_THRESHOLD, Subject};

/// The word that has the first index.
const FIRST_INDEX: usize = 2;

/// The insertion that these bytes begin with, and the number of its operands, if it has new elements.
fn decode(opcodes: &Opcodes, bytes: &[u8]) -> Option<(Insertion, usize)> {
    let Instruction(Op::Lreplace, operands) = opcodes.decode(bytes)? else { return None };
    let has_one_index = opcodes.second_operand(bytes)? & SINGLE_INDEX != 0;
    let insertion = if has_one_index { Insertion::Linsert } else { Insertion::Lreplace };
    if insertion.added(operands - 1) > 0 { Some((insertion, operands)) } else { None }
}

pub fn has_insertion(opcodes: &Opcodes, code: &[u8]) -> bool {
    opcodes.steps(code, 0).any(|step| decode(opcodes, &code[step.offset..]).is_some())
}

pub struct Insertions;

impl Compile for Insertions {
    fn compile(code: &mut Emitter) -> Option<()> {
        let command = Wrapped::among(&COMMANDS, code)?;
        let insertion = if command.core == Core::Linsert { Insertion::Linsert } else { Insertion::Lreplace };
        command.compile(code)?;
        let operands = code.arguments().len();
        // No shorter list has been cut short in its storage, and an index is no nearer the front in a longer one.
        let literal = |position| Index::parse(code.literal(FIRST_INDEX + position)?, DIALECT);
        if insertion.added(operands - 1) == 0 || !insertion.may_prepend(SPAN_THRESHOLD, literal) {
            return Some(());
        }

        let store = if command.core == Core::Ledit { Some(code.take_back_target()?.store()) } else { None };
        let edit = code.take_back().filter(|edit| edit.0 == Op::Lreplace)?;
        // A note cannot see the stack within `{*}`, and as one more instruction would move the point at which a limit
        // fires. The engine does not count the `push` of an escape.
        match (code.is_in_expansion() || code.has_command_limit(), insertion) {
            (true, Insertion::Linsert) => escape::emit::<Inserting<true>>(code, operands, None),
            (true, Insertion::Lreplace) => escape::emit::<Inserting<false>>(code, operands, None),
            (false, _) => {
                escape::note(code, operands, move |checked, interp, all| {
                    insertion.prepare_operands(checked, interp, all)
                });
                code.emit_with_flags(edit, if insertion == Insertion::Linsert { SINGLE_INDEX } else { END_IS_LAST });
            }
        }
        if let Some(store) = store {
            code.emit(store);
        }
        Some(())
    }

    fn leave_to_core(code: &mut Emitter) -> Option<()> {
        Wrapped::among(&COMMANDS, code)?.compile(code)
    }
}

/// An escape that makes the edit in the place of `lreplace4`.
#[derive(Clone, Copy)]
struct Inserting<const IS_LINSERT: bool>;

impl<const IS_LINSERT: bool> Work for Inserting<IS_LINSERT> {
    fn perform(interp: &mut Handle, operands: Operands, _: Option<Destination>) -> Result<Outcome> {
        let insertion = if IS_LINSERT { Insertion::Linsert } else { Insertion::Lreplace };
        let (Some(checked), Some((list, words))) = (Checked::get(), operands.split_first()) else {
            return Err(Error::Usage);
        };
        Ok((insertion.edit(checked, interp, &mut Subject::new(list), words)?, None))
    }
}
