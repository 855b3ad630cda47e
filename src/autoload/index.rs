//! Reading a `tclIndex` file without letting the program see it run.

use crate::tcl::{Interp, Obj, read_file};

/// The keys that the folder's index would give `auto_index`, and that end in one of `names`.
pub fn keys(folder: &[u8], names: &[&str]) -> Vec<Vec<u8>> {
    let Some(text) = read_file(&[folder, b"/tclIndex"].concat()) else { return Vec::new() };
    let is_wanted = |key: &[u8]| names.iter().any(|name| key.ends_with(name.as_bytes()));
    let lines = text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii).filter(|line| !is_inert(line));
    match lines.map(generated_key).collect::<Option<Vec<_>>>() {
        Some(keys) => keys.into_iter().filter(|key| is_wanted(key)).map(<[u8]>::to_vec).collect(),
        None => evaluated_keys(folder, &text, names).into_iter().filter(|key| is_wanted(key)).collect(),
    }
}

/// Blank lines, comments, and the one condition in the index of Tcl 8.6's own library, which is always true.
fn is_inert(line: &[u8]) -> bool {
    matches!(line, [] | [b'#', ..] | b"if {[namespace exists ::tcl::unsupported]} {" | b"}")
}

/// The key, if the line is as `auto_mkindex` writes them.
fn generated_key(line: &[u8]) -> Option<&[u8]> {
    let rest = line.strip_prefix(b"set auto_index(")?;
    let (key, rest) = rest.split_at(rest.iter().position(|byte| b")$[\\".contains(byte))?);
    (rest.starts_with(b") ") && !rest.contains(&b';')).then_some(key)
}

fn evaluated_keys(folder: &[u8], text: &[u8], names: &[&str]) -> Vec<Vec<u8>> {
    let lambda = Obj::words(["dir text", include_str!("../../tcl/index.tcl")]);
    let words = [Obj::string("apply"), lambda, Obj::string(folder), Obj::string(text)];
    let mut keys = Interp::with_scratch(|scratch| scratch.call(&words).map(|keys| keys.texts()).unwrap_or_default());
    if keys.is_empty() || keys.remove(0) != b"1" {
        // It may need the program's variables to go on. Any name that it mentions is then left to the program.
        let is_mentioned = |name: &&&str| text.windows(name.len()).any(|window| window == name.as_bytes());
        keys.extend(names.iter().filter(is_mentioned).map(|name| name.as_bytes().to_vec()));
    }
    keys
}
