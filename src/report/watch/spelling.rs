//! Telling from a command's text what makes its variable's new value.

use std::ffi::CStr;

use crate::assign;
use crate::bytecode::emitter::Emitter;
use crate::name::{unqualified, unquoted};

/// The command that makes the new value. For `set`, that is the one in its word.
pub struct Maker {
    pub name: String,
    /// Whether it can edit a value that is not shared. Any other copies in every case.
    pub can_edit: bool,
    /// Whether tipx's `set` would make that edit, if it were small.
    pub is_assigned: bool,
}

impl Maker {
    pub fn command(name: &CStr) -> Maker {
        Maker { name: name.to_string_lossy().replace("tcl::dict::", "dict "), can_edit: true, is_assigned: false }
    }

    /// For the assignment to the variable that this word names. `None` if the next word cannot copy that variable.
    pub fn of_word(code: &Emitter, name: usize) -> Option<Maker> {
        let word = name + 1;
        // An expression of operands alone gives a number, or one of them.
        let is_arithmetic =
            |script: &[u8]| script.starts_with(b"expr ") && !script.iter().any(|byte| b"[\"".contains(byte));
        let makes_nothing =
            code.literal(word).is_some() || code.is_variable(word) || code.script(word).is_some_and(is_arithmetic);
        if makes_nothing || !reads(code.text(word), code.text(name)) {
            return None;
        }
        let (name, can_edit) = match code.script(word) {
            Some(script) => (command_name(script), assign::is_inner_command(script)),
            None => ("joining".into(), code.leading_substitution(word).is_some()),
        };
        Some(Maker { name, can_edit, is_assigned: can_edit })
    }
}

/// The script's first word, and the second too if that is a subcommand or a method.
fn command_name(script: &[u8]) -> String {
    let script = String::from_utf8_lossy(script);
    let mut words = script.split_ascii_whitespace().filter(|&word| word != "\\");
    let first = words.next().unwrap_or_default().trim_start_matches("::");
    let has_subcommand = ["binary", "dict", "encoding", "my", "string"].contains(&first) || first.starts_with('$');
    words.next().filter(|_| has_subcommand).map_or_else(|| first.into(), |second| format!("{first} {second}"))
}

/// Whether the text of a word reads the variable that `name` is the text of, with or without its namespace.
fn reads(word: &[u8], name: &[u8]) -> bool {
    let tail = unqualified(unquoted(name));
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b':');

    let is_read_at = |start: usize| {
        let (before, rest) = word.split_at(start);
        let Some(after) = rest.strip_prefix(tail) else { return false };
        let goes_on = after.first().is_some_and(|byte| (is_in_name(byte) && *byte != b':') || *byte == b'(');
        let qualifier =
            if before.ends_with(b"::") { before.iter().rev().take_while(|byte| is_in_name(byte)).count() } else { 0 };
        let before = &before[..start - qualifier];
        (!goes_on || tail.ends_with(b")")) && [&b"$"[..], b"${", b"set "].iter().any(|sign| before.ends_with(sign))
    };
    !tail.is_empty() && (0..word.len()).any(is_read_at)
}
