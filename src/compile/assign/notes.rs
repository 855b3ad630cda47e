//! What an assignment tells `tipxsh -report`. Without a report, none of this is compiled in.
//!
//! ```text
//!           the variable's name
//!           note Before       takes a snapshot of the variable's value
//!           the word          its attempt, if it has one, counts an edit in place and jumps to done
//!           note Result       compares the new value with the old
//!           store
//! done:
//! ```
#![allow(unsafe_code)]

use std::cell::Cell;

use super::form::Form;
use super::operation::Assignment;
use crate::compile::emitter::Emitter;
use crate::compile::escape::{self, Arity, Attempt, Destination, Note};
use crate::compile::inline::Inline;
use crate::compile::target::Target;
use crate::report::{Event, Old, Place, Reason, Report, reads};
use crate::tcl::in_place::can_be_span;
use crate::tcl::private::Checked;
use crate::tcl::sys::Tcl_Obj;
use crate::tcl::{Converter, Interp, Obj, Operands, Snapshot, Unit};

thread_local! {
    /// From the last `Before` to have run. The word may have run others since its own.
    static BEFORE: Cell<Option<(*mut Tcl_Obj, Old)>> = const { Cell::new(None) };
}

/// The notes of one command.
#[derive(Clone, Copy)]
pub struct Notes {
    report: &'static Report,
    /// The text of the place, which is a literal of the code.
    place: *mut Tcl_Obj,
    hash: u64,
}

impl Notes {
    fn new(code: &mut Emitter) -> Option<Notes> {
        let report = Report::get()?;
        let Place { text, hash } = Place::new(code.source());
        code.add_private(&text);
        Some(Notes { report, place: text.as_ptr(), hash })
    }

    /// The notes for the assignment to this word, if there is a report and the next word could copy the variable.
    #[inline]
    pub fn wanted(code: &mut Emitter, name: usize) -> Option<Notes> {
        Report::get()?;
        let word = name + 1;
        // An expression of operands alone gives a number, or one of them.
        let is_arithmetic =
            |script: &[u8]| script.starts_with(b"expr ") && !script.iter().any(|byte| b"[\"".contains(byte));
        let makes_nothing =
            code.literal(word).is_some() || code.is_variable(word) || code.script(word).is_some_and(is_arithmetic);
        // A note would move the point at which a limit fires, as an attempt would.
        if makes_nothing || code.has_command_limit() || !reads(code.text(word), code.text(name)) {
            return None;
        }
        Notes::new(code)
    }

    /// Compiles the assignment as the host does, with a note before the word if the variable can be found there.
    pub fn compile(self, code: &mut Emitter, name: usize) -> Option<()> {
        code.borrow(Inline::Set, name..name + 1)?;
        let target = code.take_back_target()?;
        if !code.is_in_expansion() || target.name_operands() == 0 {
            escape::note(code, Before(self, target), target.name_operands());
        }
        code.push_word(name + 1)?;
        code.emit(target.store());
        Some(())
    }

    /// Puts a note before the store that the code ends with. Any copy has this reason, if one is certain.
    pub fn before_store(self, code: &mut Emitter, reason: Option<Reason>) -> Option<()> {
        let target = code.take_back_target()?;
        self.store(code, target, reason);
        Some(())
    }

    /// Emits that note, and the store.
    pub fn store(self, code: &mut Emitter, target: Target, reason: Option<Reason>) {
        escape::note(code, Result(self, target, reason), target.name_operands() + 1);
        code.emit(target.store());
    }

    /// Puts a note after that store, for where the stack cannot be seen. The word is certain to make a new value.
    pub fn after_store(self, code: &mut Emitter) -> Option<()> {
        let target = code.take_back_target()?;
        code.emit(target.store());
        if target.name_operands() == 0 {
            escape::note(code, Stored(self, target), 0);
        }
        Some(())
    }

    /// Emits the attempt, as `escape::attempt` does.
    pub fn attempt(
        self,
        code: &mut Emitter,
        assignment: Assignment,
        form: Option<&'static Form>,
        arity: Arity,
    ) -> usize {
        escape::attempt(code, Counted { notes: self, assignment, form }, arity)
    }

    /// # Safety
    /// The code is running.
    unsafe fn place(self) -> Place {
        // SAFETY: the code holds the literal.
        Place { text: unsafe { Obj::retain(self.place) }, hash: self.hash }
    }

    fn take_before(self) -> Option<Old> {
        BEFORE.take().filter(|&(place, _)| place == self.place).map(|(_, old)| old)
    }
}

/// Counts a `set` with several pairs that has just been emitted, if Tcl's own would have run in its place.
pub fn note_pairs(code: &mut Emitter) {
    if Report::get().is_some()
        && code.is_override()
        && let Some(notes) = Notes::new(code)
    {
        escape::note(code, Pairs(notes), 0);
    }
}

#[inline]
fn old_value(checked: Checked, interp: &mut Converter, target: Target, name: &[Obj]) -> Option<Old> {
    Old::of(checked, interp, &Destination { checked, target, name }.variable()?)
}

#[derive(Clone, Copy)]
struct Before(Notes, Target);

impl Note for Before {
    fn run(&self, checked: Checked, interp: &mut Converter, name: &[Obj]) {
        let Before(notes, target) = *self;
        BEFORE.set(old_value(checked, interp, target, name).map(|old| (notes.place, old)));
    }
}

#[derive(Clone, Copy)]
struct Result(Notes, Target, Option<Reason>);

impl Note for Result {
    fn run(&self, checked: Checked, interp: &mut Converter, operands: &[Obj]) {
        let Result(notes, target, certain_reason) = *self;
        let before = notes.take_before();
        let [name @ .., new] = operands else { return };
        if before.is_some_and(|before| before.snapshot.len == 0) {
            return;
        }
        let Some(now) = old_value(checked, interp, target, name) else { return };
        // The word may have converted the value, or have emptied the variable, as `$l[set l {}]` does.
        let is_emptied = now.snapshot.len == 0;
        let old = match before {
            Some(before) if before.snapshot.value == now.snapshot.value => Old { is_shared: now.is_shared, ..before },
            Some(before) if is_emptied => before,
            _ => now,
        };
        let Some((snapshot, amount)) = old.copied_into(checked, interp, new) else { return };
        let reason = certain_reason.filter(|_| !(is_emptied && old.is_shared)).unwrap_or(old.reason(snapshot));
        // SAFETY: the caller's promise.
        notes.report.add_copy(&unsafe { notes.place() }, snapshot.unit, reason, amount);
    }
}

#[derive(Clone, Copy)]
struct Stored(Notes, Target);

impl Note for Stored {
    fn run(&self, checked: Checked, interp: &mut Converter, _: &[Obj]) {
        let Stored(notes, target) = *self;
        if let Some(old) = notes.take_before()
            && let Some(Old { snapshot: new, .. }) = old_value(checked, interp, target, &[])
            && let Some(amount) = old.amount_in(new).filter(|_| new.value != old.snapshot.value)
        {
            // SAFETY: the caller's promise.
            notes.report.add_copy(&unsafe { notes.place() }, new.unit, Reason::Uncompiled, amount);
        }
    }
}

#[derive(Clone, Copy)]
struct Pairs(Notes);

impl Note for Pairs {
    fn run(&self, _: Checked, _: &mut Converter, _: &[Obj]) {
        // SAFETY: the caller's promise.
        self.0.report.add(&unsafe { self.0.place() }, Event::SetWithPairs, 0);
    }
}

/// An attempt that counts its edits.
#[derive(Clone, Copy)]
struct Counted {
    notes: Notes,
    assignment: Assignment,
    form: Option<&'static Form>,
}

impl Counted {
    /// Whether the command only cuts the ends off the list, which is among the operands.
    fn cuts_ends(&self, list: Snapshot, operands: &[Obj]) -> bool {
        let after_list = operands.rsplit(|operand| operand.as_ptr().addr() == list.value).next().unwrap_or_default();
        self.form.is_some_and(|form| (form.cuts_ends)(list.len, after_list))
    }
}

impl Attempt for Counted {
    fn operands_to_check(&self) -> Option<usize> {
        self.assignment.operands_to_check()
    }

    fn must_give_up(&self, checked: Checked, last: &[Obj]) -> bool {
        self.assignment.must_give_up(checked, last)
    }

    fn run(&self, checked: Checked, interp: &mut Interp, mut operands: Operands) -> Option<Obj> {
        let target = self.assignment.target;
        let old = old_value(checked, interp, target, operands.get(..target.name_operands())?);
        let value = self.assignment.run(checked, interp, operands.lend())?;
        let Some(Old { snapshot: old, .. }) = old else { return Some(value) };
        let new = checked.snapshot(&value);

        // Tcl 9 copies nothing to take a range of a long list, or to prepend into free slots.
        let is_prepended = new.storage == old.storage && new.start < old.start;
        let is_span = new.unit == Unit::Elements && can_be_span(new.len);
        let amount = old.len.min(new.len);
        if amount > 0 && !(is_span && (is_prepended || self.cuts_ends(old, &operands))) {
            // SAFETY: only the code that `Notes::attempt` emitted has this.
            self.notes.report.add(&unsafe { self.notes.place() }, Event::InPlace(new.unit), amount);
        }
        Some(value)
    }
}
