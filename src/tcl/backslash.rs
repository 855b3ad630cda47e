//! Backslash sequences in the text of a script.

use std::ffi::c_int;

/// The text with each backslash sequence replaced by its character.
pub fn substitute_backslashes(text: &[u8]) -> Vec<u8> {
    let text = [text, b"\0"].concat();
    let mut rest = &text[..];
    let mut substituted = Vec::new();
    while let [first, after @ ..] = rest
        && !after.is_empty()
    {
        if *first != b'\\' {
            substituted.push(*first);
            rest = after;
            continue;
        }
        let mut character = [0_u8; 8];
        let mut read: c_int = 0;
        // SAFETY: the text ends in a NUL, and the buffer has room for more than `TCL_UTF_MAX` bytes.
        let written =
            unsafe { stub!(tcl_UtfBackslash(rest.as_ptr().cast(), &mut read, character.as_mut_ptr().cast())) };
        substituted.extend_from_slice(&character[..written as usize]);
        rest = &rest[read as usize..];
    }
    substituted
}
