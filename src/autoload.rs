//! Which procedures Tcl's autoloader would supply. It is asked only for a command that does not exist, so an added
//! command would keep a program's own from ever being loaded.

use std::ffi::CStr;

use crate::tcl::{Interp, Obj, Result, Watch, Watcher};

/// Those of `names` that the autoloader has yet to supply a procedure for, in any namespace. This loads nothing.
/// Without `search`, only the index that is in memory counts.
pub fn would_supply<'a>(interp: &mut Interp, names: &[&'a str], search: bool) -> Result<Vec<&'a str>> {
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let mut apply = |body: &str| {
        let lambda = Obj::words(["names search", body]);
        interp.call(&[Obj::string("::apply"), lambda, Obj::words(names), Obj::int(search.into())])
    };
    // Evaluating the index files takes almost as long as to start Tcl, and few programs give cause.
    if *apply(include_str!("../tcl/mentions.tcl"))?.text()? == *b"0" {
        return Ok(Vec::new());
    }
    let found = apply(include_str!("../tcl/autoload.tcl"))?;
    let found = found.list_elements(interp)?.iter().map(Obj::text).collect::<Result<Vec<_>>>()?;
    Ok(names.iter().copied().filter(|name| found.iter().any(|text| **text == *name.as_bytes())).collect())
}

/// Calls a function whenever the program sets `auto_path`, or an entry of the index.
pub struct Lookout([Watch; 2]);

impl Lookout {
    pub const fn new(watcher: Watcher) -> Lookout {
        Lookout([Watch { variable: c"::auto_path", watcher }, Watch { variable: c"::auto_index", watcher }])
    }

    /// A repeat does nothing.
    pub fn post(&'static self, interp: &mut Interp) {
        const POSTED: &CStr = c"tipx watches the autoloader";
        if !interp.has_flag(POSTED) {
            interp.set_flag(POSTED);
            self.0.iter().for_each(|watch| interp.watch(watch));
        }
    }
}
