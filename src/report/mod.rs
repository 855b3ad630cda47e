//! What `tipxsh -report` counts. `package/report.tcl` prints it.
//!
//! `tipxsh` makes a table in a file, and names the file in the environment. Each process maps the file and counts
//! directly in it. So there is nothing to write out at the end, and no count is lost however a process ends.

mod accepted;
mod session;
mod table;
#[cfg(private_headers)]
mod watch;

use std::ffi::CStr;
use std::fs::File;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::{env, process};

pub use accepted::{AcceptingLset, called_lset, called_set_with_pairs};
#[cfg(private_headers)]
pub use watch::{watch_core_commands, watch_edit, watch_set};

use crate::os::mapping::Mapping;
use crate::tcl::{Interp, Result};
use table::{Row, Table};

const VARIABLE: &str = "TIPX_REPORT";

/// The report that this process counts in.
pub struct Report(Table);

static REPORT: OnceLock<Report> = OnceLock::new();

/// Joins the report that the environment names, if any, and gives `tipxsh` the command that makes one.
pub fn join(interp: &mut Interp) -> Result<()> {
    // A report that cannot be opened must not disturb the program.
    if REPORT.get().is_none()
        && let Some(path) = env::var_os(VARIABLE)
        && let Ok(file) = File::options().read(true).write(true).open(path)
        && let Some(table) = Mapping::of(&file).ok().and_then(Table::of)
    {
        _ = REPORT.set(Report(table));
    }
    interp.create_command(session::COMMAND.name, &session::COMMAND, 0)?;
    Ok(())
}

impl Report {
    #[inline]
    pub fn get() -> Option<&'static Report> {
        REPORT.get()
    }

    /// Counts an interpreter that has an override, once. `obstacle` is why it compiles nothing inline.
    pub fn count_interpreter(&self, interp: &Interp, obstacle: Option<&str>) {
        const COUNTED: &CStr = c"tipx has counted this";
        // The id of the process that was counted last. A flag would not do, since a `fork` would copy it.
        static COUNTED_PROCESS: AtomicU32 = AtomicU32::new(0);
        if !interp.set_flag(COUNTED) {
            return;
        }
        self.0.add(&Row::new(["interpreters", "-", "-"], b""), 1, 0);
        if COUNTED_PROCESS.swap(process::id(), Relaxed) != process::id() {
            self.0.add(&Row::new(["processes", "-", "-"], b""), 1, 0);
        }
        if let Some(obstacle) = obstacle {
            self.0.add(&Row::new(["plain", "-", "-"], obstacle.as_bytes()), 1, 0);
        }
    }
}
