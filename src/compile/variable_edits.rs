//! Compiling `lset`, `lpop` and `ledit`, which read a variable, edit its list and write it back.
//!
//! They use two works and an attempt:
//!
//! - `OnValue` is the usual work. The bytecode loads and stores the variable as for Tcl's own `lset`, with this work
//!   between the two. It has to look at the variable itself, to see that it still holds the list.
//! - `InVariable` is an attempt that comes first for a variable that is not a local scalar, as in `lset a(k) $i $x`. It
//!   looks the variable up once, where the load, `OnValue` and the store would each look it up.
//! - `OnName` is a work for Tcl 9, where a work has only one result, but can fire traces. It reads and writes the
//!   variable itself. It is used for `lpop`, and on 9.0 also for `ledit`, which Tcl 9.0 does not compile.
//!
//! The comment on each names the row of `make bench` that shows what it buys.

use std::marker::PhantomData;

use crate::bytecode::emitter::Emitter;
use crate::bytecode::escape::{self, Arity, Attempt, Destination, Handle, Work};
use crate::bytecode::inline::Inline;
use crate::bytecode::opcode::{Instruction, Op};
use crate::bytecode::target::Target;
use crate::compile::binding::core_compiles;
use crate::edits::{Ledit, Lpop, Lset, Update};
use crate::report::{AcceptingLset, Report};
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Error, Interp, Obj, Operands, Outcome, Result, Subject, Variable};

/// The word that names the variable.
const NAME: usize = 1;

pub fn lset(code: &mut Emitter) -> Option<()> {
    if code.arguments().len() == 2 {
        // tipx's `lset` differs from Tcl's only for an index out of range. With no index, Tcl's code is right.
        return code.borrow(Inline::Lset, code.arguments());
    }
    if Report::get().is_some() {
        let source = code.source().into_words();
        return compile_like_lset::<AcceptingLset>(code, &source);
    }
    compile_like_lset::<Lset>(code, &[])
}

pub fn lpop(code: &mut Emitter) -> Option<()> {
    if code.arguments().is_empty() { None } else { compile_like_call::<Lpop>(code, Inline::Lpop) }
}

pub fn ledit(code: &mut Emitter) -> Option<()> {
    if code.arguments().len() < 3 {
        return None;
    }
    if core_compiles(code, Inline::Ledit) {
        return compile_like_lset::<Ledit>(code, &[]);
    }
    compile_like_call::<Ledit>(code, Inline::Ledit)
}

/// Reaches the variable just as Tcl's `lset` would, which gives it a slot if it can have one. The `extra` values are
/// given to `U` after the arguments.
fn compile_like_lset<U: Update>(code: &mut Emitter, extra: &[Obj]) -> Option<()> {
    if !escape::can_emit(code) {
        return None;
    }
    code.borrow(Inline::Lset, code.arguments())?;
    let target = code.take_back_target()?;
    let Instruction(Op::LsetList | Op::LsetFlat, _) = code.take_back()? else { return None };
    // Take back the load too, and the `over` that comes before it for each part of the name.
    for _ in 0..=target.name_operands() {
        code.take_back()?;
    }
    for value in extra {
        code.push_private(value);
    }
    load_edit_store::<U>(code, target, code.arguments().len() - 1 + extra.len());
    Some(())
}

/// Reaches a scalar through its slot if it has one, and anything else by its whole name, as a called command would.
///
/// The error code for a variable that does not exist depends on whether it has a slot. So a slot is made only where
/// Tcl's own command would make one.
fn compile_like_call<U: Update>(code: &mut Emitter, inline: Inline) -> Option<()> {
    if !escape::can_emit(code) {
        return None;
    }
    let slot = match code.local_name(NAME) {
        Some(name) if core_compiles(code, inline) || code.local(name).is_some() => Some(code.slot(NAME)?),
        _ => None,
    };
    edit_by_name::<U>(code, slot)
}

#[cfg(tcl9)]
fn edit_by_name<U: Update>(code: &mut Emitter, slot: Option<Target>) -> Option<()> {
    code.push_words(code.arguments())?;
    escape::emit::<OnName<U>>(code, code.arguments().len(), slot);
    Some(())
}

#[cfg(not(tcl9))]
fn edit_by_name<U: Update>(code: &mut Emitter, slot: Option<Target>) -> Option<()> {
    if U::HAS_OWN_RESULT {
        // Keep a place for the command's own result, beneath the operands of the store.
        code.push_private(&Obj::empty());
    }
    let first_pushed = if slot.is_some() { NAME + 1 } else { NAME };
    code.push_words(first_pushed..code.arguments().end)?;
    load_edit_store::<U>(code, slot.unwrap_or(Target::Named), code.arguments().len() - 1);
    Some(())
}

/// Emits the load, the edit and the store. The stack already has any place for the command's own result, then the
/// variable's name, and then `others` arguments.
fn load_edit_store<U: Update>(code: &mut Emitter, target: Target, others: usize) {
    let name = target.name_operands();
    let own_result = usize::from(U::HAS_OWN_RESULT);
    let mut jump = None;
    if name > 0 && !code.is_in_expansion() {
        let arity = Arity { count: own_result + name + others, kept: 0, before_expansion: None, shown: 0 };
        jump = Some(escape::attempt(code, InVariable::<U>(target, PhantomData), arity));
    }
    for _ in 0..name {
        code.emit(Instruction(Op::Over, name + others - 1));
    }
    code.emit(target.load());
    escape::emit::<OnValue<U>>(code, others + 1, Some(target));
    code.emit(target.store());
    code.pop(own_result);
    if let Some(jump) = jump {
        code.land_jump(jump, code.offset());
    }
}

/// The operands are those of `load_edit_store`. For the row "lset, array element".
#[derive(Clone, Copy)]
struct InVariable<U>(Target, PhantomData<U>);

impl<U: Update> Attempt for InVariable<U> {
    #[inline]
    fn try_edit(&self, checked: Checked, interp: &mut Interp, operands: Operands) -> Option<Obj> {
        let target = self.0;
        let (name, arguments) = operands.get(U::HAS_OWN_RESULT.into()..)?.split_at_checked(target.name_operands())?;
        let variable = Destination { checked, target, name }.variable()?;
        Subject::in_variable(interp, &variable, |interp, list| U::directly(interp, list, arguments))
    }
}

/// The operands are the arguments, and the list that has just been loaded. For the row "lset".
#[derive(Clone, Copy)]
struct OnValue<U>(PhantomData<U>);

impl<U: Update> Work for OnValue<U> {
    const HAS_SECOND_RESULT: bool = U::HAS_OWN_RESULT;

    #[inline(always)]
    fn edit_local(interp: &mut Converter, operands: Operands, variable: &Variable) -> bool {
        let Some((list, arguments @ [first, ..])) = operands.split_last() else { return false };
        if first.cached_int().is_none() {
            return false;
        }
        Subject::loaded(interp, list, Some(variable), |interp, list| U::overwrite(interp, list, arguments))
    }

    #[inline(always)]
    fn perform(interp: &mut Handle, operands: Operands, destination: Option<Destination>) -> Result<Outcome> {
        let Some((mut list, arguments)) = operands.split_last() else { return Err(Error::Usage) };
        let variable = destination.and_then(Destination::variable);
        let outcome = Subject::loaded(
            interp,
            list.lend(),
            variable.as_ref(),
            #[inline(always)]
            |interp, list| U::apply(interp, list, arguments),
        );
        outcome.or_else(|error| {
            Subject::with_scripts(error, interp, list, variable, |interp, list| U::apply(interp, list, arguments))
        })
    }
}

/// The operands are the name and the other arguments. The destination is the variable's slot, if it has one.
/// For the row "lpop, last".
#[cfg(tcl9)]
#[derive(Clone, Copy)]
struct OnName<U>(PhantomData<U>);

#[cfg(tcl9)]
impl<U: Update> Work for OnName<U> {
    #[inline(always)]
    fn perform(interp: &mut Handle, operands: Operands, slot: Option<Destination>) -> Result<Outcome> {
        let [name, arguments @ ..] = &*operands else { return Err(Error::Usage) };
        let variable = slot.and_then(Destination::variable).unwrap_or_else(|| Variable::called(interp, name));
        Ok((U::call(interp, &variable, name, arguments)?, None))
    }
}
