//! What `tipxsh -report` counts. The compiler and the commands tell it what happens, and `package/report.tcl` prints it.
//!
//! `tipxsh` makes a table in a file, and names that in the environment. Each process adds to it where it lies, so there
//! is nothing to write out, and nothing is lost however a process ends.

mod assignments;
mod edits;
mod event;
mod place;
mod session;
mod table;

use std::ffi::CStr;
use std::fs::File;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::{env, process};

pub use assignments::{Old, reads};
pub use edits::{Findings, Indices};
pub use event::{Event, Reason};
pub use place::Place;
pub use session::Session;

use crate::tcl::{Interp, Mapping, Obj};
use table::{Counter, Table};

const VARIABLE: &str = "TIPX_REPORT";

pub struct Report(Table);

static REPORT: OnceLock<Report> = OnceLock::new();

impl Report {
    /// Joins the report that the environment names, if any. One that cannot be opened must not disturb the program.
    pub fn join() {
        if REPORT.get().is_none()
            && let Some(path) = env::var_os(VARIABLE)
            && let Ok(file) = File::options().read(true).write(true).open(path)
            && let Some(table) = Mapping::of(&file).ok().and_then(Table::of)
        {
            _ = REPORT.set(Report(table));
        }
    }

    #[inline]
    pub fn get() -> Option<&'static Report> {
        REPORT.get()
    }

    /// Counts an interpreter that has an override, once. `obstacle` is why it compiles nothing inline.
    pub fn count_interpreter(&self, interp: &Interp, obstacle: Option<&str>) {
        const COUNTED: &CStr = c"tipx has counted this";
        // A `fork` copies this.
        static COUNTED_PROCESS: AtomicU32 = AtomicU32::new(0);
        if interp.has_flag(COUNTED) {
            return;
        }
        interp.set_flag(COUNTED);
        self.0.count(Counter::Interpreters, 1);
        if COUNTED_PROCESS.swap(process::id(), Relaxed) != process::id() {
            self.0.count(Counter::Processes, 1);
        }
        if let Some(obstacle) = obstacle {
            self.add(&Place::of_text(Obj::string(obstacle)), Event::NothingInline, 0);
        }
    }

    /// The amount is the size of what was copied, or spared.
    #[inline]
    pub fn add(&self, place: &Place, event: Event, amount: usize) {
        /// Once the table is half full, less than this gets no new entry.
        const LARGE: usize = 1000;
        let is_urgent = amount == 0 || amount >= LARGE;
        let key = place.hash.wrapping_add(event.number());
        self.0.add(key, is_urgent, [1, amount as u64], || [event.words().as_bytes(), b" ", &place.text()].concat());
    }
}
