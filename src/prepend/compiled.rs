//! Mending `linsert`, `lreplace` and `ledit` where they are compiled. The code of each ends in an `lreplace4`. For
//! `ledit`, a store follows that.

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
        // Literal indices can rule out a prepend, as in `linsert $l end $x`. They are tried on a list of
        // `SPAN_THRESHOLD` elements, since a shorter list cannot meet the fault. In a longer list, an index such as
        // `end-5` is only further from the front.
        let literal = |position| Index::parse(code.literal(FIRST_INDEX + position)?, DIALECT);
        if insertion.added(operands - 1) == 0 || !insertion.may_prepend(SPAN_THRESHOLD, literal) {
            return Some(());
        }

        let store = if command.core == Core::Ledit { Some(code.take_back_target()?.store()) } else { None };
        let edit = code.take_back().filter(|edit| edit.0 == Op::Lreplace)?;
        // A note before `lreplace4` is the usual cure, but it will not do in two cases. Within the words of a command
        // that has `{*}`, a note cannot find its operands. Under `interp limit`, its `jumpTable` would move the point
        // at which the limit fires. In those cases a work takes the place of `lreplace4`. A work is a `push` and an
        // `lsetFlat`, and the engine does not count a `push` towards the limit.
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
