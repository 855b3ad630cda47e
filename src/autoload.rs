//! Which procedures Tcl's autoloader would supply. Tcl asks the autoloader only for a command that does not exist. So
//! if tipx added a global `lremove`, the program's own `lremove` would never be loaded.
//!
//! Nothing here runs a command of the program's interpreter or changes a variable.

mod index;

use std::ffi::{CStr, CString};

use crate::os::memory;
use crate::tcl::{Interp, Obj, OnChange, Result, Text, Trace};

const PATH: &CStr = c"::auto_path";
const INDEX: &CStr = c"::auto_index";
/// The path as it was when the autoloader last read its files. `auto_reset` unsets it.
const SEARCHED_PATH: &CStr = c"::tcl::auto_oldpath";

/// Those of `names` for which the autoloader knows of a procedure, in any namespace, that it has not loaded yet.
pub fn would_supply<'a>(interp: &mut Interp, names: &[&'a str]) -> Result<Vec<&'a str>> {
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let known = interp.builtin(&["array", "names"], &[Obj::string(INDEX.to_bytes())]);
    let mut indices = vec![texts(known.ok(), interp)?];
    for folder in unread_folders(interp)? {
        indices.try_reserve(1)?;
        indices.push(index::keys(interp, &folder, names)?);
    }
    let is_supplied = |name: &&str| indices.iter().flatten().any(|key| is_awaited(interp, key, name));
    Ok(names.iter().copied().filter(is_supplied).collect())
}

/// Whether a global command called `name` would keep the procedure with this key of `auto_index` from being loaded. A
/// procedure such as `::app::lremove` no longer counts once it has been loaded.
pub fn is_awaited(interp: &Interp, key: &[u8], name: &str) -> bool {
    match key.strip_suffix(name.as_bytes()) {
        Some(b"" | b"::") => true,
        Some([.., b':', b':']) => {
            memory::fits_copies(key) && CString::new(key).is_ok_and(|key| interp.find_command(&key).is_none())
        }
        _ => false,
    }
}

/// The folders whose index the autoloader will read when it is next asked for a command.
fn unread_folders(interp: &mut Interp) -> Result<Vec<Text>> {
    let path = texts(interp.global(PATH), interp)?;
    let searched = interp.global(SEARCHED_PATH);
    if (searched.is_some() && texts(searched, interp)? == path) || interp.find_command(c"auto_load_index").is_none() {
        return Ok(Vec::new());
    }
    if !interp.is_safe() {
        return Ok(path);
    }

    // The `auto_path` of a safe interpreter has tokens in the place of folders, and it may read no other folders. Only
    // a trusted ancestor can say which folder a token means.
    let meanings = texts(interp.with_trusted_ancestor(access_path_map).flatten(), interp)?;
    let mut folders = Vec::new();
    folders.try_reserve(meanings.len())?;
    for [token, folder] in meanings.as_chunks().0 {
        if path.contains(token) {
            folders.push(folder.clone());
        }
    }
    Ok(folders)
}

/// The Safe Base's tokens and folders for a child, which it keeps in the array that `safe::VarName` names.
fn access_path_map(trusted: &mut Interp, child: &Obj) -> Option<Obj> {
    let child = child.text_to_copy(trusted).ok()?;
    let child = String::from_utf8_lossy(&child).replace('@', "@A").replace("::", "@N");
    trusted.global(&CString::new(format!("::safe::S{child}(access_path,map)")).ok()?)
}

fn texts(list: Option<Obj>, interp: &mut Interp) -> Result<Vec<Text>> {
    list.map_or(Ok(Vec::new()), |list| list.texts(interp))
}

/// Variable traces that call a function whenever the autoloader may have come to know of more procedures.
pub const fn traces(on_change: OnChange) -> [Trace; 3] {
    [
        Trace { variable: PATH, on_change },
        Trace { variable: INDEX, on_change },
        Trace { variable: SEARCHED_PATH, on_change },
    ]
}
