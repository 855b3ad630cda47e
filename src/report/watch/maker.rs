//! Telling from a command's text what makes its variable's new value.

use crate::assign;
use crate::bytecode::emitter::Emitter;
use crate::name::{unqualified, unquoted};
use crate::tcl::{Core, substitute_backslashes};

/// The command that makes the new value. For `set l [lsort $l]` that is `lsort`, and for `lappend l $x` it is
/// `lappend`.
pub struct Maker {
    pub name: String,
    /// Whether it can edit a value that is not shared. A command that cannot, such as `lsort`, copies in every case.
    pub can_edit: bool,
    /// Whether tipx's `set` makes this command's edits in place, as long as they add or remove little.
    pub is_assigned: bool,
}

impl Maker {
    pub fn command(command: Core) -> Maker {
        let name = command.name().to_string_lossy().replace("tcl::dict::", "dict ");
        Maker { name, can_edit: true, is_assigned: false }
    }

    /// The maker in a `set`, where `name` is the number of the word that names the variable. `None` if the next word
    /// cannot make a copy of that variable's value.
    pub fn of_word(code: &Emitter, name: usize) -> Option<Maker> {
        let word = name + 1;
        // An expression with no command and no quoted word in it, as in `set n [expr {$n + 1}]`, gives a number or one
        // of its operands.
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

/// The script's first word. For an ensemble or an object it has the second word too, as in `string range` and
/// `$tree get`.
fn command_name(script: &[u8]) -> String {
    let script = String::from_utf8_lossy(script);
    let mut words = script.split_ascii_whitespace().filter(|&word| word != "\\");
    let first = words.next().unwrap_or_default().trim_start_matches("::");
    let has_subcommand = ["binary", "dict", "encoding", "my", "string"].contains(&first) || first.starts_with('$');
    words.next().filter(|_| has_subcommand).map_or_else(|| first.into(), |second| format!("{first} {second}"))
}

/// Whether a word reads a variable, with or without its namespace. Both are given as they are written.
fn reads(word: &[u8], name: &[u8]) -> bool {
    // A name can have backslashes on one side alone, as in `set a\ b [lsort ${a b}]`.
    let spellings = |text: &[u8]| [text.to_vec(), substitute_backslashes(text)];
    let names = spellings(unquoted(name));
    let is_read_in = |word: &Vec<u8>| {
        (0..word.len()).any(|start| names.iter().any(|name| begins_with_read(&word[start..], unqualified(name))))
    };
    spellings(word).iter().any(is_read_in)
}

/// A way to read a variable: the text before its name, and a test for a byte that ends the name.
type Read = (&'static [u8], fn(u8) -> bool);

const READS: [Read; 5] = [
    (b"${", |byte| byte == b'}'),
    (b"$", |byte| !byte.is_ascii_alphanumeric() && !b"_(".contains(&byte)),
    (b"set {", |byte| byte == b'}'),
    (b"set \"", |byte| byte == b'"'),
    (b"set ", |byte| byte.is_ascii_whitespace() || b"];".contains(&byte)),
];

/// Whether the text begins by reading a variable of this name, in any namespace.
fn begins_with_read(text: &[u8], name: &[u8]) -> bool {
    READS.iter().any(|&(sign, is_past_name)| {
        let Some(rest) = text.strip_prefix(sign) else { return false };
        let is_name_at = |start: usize| {
            let Some(after) = rest[start..].strip_prefix(name) else { return false };
            name.ends_with(b")") || after.first().is_none_or(|&byte| is_past_name(byte))
        };
        let qualified_len = rest.iter().take_while(|&&byte| byte == b':' || !is_past_name(byte)).count();
        let mut after_separators = (0..=qualified_len).filter(|&start| rest[..start].ends_with(b"::"));
        is_name_at(0) || after_separators.any(is_name_at)
    })
}
