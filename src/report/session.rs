//! The table as `tipxsh` has it: made before the program starts, and read and removed when that has ended.

use std::fs::{self, DirBuilder};
use std::hash::{BuildHasher, RandomState};
use std::path::{self, PathBuf};
use std::process::Command;
use std::{env, io};

use super::table::{Counter, Table};
use super::{Report, VARIABLE};
use crate::tcl::Obj;

const FILE: &str = "counts";

/// The fields are dropped in this order, since Windows does not remove a file that is mapped.
pub struct Session {
    table: Table,
    folder: Folder,
}

struct Folder(PathBuf);

impl Folder {
    fn create() -> io::Result<Folder> {
        let name = format!("tipx-report-{:016x}", RandomState::new().hash_one(()));
        let path = path::absolute(env::temp_dir().join(name))?;
        let builder = &mut DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(builder, 0o700);
        builder.create(&path)?;
        Ok(Folder(path))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.0);
    }
}

impl Session {
    /// Has the command, and all below it, count in a new table.
    pub fn begin(command: &mut Command) -> io::Result<Session> {
        let folder = Folder::create()?;
        let table = Table::create(&folder.0.join(FILE))?;
        command.env(VARIABLE, folder.0.join(FILE));
        Ok(Session { table, folder })
    }

    /// Returns the counts as a dictionary. They also go to the report of an outer `tipxsh`.
    pub fn end(self) -> Obj {
        let outer = Report::get().map(|Report(outer)| outer);
        let mut rows = Vec::new();
        for row in self.table.rows() {
            rows.push(Obj::string(&row.text));
            rows.extend(row.counts.map(|count| Obj::int(count as i64)));
            outer.inspect(|outer| outer.add(row.key, true, row.counts, || row.text.clone()));
        }
        let was_removed = !self.folder.0.join(FILE).exists();
        let mut counts =
            vec![Obj::string("rows"), Obj::list(&rows), Obj::string("wasRemoved"), Obj::int(was_removed.into())];
        for (name, counter) in
            [("interpreters", Counter::Interpreters), ("processes", Counter::Processes), ("dropped", Counter::Dropped)]
        {
            let count = self.table.count(counter, 0);
            counts.extend([Obj::string(name), Obj::int(count as i64)]);
            outer.inspect(|outer| _ = outer.count(counter, count));
        }
        Obj::list(&counts)
    }
}
