//! The table as `tipxsh` has it: made before the program starts, and read and removed when that has ended.

use std::env;
use std::fs::{self, File};
use std::io::{self, Read};
use std::process::Command;
use std::sync::atomic::AtomicU64;
use std::time::Instant;

use tempfile::TempDir;

use super::table::{self, Counter, Row, Table};
use super::{Report, VARIABLE};
use crate::os::wait::{end_likewise, wait_for};
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result, process};

pub static COMMAND: Definition = Definition { name: c"::tcl::tipx::Report", usage: c"printer program ?arg ...?", run };

/// Runs a program and waits for it. Then it calls the command `printer` with the program's status and a dictionary.
/// That has the counts, or the reason why there are none. Returns the printer's result. If a signal ended the program,
/// the same signal then ends this process.
fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [printer, words @ ..] = &*args else { return Err(Error::Usage) };
    let mut command = process::command(interp, words)?;
    let session = Session::begin(&mut command);
    let status = wait_for(&mut command).map_err(|error| process::not_executed(interp, &words[0], &error))?;
    let counts = session.map_or_else(|error| Obj::words(["unwritten", &process::reason(&error)]), Session::end);
    let outcome = interp.call(&[printer.clone(), process::status(status), counts]);
    end_likewise(status);
    outcome
}

const COUNTS: &str = "counts";
/// A text file beside the table. A Tcl that cannot load tipx cannot count in the table, so `package/init.tcl` adds a
/// line to this file for it.
const WITHOUT: &str = "without";

/// The fields are dropped in this order, since Windows does not remove a file that is open.
struct Session {
    file: File,
    folder: TempDir,
    start: Instant,
}

impl Session {
    /// Makes a new table, and names it in the environment of the program, whose descendants inherit that.
    fn begin(command: &mut Command) -> io::Result<Session> {
        let parent = Some(env::temp_dir()).filter(|parent| !parent.as_os_str().is_empty()).unwrap_or("/tmp".into());
        let builder = &mut tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let folder = builder.prefix("tipx-report-").tempdir_in(parent)?;
        let path = folder.path().join(COUNTS);
        fs::write(&path, table::empty()?)?;
        let file = File::open(&path)?;
        command.env(VARIABLE, path);
        Ok(Session { file, folder, start: Instant::now() })
    }

    /// The file is read and not mapped, since the program may have cut it short.
    fn table(&self) -> Option<Table<Vec<AtomicU64>>> {
        let mut bytes = Vec::new();
        (&self.file).take(table::MOST_BYTES as u64).read_to_end(&mut bytes).ok()?;
        let table = Table::of(bytes.as_chunks().0.iter().map(|&word| u64::from_ne_bytes(word).into()).collect())?;
        for row in fs::read_to_string(self.folder.path().join(WITHOUT)).unwrap_or_default().lines() {
            table.add(&Row::of_text(row.into()), 1, 0);
        }
        Some(table)
    }

    /// Returns the counts as a dictionary. They also go to the report of an outer `tipxsh`.
    fn end(self) -> Obj {
        let elapsed = self.start.elapsed();
        let Some(table) = self.table() else { return Obj::words(["damaged", "1"]) };
        let outer = Report::get().map(|Report(outer)| outer);
        let mut rows = Vec::new();
        for (row, times, amount) in table.rows() {
            rows.extend([Obj::string(&row.text), Obj::int(times as i64), Obj::int(amount as i64)]);
            outer.inspect(|outer| outer.add(&row, times, amount));
        }
        let dropped = table.count(Counter::Dropped, 0);
        outer.inspect(|outer| _ = outer.count(Counter::Dropped, dropped));
        let was_removed = !self.folder.path().join(COUNTS).exists();
        let fields = [
            ("rows", Obj::list(&rows)),
            ("nanoseconds", Obj::int(elapsed.as_nanos() as i64)),
            ("dropped", Obj::int(dropped as i64)),
            ("wasRemoved", Obj::int(was_removed.into())),
        ];
        Obj::list(fields.map(|(name, value)| [Obj::string(name), value]).as_flattened())
    }
}
