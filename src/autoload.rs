//! Which procedures Tcl's autoloader would supply. It is asked only for a command that does not exist, so an added
//! command would keep a program's own from ever being loaded.
//!
//! Nothing here runs a command of the program's interpreter or changes a variable.

mod index;

use std::ffi::{CStr, CString};

use crate::tcl::{Builtin, Interp, Obj, Watch, Watcher};

const PATH: &CStr = c"::auto_path";
const INDEX: &CStr = c"::auto_index";
/// The path as it was when the autoloader last read its files. `auto_reset` unsets it.
const SEARCHED_PATH: &CStr = c"::tcl::auto_oldpath";

/// Those of `names` that the autoloader has yet to supply a procedure for, in any namespace.
pub fn would_supply<'a>(interp: &mut Interp, names: &[&'a str]) -> Vec<&'a str> {
    if names.is_empty() {
        return Vec::new();
    }
    let known = interp.builtin(Builtin::ArrayNames, &[c"names", INDEX].map(|word| Obj::string(word.to_bytes())));
    let mut keys = known.map(|known| known.texts()).unwrap_or_default();
    keys.extend(unread_folders(interp).iter().flat_map(|folder| index::keys(folder, names)));
    names.iter().copied().filter(|name| keys.iter().any(|key| is_awaited(interp, key, name))).collect()
}

/// Whether this key of the index stands for a procedure of that name. One in a namespace is safe once it is loaded.
pub fn is_awaited(interp: &Interp, key: &[u8], name: &str) -> bool {
    match key.strip_suffix(name.as_bytes()) {
        Some(b"" | b"::") => true,
        Some([.., b':', b':']) => CString::new(key).is_ok_and(|key| interp.find_command(&key).is_none()),
        _ => false,
    }
}

/// The folders whose index the autoloader will read when it is next asked for a command.
fn unread_folders(interp: &mut Interp) -> Vec<Vec<u8>> {
    let [path, searched] = [PATH, SEARCHED_PATH].map(|name| interp.global(name).map(|path| path.texts()));
    if path == searched || interp.find_command(c"auto_load_index").is_none() {
        return Vec::new();
    }
    let folders = path.unwrap_or_default();
    let Some((mut parent, child)) = interp.parent_if_safe() else { return folders };

    // A safe interpreter has tokens for folders, and may read no others. The Safe Base keeps their meanings.
    let child = String::from_utf8_lossy(&child).replace('@', "@A").replace("::", "@N");
    let meanings = CString::new(format!("::safe::S{child}(access_path,map)")).ok();
    let meanings = meanings.and_then(|name| parent.global(&name)).map(|map| map.texts()).unwrap_or_default();
    let (pairs, _) = meanings.as_chunks();
    pairs.iter().filter(|[token, _]| folders.contains(token)).map(|[_, folder]| folder.clone()).collect()
}

/// Calls a function whenever the autoloader may have come to know of more procedures.
pub struct Lookout([Watch; 3]);

impl Lookout {
    pub const fn new(watcher: Watcher) -> Lookout {
        Lookout([
            Watch { variable: PATH, watcher },
            Watch { variable: INDEX, watcher },
            Watch { variable: SEARCHED_PATH, watcher },
        ])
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
