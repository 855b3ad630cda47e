//! Telling from its text that a value is probably an edit of the variable that it is assigned to.

use super::form::Form;
use super::forms::FORMS;

pub struct Inner<'a> {
    pub script: &'a [u8],
    /// The command's name, as it is written.
    pub name: &'a [u8],
    pub form: &'static Form,
    /// Whether the variable is the last argument, and not the first.
    pub is_last: bool,
}

/// What may stand before and after a variable's name in a word that reads it.
const READS: [(&str, &str); 7] =
    [("$", ""), ("${", "}"), ("[set ", "]"), ("$::", ""), ("\"$", "\""), ("[::set ", "]"), ("[tipx::set ", "]")];

/// The command in the brackets, if it is a form's. `variable` is the text of the word that names the variable.
#[inline]
pub fn recognise<'a>(script: &'a [u8], variable: &[u8]) -> Option<Inner<'a>> {
    let (name, rest) = split_word(skip_gap(script));
    let bare = name.strip_prefix(b"::").unwrap_or(name);
    let bare = bare.strip_prefix(b"tipx::").unwrap_or(bare);
    let (form, words) = FORMS.iter().filter(|form| form.spelling.0.as_bytes() == bare).find_map(|form| {
        let Some(subcommand) = form.spelling.1 else { return Some((form, rest)) };
        let words = rest.strip_prefix(subcommand.as_bytes()).filter(|words| words.first().is_some_and(is_gap))?;
        Some((form, skip_gap(words)))
    })?;

    let words = words.trim_ascii_end();
    let prefix = form.value_prefix.as_bytes();
    let is_first = |read: [&[u8]; 3]| {
        let rest = words.strip_prefix(prefix).and_then(|word| after(read, word));
        rest.is_some_and(|rest| rest.first().is_none_or(is_gap))
    };
    let is_last = |read: [&[u8]; 3]| {
        let rest = read.iter().try_rfold(words, |rest, part| rest.strip_suffix(*part));
        rest.and_then(|rest| rest.strip_suffix(prefix)?.last()).is_some_and(is_gap)
    };
    // For tipx's own command, a name that is itself read from a variable is taken for that of any.
    let is_any =
        || form.own.is_some() && variable.starts_with(b"$") && words.starts_with(b"$") && !words.contains(&b'[');
    let is_first = any_read(variable, is_first) || is_any();
    let is_last = !is_first && form.takes_value_last && any_read(variable, is_last);
    (is_first || is_last).then_some(Inner { script, name, form, is_last })
}

/// Whether a substitution reads the variable.
#[inline]
pub fn is_read(substitution: &[u8], variable: &[u8]) -> bool {
    any_read(variable, |read| after(read, substitution).is_some_and(<[u8]>::is_empty))
}

/// Whether `test` holds for one of the ways to read the variable, which it is given in three parts.
#[inline(always)]
fn any_read(variable: &[u8], test: impl Fn([&[u8]; 3]) -> bool) -> bool {
    let variable = match variable {
        [b'"', inside @ .., b'"'] | [b'{', inside @ .., b'}'] => inside,
        _ => variable,
    };
    let is_read = |name| READS.iter().any(|(before, after)| test([before.as_bytes(), name, after.as_bytes()]));
    is_read(variable) || (variable.contains(&b':') && is_read(unqualified(variable)))
}

#[inline(always)]
fn after<'a>(read: [&[u8]; 3], text: &'a [u8]) -> Option<&'a [u8]> {
    read.iter().try_fold(text, |rest, part| rest.strip_prefix(*part))
}

#[inline(always)]
fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let (word, rest) = text.split_at(text.iter().position(is_gap).unwrap_or(text.len()));
    (word, skip_gap(rest))
}

fn unqualified(name: &[u8]) -> &[u8] {
    name.rsplit(|&byte| byte == b':').next().unwrap_or(name)
}

/// A backslash is taken for the end of a line.
fn is_gap(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || *byte == b'\\'
}

fn skip_gap(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| is_gap(byte)).count()..]
}
