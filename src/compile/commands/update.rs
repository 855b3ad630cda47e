//! Compiling a command that reads a variable, edits its list and writes it back.
//!
//! The bytecode loads and stores the variable as Tcl's own `lset` does, with `OnValue` between. That has to see for
//! itself that the variable still holds the list, which for all but a local scalar takes a third lookup. So for those
//! `InVariable` comes first, which needs only one. Tcl 9's escape has no place for `lpop`'s second
//! result, but can fire traces. So there `OnName` does it all for a command that is compiled like a call.
//!
//! Each way in, and each method of `Update` that is quicker than `apply`, names the row of `make bench` that it is for.

use std::marker::PhantomData;

use crate::compile::binding::core_compiles;
use crate::compile::emitter::Emitter;
use crate::compile::escape::{self, Arity, Attempt, Destination, Handle, Work};
use crate::compile::inline::Inline;
use crate::compile::opcode::{Instruction, Op};
use crate::compile::target::Target;
use crate::report::{Findings, Indices, Place, Report};
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Error, Interp, Obj, Operands, Outcome, Result, Subject, Variable};

/// The word that names the variable.
const NAME: usize = 1;

/// Such a command. Its `arguments` are those after the name.
pub trait Update: Copy + 'static {
    /// Whether the command has a result other than the new list.
    const HAS_OWN_RESULT: bool = false;

    /// Whether this is the commonest case of all, and the list has been edited in place. Only an integer index asks.
    /// For the row "lset, two indices".
    #[inline]
    fn shortcut(_: &Converter, _list: &mut Subject, _arguments: &[Obj]) -> bool {
        false
    }

    /// Edits the list in place and returns the command's result, in the usual case. Otherwise it changes nothing.
    /// For the row "lset, index list".
    fn directly(interp: &Converter, list: &mut Subject, arguments: &[Obj]) -> Option<Obj>;

    /// Those of the arguments that lead into the list.
    fn indices(arguments: &[Obj], is_override: bool) -> Indices<'_>;

    /// Returns the new list, and that result.
    fn apply(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome>;
}

/// Reaches the variable just as Tcl's `lset` would, which gives it a slot if it can have one.
pub fn compile_like_lset<U: Update>(code: &mut Emitter) -> Option<()> {
    if !escape::can_emit(code) {
        return None;
    }
    code.borrow(Inline::Lset, code.arguments())?;
    let target = code.take_back_target()?;
    let Instruction(Op::LsetList | Op::LsetFlat, _) = code.take_back()? else { return None };
    // That leaves the load, and before it a copy of each part of the name.
    for _ in 0..=target.name_operands() {
        code.take_back()?;
    }
    emit_edit::<U>(code, Access::ByBytecode(target));
    Some(())
}

/// Reaches a scalar through its slot if it has one, and anything else by its whole name, as a called command would.
///
/// A slot changes the error code for a variable that does not exist, so one is added only where the host's own command
/// for `inline` would add it.
pub fn compile_like_call<U: Update>(code: &mut Emitter, inline: Inline) -> Option<()> {
    if !escape::can_emit(code) {
        return None;
    }
    let slot = match code.local_name(NAME) {
        Some(name) if core_compiles(code, inline) || code.has_local(name) => Some(code.slot(NAME)?),
        _ => None,
    };
    let access = push_operands(code, slot, U::HAS_OWN_RESULT)?;
    emit_edit::<U>(code, access);
    Some(())
}

#[cfg(tcl9)]
fn push_operands(code: &mut Emitter, slot: Option<Target>, _has_own_result: bool) -> Option<Access> {
    code.push_words(code.arguments())?;
    Some(Access::ByName(slot))
}

#[cfg(not(tcl9))]
fn push_operands(code: &mut Emitter, slot: Option<Target>, has_own_result: bool) -> Option<Access> {
    if has_own_result {
        // This keeps a place for it, beneath the operands of the store.
        code.push_private(&Obj::empty());
    }
    let first_pushed = if slot.is_some() { NAME + 1 } else { NAME };
    code.push_words(first_pushed..code.arguments().end)?;
    Some(Access::ByBytecode(slot.unwrap_or(Target::Named)))
}

/// What reads and writes the variable.
#[derive(Clone, Copy)]
enum Access {
    /// The escape, which is given any slot too.
    #[cfg(tcl9)]
    ByName(Option<Target>),
    ByBytecode(Target),
}

/// The name and the other arguments are on the stack, above any place for the command's own result.
fn emit_edit<U: Update>(code: &mut Emitter, access: Access) {
    fn emit<U: Update>(code: &mut Emitter, access: Access, others: usize) {
        match access {
            #[cfg(tcl9)]
            Access::ByName(slot) => escape::emit::<OnName<U>>(code, 1 + others, slot),
            Access::ByBytecode(target) => load_edit_store::<U>(code, target, others),
        }
    }
    let others = code.arguments().len() - 1;
    if Report::get().is_none() {
        return emit::<U>(code, access, others);
    }
    code.push_private(&Place::new(code.source()).text);
    let emit = if code.is_override() { emit::<Reported<U, true>> } else { emit::<Reported<U, false>> };
    emit(code, access, others + 1);
}

/// The command under `tipxsh -report`, which has the text of its place as one more argument.
#[derive(Clone, Copy)]
struct Reported<U, const IS_OVERRIDE: bool>(PhantomData<U>);

impl<U: Update, const IS_OVERRIDE: bool> Update for Reported<U, IS_OVERRIDE> {
    const HAS_OWN_RESULT: bool = U::HAS_OWN_RESULT;

    fn directly(_: &Converter, _: &mut Subject, _: &[Obj]) -> Option<Obj> {
        None
    }

    fn indices(arguments: &[Obj], is_override: bool) -> Indices<'_> {
        U::indices(arguments, is_override)
    }

    fn apply(interp: &mut Converter, list: &mut Subject, arguments: &[Obj]) -> Result<Outcome> {
        let (Some(report), [arguments @ .., place]) = (Report::get(), arguments) else { return Err(Error::Usage) };
        let indices = Self::indices(arguments, IS_OVERRIDE);
        let (outcome, findings) =
            Findings::of(interp, list, indices, |interp, list| U::apply(interp, list, arguments))?;
        findings.tell(report, || Place::of_text(place.clone()));
        Ok(outcome)
    }
}

fn load_edit_store<U: Update>(code: &mut Emitter, target: Target, others: usize) {
    let name = target.name_operands();
    let own_result = usize::from(U::HAS_OWN_RESULT);
    let mut jump = None;
    if name > 0 && !code.is_in_expansion() {
        let arity = Arity { count: own_result + name + others, kept: 0, before_expansion: None };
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
    fn run(&self, checked: Checked, interp: &mut Interp, operands: Operands) -> Option<Obj> {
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

    #[inline]
    fn shortcut(interp: &mut Converter, operands: Operands, variable: &Variable) -> bool {
        let Some((list, arguments @ [first, ..])) = operands.split_last() else { return false };
        if first.cached_int().is_none() {
            return false;
        }
        Subject::loaded(interp, list, Some(variable), |interp, list| U::shortcut(interp, list, arguments))
    }

    #[inline(always)]
    fn run(interp: &mut Handle, operands: Operands, destination: Option<Destination>) -> Result<Outcome> {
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
    fn run(interp: &mut Handle, operands: Operands, slot: Option<Destination>) -> Result<Outcome> {
        let [name, arguments @ ..] = &*operands else { return Err(Error::Usage) };
        let variable = slot.and_then(Destination::variable).unwrap_or_else(|| Variable::called(interp, name));
        let (list, own_result) = interp.update_var(
            &variable,
            name,
            #[inline(always)]
            |interp, list| U::apply(interp, list, arguments),
        )?;
        Ok((own_result.unwrap_or(list), None))
    }
}
