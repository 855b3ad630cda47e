//! A variable's name as a script has it written. This does not call Tcl.

/// The word without the quotes or braces around it.
#[inline]
pub fn unquoted(word: &[u8]) -> &[u8] {
    match word {
        [b'"', inside @ .., b'"'] | [b'{', inside @ .., b'}'] => inside,
        _ => word,
    }
}

/// The name without its namespace. An element keeps its whole key.
#[inline]
pub fn unqualified(name: &[u8]) -> &[u8] {
    let array_end = name.iter().position(|&byte| byte == b'(').unwrap_or(name.len());
    let last_colon = name[..array_end].iter().rposition(|&byte| byte == b':');
    &name[last_colon.map_or(0, |colon| colon + 1)..]
}
