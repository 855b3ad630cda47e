//! A variable's name as a script has it written. This does not call Tcl.

/// The word without the quotes or braces around it.
#[inline]
pub fn unquoted(word: &[u8]) -> &[u8] {
    match word {
        [b'"', inside @ .., b'"'] | [b'{', inside @ .., b'}'] => inside,
        _ => word,
    }
}

/// The name without its namespace. The key of an element is kept whole, so `::app::a(x::y)` gives `a(x::y)`.
#[inline]
pub fn unqualified(name: &[u8]) -> &[u8] {
    let array_end = name.iter().position(|&byte| byte == b'(').unwrap_or(name.len());
    // A single colon separates nothing. NX begins the name of each instance variable with one.
    let last_separator = name[..array_end].windows(2).rposition(|pair| pair == b"::");
    &name[last_separator.map_or(0, |position| position + 2)..]
}
