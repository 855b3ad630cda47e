//! Watching a variable across a compiled command, to see whether that copies its value.
//!
//! ```text
//! a note           takes a snapshot of the variable's value
//! the command      its own code, of which the watch knows nothing
//! a note           takes another, and counts what the two show
//! ```
//!
//! Without a report, none of this is compiled.

mod change;
mod maker;
mod name;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use super::table::Row;
use super::{Report, accepted};
use crate::bytecode::around::Wrapped;
use crate::bytecode::emitter::{Compile, Emitter};
use crate::bytecode::escape;
use crate::tcl::in_place::Snapshot;
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Core, Interp, Obj, Source};
use change::{Event, InPlace};
use maker::Maker;
use name::Name;

static CORE_COMMANDS: [Wrapped; 10] = [
    Wrapped::new(Core::Append),
    Wrapped::new(Core::Lappend),
    Wrapped::new(Core::Ledit),
    Wrapped::new(Core::Lpop),
    Wrapped::new(Core::Lset),
    Wrapped::new(Core::DictAppend),
    Wrapped::new(Core::DictIncr),
    Wrapped::new(Core::DictLappend),
    Wrapped::new(Core::DictSet),
    Wrapped::new(Core::DictUnset),
];

/// Puts the watch around those of Tcl's own commands that edit a variable, if there is a report.
pub fn watch_core_commands(checked: Checked, interp: &Interp) {
    struct CoreCommand;
    impl Compile for CoreCommand {
        fn compile(code: &mut Emitter) -> Option<()> {
            let command = Wrapped::among(&CORE_COMMANDS, code)?;
            watch_edit(code, command.core, |code| command.compile(code))
        }

        fn leave_to_core(code: &mut Emitter) -> Option<()> {
            Wrapped::among(&CORE_COMMANDS, code)?.compile(code)
        }
    }
    if Report::get().is_some() {
        Wrapped::surround::<CoreCommand>(&CORE_COMMANDS, checked, interp);
    }
}

/// Runs `compile`, for a command whose first argument names the variable that it edits.
#[inline]
pub fn watch_edit(code: &mut Emitter, command: Core, compile: impl FnOnce(&mut Emitter) -> Option<()>) -> Option<()> {
    if Report::get().is_none() || code.arguments().is_empty() {
        return compile(code);
    }
    let watch = Watch::begin(code, 1, Maker::command(command));
    compile(code)?;
    Watch::end(code, watch);
    Some(())
}

/// Runs `compile`, for tipx's `set`. A variable is watched if its new value may be made from its old one.
#[inline]
pub fn watch_set(code: &mut Emitter, compile: impl FnOnce(&mut Emitter) -> Option<()>) -> Option<()> {
    let words = code.arguments().len();
    if Report::get().is_none() || words % 2 == 1 {
        return compile(code);
    }
    let names = code.arguments().step_by(2);
    let watches: Vec<_> = names.map(|name| Watch::begin(code, name, Maker::of_word(code, name)?)).collect();
    // Only the first pair can be assigned in place, so only its watch is told of an edit.
    if let Some(Some(watch)) = watches.first().cloned() {
        code.on_success = Some(Box::new(move |operands| watch.note_edit(operands)));
    }
    compile(code)?;
    Watch::end(code, watches.into_iter().flatten());
    if words > 2 {
        let source = code.source();
        escape::note(code, 0, move |_, interp, _| accepted::count(interp, "pairs", &source));
    }
    Some(())
}

thread_local! {
    /// How much this thread has copied of long values, as a running total.
    ///
    /// Watches nest. In `set l [push $l $x]`, the `lappend` inside `push` counts the copy, so the watch on `set` must
    /// not count it again. That watch can tell, because this total has grown meanwhile.
    static COPIED: Cell<usize> = const { Cell::new(0) };
}

/// What the two notes of a command share.
struct Watch {
    source: Source,
    /// The word that names the variable.
    word: usize,
    /// This is set once the command has been compiled, and has given its variables their slots.
    name: OnceCell<Name>,
    maker: Maker,
    before: RefCell<Option<Begun>>,
    /// The row that this watch counted last. The next run usually counts in the same row, and so need not make its text
    /// again.
    row: RefCell<Option<(Event, Row)>>,
}

/// What the first note has seen, for the second note to compare with. A watch keeps only one of these. If the command
/// begins again before it has ended, in a recursion or another coroutine, the earlier run is not counted.
struct Begun {
    frame: usize,
    name: Name<Obj>,
    snapshot: Snapshot,
    copied: usize,
    edit: Option<InPlace>,
}

impl Watch {
    /// Emits the first note, unless the variable cannot be watched.
    fn begin(code: &mut Emitter, word: usize, maker: Maker) -> Option<Rc<Watch>> {
        // Under `interp limit`, a note would move the point at which the limit fires.
        if code.has_command_limit() || code.parts(word).is_none() {
            return None;
        }
        let (name, before, row) = Default::default();
        let watch = Rc::new(Watch { source: code.source(), word, name, maker, before, row });
        let own = watch.clone();
        escape::note(code, 0, move |checked, interp, _| *own.before.borrow_mut() = own.look_before(checked, interp));
        Some(watch)
    }

    fn end(code: &mut Emitter, watches: impl IntoIterator<Item = Rc<Watch>>) {
        for watch in watches {
            if let Some(parts) = code.parts(watch.word) {
                watch.name.get_or_init(|| Name::of_word(code, parts));
            }
            escape::note(code, 0, move |checked, interp, _| _ = watch.look_after(checked, interp));
        }
    }

    #[inline(always)]
    fn look_before(&self, checked: Checked, interp: &mut Converter) -> Option<Begun> {
        let frame = checked.live_frame(interp)?;
        let name = self.name.get()?.substitute(checked, interp)?;
        let snapshot = checked.snapshot(&name.value(checked, interp)?);
        Some(Begun { frame, name, snapshot, copied: COPIED.get(), edit: None })
    }

    fn note_edit(&self, operands: &[Obj]) {
        if let Some(begun) = &mut *self.before.borrow_mut() {
            begun.edit = Some(InPlace::of(&self.maker, &begun.snapshot, operands));
        }
    }

    #[inline(always)]
    fn look_after(&self, checked: Checked, interp: &mut Converter) -> Option<()> {
        let begun = self.before.take()?;
        if checked.live_frame(interp)? != begun.frame {
            return None;
        }
        let after = checked.snapshot(&begun.name.value(checked, interp)?);
        let (event, amount @ 1..) = change::between(&begun.snapshot, &after, begun.edit, &self.maker)? else {
            return None;
        };
        self.count(interp, event, amount, begun.copied);
        Some(())
    }

    fn count(&self, interp: &Converter, event: Event, amount: usize, copied_before: usize) {
        const LONG: usize = 32;
        if event.is_copy() {
            if COPIED.get().wrapping_sub(copied_before) > amount / 2 {
                return;
            }
            if amount >= LONG {
                COPIED.set(COPIED.get().wrapping_add(amount));
            }
        }
        let mut last = self.row.borrow_mut();
        last.take_if(|(last, _)| *last != event);
        let (_, row) = last.get_or_insert_with(|| (event, event.row(&self.maker, &self.source.text(interp))));
        if let Some(Report(table)) = Report::get() {
            table.add(row, 1, amount as u64);
        }
    }
}
