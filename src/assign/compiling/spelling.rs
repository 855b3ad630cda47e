//! Telling from its text that a value is probably an edit of the variable that it is assigned to.

use crate::assign::running::inner::{INNER_COMMANDS, Inner};
use crate::name::{unqualified, unquoted};

/// An inner command that reads the variable, as a script has it written.
pub struct Spelled<'a> {
    pub script: &'a [u8],
    /// The command's name, as it is written.
    pub name: &'a [u8],
    pub inner: &'static Inner,
    pub position: Position,
}

/// Which argument reads the variable.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    First,
    Last,
}

/// What may stand before and after a variable's name in a word that reads it.
const READS: [(&str, &str); 7] =
    [("$", ""), ("${", "}"), ("[set ", "]"), ("$::", ""), ("\"$", "\""), ("[::set ", "]"), ("[tipx::set ", "]")];

/// The inner command that `script` begins with, if that reads the variable. `variable` is the text of the word that
/// names the variable.
pub fn recognise<'a>(script: &'a [u8], variable: &[u8]) -> Option<Spelled<'a>> {
    let (name, inner, arguments) = split_command(script)?;
    let position = position(inner, arguments.trim_ascii_end(), variable)?;
    Some(Spelled { script, name, inner, position })
}

/// Whether the script begins with an inner command, whatever its arguments.
pub fn is_inner_command(script: &[u8]) -> bool {
    split_command(script).is_some()
}

/// The command's name as it is written, which inner command it is, and its arguments.
#[inline]
fn split_command(script: &[u8]) -> Option<(&[u8], &'static Inner, &[u8])> {
    let (name, rest) = split_word(skip_gap(script));
    let bare = name.strip_prefix(b"::").unwrap_or(name);
    let bare = bare.strip_prefix(b"tipx::").unwrap_or(bare);
    let mut candidates = INNER_COMMANDS.iter().filter(|inner| inner.command.as_bytes() == bare);
    candidates.find_map(|inner| Some((name, inner, after_subcommand(inner, rest)?)))
}

/// The arguments, if `words` begin with the inner command's subcommand, or it has none.
fn after_subcommand<'a>(inner: &Inner, words: &'a [u8]) -> Option<&'a [u8]> {
    let Some(subcommand) = inner.subcommand else { return Some(words) };
    let rest = words.strip_prefix(subcommand.as_bytes())?;
    if rest.first().is_some_and(is_gap) { Some(skip_gap(rest)) } else { None }
}

fn position(inner: &Inner, arguments: &[u8], variable: &[u8]) -> Option<Position> {
    let prefix = inner.value_prefix.as_bytes();
    let is_first = |read: [&[u8]; 3]| {
        let rest = arguments.strip_prefix(prefix).and_then(|word| after(read, word));
        rest.is_some_and(|rest| rest.first().is_none_or(is_gap))
    };
    if any_read(variable, is_first) {
        return Some(Position::First);
    }
    // In `set $name [lremove $l 0]`, the text does not tell whether `$name` is `l`. For tipx's own command, make an
    // attempt all the same.
    if inner.own.is_some() && variable.starts_with(b"$") && arguments.starts_with(b"$") && !arguments.contains(&b'[') {
        return Some(Position::First);
    }
    let is_last = |read: [&[u8]; 3]| {
        let rest = read.iter().try_rfold(arguments, |rest, part| rest.strip_suffix(*part));
        rest.and_then(|rest| rest.strip_suffix(prefix)?.last()).is_some_and(is_gap)
    };
    if inner.takes_value_last && any_read(variable, is_last) { Some(Position::Last) } else { None }
}

/// Whether a substitution reads the variable.
pub fn is_read(substitution: &[u8], variable: &[u8]) -> bool {
    any_read(variable, |read| after(read, substitution).is_some_and(<[u8]>::is_empty))
}

/// Whether `test` holds for one of the ways to read the variable. It is given each way in three parts, such as `${`,
/// `v` and `}`.
fn any_read(variable: &[u8], test: impl Fn([&[u8]; 3]) -> bool) -> bool {
    let variable = unquoted(variable);
    let is_read = |name| READS.iter().any(|(before, after)| test([before.as_bytes(), name, after.as_bytes()]));
    is_read(variable) || (variable.contains(&b':') && is_read(unqualified(variable)))
}

fn after<'a>(read: [&[u8]; 3], text: &'a [u8]) -> Option<&'a [u8]> {
    read.iter().try_fold(text, |rest, part| rest.strip_prefix(*part))
}

fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let (word, rest) = text.split_at(text.iter().position(is_gap).unwrap_or(text.len()));
    (word, skip_gap(rest))
}

/// Whether the byte separates words. A backslash is taken to be one that continues the line.
fn is_gap(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || *byte == b'\\'
}

fn skip_gap(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| is_gap(byte)).count()..]
}
