//! Compiling a command that reads a variable, edits its list and writes it back.
//!
//! Mostly the bytecode loads and stores the variable as Tcl's own `lset` does, with an escape between. In Tcl 9, a
//! variable that is reached by name could be a constant, and finding out would take a third lookup. There the escape
//! does it all, with one.

use std::marker::PhantomData;

use crate::compile::emitter::Emitter;
use crate::compile::escape::{self, Outcome, Variable, Work};
use crate::compile::inline::Inline;
use crate::compile::target::Target;
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::{Error, Interp, Obj, Result, Subject};

/// The word that names the variable.
const NAME: usize = 1;

pub trait Edit {
    /// Whether the command has a result other than the new list.
    const HAS_OWN_RESULT: bool = false;

    /// Edits the list in place if this is the commonest case, and otherwise changes nothing.
    #[inline(always)]
    fn shortcut(_list: &Subject, _arguments: &[Obj]) -> Option<()> {
        None
    }

    /// Returns the new list, and that result. `arguments` are those after the name.
    fn apply(interp: &mut Interp, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome>;
}

/// Reaches the variable just as Tcl's `lset` would, which gives it a slot if it can have one.
pub fn compile_like_lset<E: Edit>(code: &mut Emitter) -> Option<()> {
    let arguments = code.arguments();
    code.borrow(Inline::Lset, arguments.clone())?;
    let target = code.take_back_target()?;
    let Instruction(Op::LsetList | Op::LsetFlat, _) = code.take_back()? else { return None };
    if escape::CAN_FIRE_TRACES && target == Target::Named {
        let [Op::LoadStk, Op::Over] = [code.take_back()?.0, code.take_back()?.0] else { return None };
        escape::emit::<OnName<E>>(code, arguments.len(), None);
    } else {
        // The list is an operand in place of the variable's name.
        escape::emit::<OnValue<E>>(code, arguments.len(), Some(target));
        code.emit(target.store());
    }
    Some(())
}

/// Reaches a scalar through its slot if `wants_slot`, and anything else by its whole name, as a called command would.
pub fn compile_like_call<E: Edit>(code: &mut Emitter, wants_slot: bool) -> Option<()> {
    let arguments = code.arguments();
    let target = if wants_slot {
        code.borrow(Inline::Set, NAME..NAME + 1)?;
        code.take_back_target().filter(|target| matches!(target, Target::Scalar(_)))?
    } else {
        Target::Named
    };
    if escape::CAN_FIRE_TRACES {
        arguments.clone().try_for_each(|word| code.push_word(word))?;
        escape::emit::<OnName<E>>(code, arguments.len(), wants_slot.then_some(target));
        return Some(());
    }

    if E::HAS_OWN_RESULT {
        // This keeps a place for it, beneath the operands of the store.
        code.push_private(&Obj::empty());
    }
    arguments.clone().skip(wants_slot.into()).try_for_each(|word| code.push_word(word))?;
    if let Target::Scalar(slot) = target {
        code.emit(Instruction(Op::LoadScalar, slot));
    } else {
        code.emit(Instruction(Op::Over, arguments.len() - 1));
        code.emit(Instruction(Op::LoadStk, 0));
    }
    escape::emit::<OnValue<E>>(code, arguments.len(), Some(target));
    code.emit(target.store());
    if E::HAS_OWN_RESULT {
        code.emit(Instruction(Op::Pop, 0));
    }
    Some(())
}

/// Whether the variable is a scalar that has a slot, or may be given one. A slot changes the error code for a variable
/// that does not exist, so one is added only where the host's own command would add it.
pub fn can_use_slot(code: &Emitter, core_adds_one: bool) -> bool {
    code.literal(NAME).is_some_and(|name| {
        let is_simple = code.is_in_procedure() && !name.ends_with(b")") && !name.windows(2).any(|pair| pair == b"::");
        is_simple && (core_adds_one || code.has_local(name))
    })
}

/// The operands are the arguments, and the list that has just been loaded.
struct OnValue<E>(PhantomData<E>);

impl<E: Edit> Work for OnValue<E> {
    const HAS_SECOND_RESULT: bool = E::HAS_OWN_RESULT;

    #[inline(always)]
    fn shortcut(interp: &Interp, operands: &[Obj], variable: &Variable) -> Option<Obj> {
        let (list, arguments) = operands.split_last()?;
        E::shortcut(&Subject::new(list, variable.is_writable(interp).then_some(variable)), arguments)?;
        Some(list.clone())
    }

    #[inline(always)]
    fn run(interp: &mut Interp, operands: &[Obj], variable: &Variable) -> Result<Outcome> {
        let [arguments @ .., list] = operands else { return Err(Error::Usage) };
        let mut list = Subject::new(list, variable.is_writable(interp).then_some(variable));
        E::apply(interp, &mut list, arguments)
    }
}

/// The operands are the name and the other arguments.
struct OnName<E>(PhantomData<E>);

impl<E: Edit> Work for OnName<E> {
    #[inline(always)]
    fn run(interp: &mut Interp, operands: &[Obj], slot: &Variable) -> Result<Outcome> {
        let [name, arguments @ ..] = operands else { return Err(Error::Usage) };
        let mut own_result = None;
        let update = |interp: &mut Interp, list: &mut Subject| {
            let (list, result) = E::apply(interp, list, arguments)?;
            own_result = result;
            Ok(list)
        };
        let list = match slot.target {
            Some(_) => interp.update_var_through(name, slot, update)?,
            None => interp.update_var(name, update)?,
        };
        Ok((own_result.unwrap_or(list), None))
    }
}
