//! Reading a `tclIndex` file without letting the program see it run.

use crate::os::memory;
use crate::tcl::{Error, Interp, Obj, Result, Text, read_file};

/// The keys that the folder's index would give `auto_index`, and that end in one of `names`.
pub fn keys(interp: &mut Interp, folder: &[u8], names: &[&str]) -> Result<Vec<Text>> {
    if !memory::fits_copies(folder) {
        return Err(Error::no_memory());
    }
    let Some(text) = read_file(interp, &[folder, b"/tclIndex"].concat())? else { return Ok(Vec::new()) };
    if !memory::fits_copies(&text) {
        return Err(Error::no_memory());
    }
    let is_wanted = |key: &[u8]| names.iter().any(|name| key.ends_with(name.as_bytes()));
    let mut keys = Vec::new();
    for line in text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii).filter(|line| !is_inert(line)) {
        let Some(key) = generated_key(line) else { return evaluated_keys(interp, folder, &text, names) };
        if is_wanted(key) {
            keys.push(Obj::string(key).text(interp)?);
        }
    }
    Ok(keys)
}

/// Blank lines, comments, and the one condition in the index of Tcl 8.6's own library, which is always true.
fn is_inert(line: &[u8]) -> bool {
    matches!(line, [] | [b'#', ..] | b"if {[namespace exists ::tcl::unsupported]} {" | b"}")
}

/// The key, if the line is as `auto_mkindex` writes them.
fn generated_key(line: &[u8]) -> Option<&[u8]> {
    let rest = line.strip_prefix(b"set auto_index(")?;
    let (key, rest) = rest.split_at(rest.iter().position(|byte| b")$[\\".contains(byte))?);
    if rest.starts_with(b") ") && !rest.contains(&b';') { Some(key) } else { None }
}

fn evaluated_keys(interp: &mut Interp, folder: &[u8], text: &[u8], names: &[&str]) -> Result<Vec<Text>> {
    let lambda = Obj::words(["dir text", include_str!("../../tcl/index.tcl")]);
    let words = [Obj::string("apply"), lambda, Obj::string(folder), Obj::string(text)];
    let mut keys =
        interp.with_scratch(|scratch| scratch.call(&words).map_or(Ok(Vec::new()), |keys| keys.texts(scratch)))?;
    let has_run_to_end = !keys.is_empty() && *keys.remove(0) == *b"1";
    if has_run_to_end {
        return Ok(keys);
    }
    // The index has stopped early, perhaps for lack of one of the program's variables. To be safe, take it to supply
    // any of the names that its text mentions.
    keys.try_reserve(names.len())?;
    for name in names {
        if text.windows(name.len()).any(|window| window == name.as_bytes()) {
            keys.push(Obj::string(name).text(interp)?);
        }
    }
    Ok(keys)
}
