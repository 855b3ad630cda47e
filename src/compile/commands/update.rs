//! Compiling a command that reads a variable, edits its list and writes it back.
//!
//! The bytecode loads and stores the variable as Tcl's own `lset` does, with an escape between. That has to see for
//! itself that the variable still holds the list, which for all but a local scalar takes a third lookup. So for those
//! an attempt comes first, which needs only one. In Tcl 9, where an escape can fire traces, one that is given a name
//! does it all.

use std::marker::PhantomData;

use crate::compile::emitter::Emitter;
use crate::compile::escape::{self, Attempt, Operands, Outcome, Variable, Work};
use crate::compile::inline::Inline;
use crate::compile::target::Target;
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::{Error, Holder, Interp, Obj, Result, Slot, Subject};

/// The word that names the variable.
const NAME: usize = 1;

pub trait Edit: Copy {
    /// Whether the command has a result other than the new list.
    const HAS_OWN_RESULT: bool = false;

    /// Whether this is the commonest case of all, and the list has been edited in place. Only an integer index asks.
    #[inline(always)]
    fn shortcut(_list: &Subject, _arguments: &[Obj]) -> bool {
        false
    }

    /// Edits the list in place and returns the command's result, in the usual case. Otherwise it changes nothing.
    fn directly(list: &Subject, arguments: &[Obj]) -> Option<Obj>;

    /// Returns the new list, and that result. `arguments` are those after the name.
    fn apply(interp: &mut Interp, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome>;
}

/// Reaches the variable just as Tcl's `lset` would, which gives it a slot if it can have one.
pub fn compile_like_lset<E: Edit>(code: &mut Emitter) -> Option<()> {
    let arguments = escape::can_emit(code).then(|| code.arguments())?;
    code.borrow(Inline::Lset, arguments.clone())?;
    let target = code.take_back_target()?;
    let Instruction(Op::LsetList | Op::LsetFlat, _) = code.take_back()? else { return None };
    // That leaves the load, and before it a copy of each part of the name.
    for _ in 0..=target.name_operands() {
        code.take_back()?;
    }
    if escape::CAN_FIRE_TRACES && target == Target::Named {
        escape::emit::<OnName<E>>(code, arguments.len(), None);
    } else {
        load_edit_store::<E>(code, target);
    }
    Some(())
}

/// Reaches a scalar through its slot if `wants_slot`, and anything else by its whole name, as a called command would.
pub fn compile_like_call<E: Edit>(code: &mut Emitter, wants_slot: bool) -> Option<()> {
    let arguments = escape::can_emit(code).then(|| code.arguments())?;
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
    load_edit_store::<E>(code, target);
    Some(())
}

/// The name and the other arguments are on the stack, above the place for the command's own result if it has one.
fn load_edit_store<E: Edit>(code: &mut Emitter, target: Target) {
    let (name, others, own_result) = (target.name_operands(), code.arguments().len() - 1, E::HAS_OWN_RESULT.into());
    let operands = Operands { count: own_result + name + others, kept: 0, before_expansion: None };
    let jump = (name > 0 && !code.is_in_expansion())
        .then(|| escape::attempt(code, InVariable::<E>(target, PhantomData), operands));
    for _ in 0..name {
        code.emit(Instruction(Op::Over, name + others - 1));
    }
    code.emit(target.load());
    escape::emit::<OnValue<E>>(code, others + 1, Some(target));
    code.emit(target.store());
    code.pop(own_result);
    if let Some(jump) = jump {
        code.land_jump(jump, code.offset());
    }
}

/// Whether the variable is a scalar that has a slot, or may be given one. A slot changes the error code for a variable
/// that does not exist, so one is added only where the host's own command would add it.
pub fn can_use_slot(code: &Emitter, core_adds_one: bool) -> bool {
    code.local_name(NAME).is_some_and(|name| core_adds_one || code.has_local(name))
}

/// The operands are those of `load_edit_store`.
#[derive(Clone, Copy)]
struct InVariable<E>(Target, PhantomData<E>);

impl<E: Edit> Attempt for InVariable<E> {
    #[inline(always)]
    fn run(&self, interp: &mut Interp, operands: &[Obj]) -> Option<Obj> {
        let (name, arguments) = operands.get(E::HAS_OWN_RESULT.into()..)?.split_at_checked(self.0.name_operands())?;
        let variable = Variable::new(self.0, name);
        E::directly(&Subject::new(&variable.value(interp)?, Some(&variable)), arguments)
    }
}

/// The operands are the arguments, and the list that has just been loaded.
struct OnValue<E>(PhantomData<E>);

impl<E: Edit> Work for OnValue<E> {
    const HAS_SECOND_RESULT: bool = E::HAS_OWN_RESULT;

    #[inline(always)]
    fn shortcut(interp: &Interp, operands: &[Obj], slot: usize) -> bool {
        let variable = Variable::new(Target::Scalar(slot), &[]);
        let [first, .., list] = operands else { return false };
        first.cached_int().is_some()
            && variable.gives_up(interp, list)
            && E::shortcut(&Subject::new(list, Some(&variable)), &operands[..operands.len() - 1])
    }

    #[inline(always)]
    fn run(interp: &mut Interp, operands: &[Obj], variable: &Variable) -> Result<Outcome> {
        let [arguments @ .., list] = operands else { return Err(Error::Usage) };
        let is_given_up = list.references() == 2 && variable.gives_up(interp, list);
        E::apply(interp, &mut Subject::new(list, is_given_up.then_some(variable)), arguments)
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
            Some(Target::Scalar(slot)) => interp.update_var_through(name, &Slot(slot), update)?,
            _ => interp.update_var(name, update)?,
        };
        Ok((own_result.unwrap_or(list), None))
    }
}
