//! Telling from its text that a value is probably an edit of the variable that it is assigned to.

use super::form::Form;
use super::forms::FORMS;

pub struct Inner<'a> {
    pub script: &'a [u8],
    /// The command's name, as it is written.
    pub name: &'a [u8],
    pub form: &'static Form,
}

/// What may stand before and after a variable's name in a word that reads it.
const READS: [(&str, &str); 7] =
    [("$", ""), ("${", "}"), ("[set ", "]"), ("$::", ""), ("\"$", "\""), ("[::set ", "]"), ("[tipx::set ", "]")];

/// `variable` is the text of the word that names the variable.
#[inline]
pub fn recognise<'a>(script: &'a [u8], variable: &[u8]) -> Option<Inner<'a>> {
    let command = skip_gap(script);
    let bare = command.strip_prefix(b"::").unwrap_or(command);
    let bare = bare.strip_prefix(b"tipx::").unwrap_or(bare);
    let is_named = |name: &[u8]| bare.get(name.len()).is_some_and(is_gap) && bare.starts_with(name);
    let form = FORMS.iter().find(|form| is_named(form.name.to_bytes()))?;

    let (name, words) = command.split_at(command.len() - bare.len() + form.name.count_bytes());
    let words = skip_gap(words).trim_ascii_end();
    let variable = match variable {
        [b'"', inside @ .., b'"'] | [b'{', inside @ .., b'}'] => inside,
        _ => variable,
    };
    let is_read = |variable: &[u8]| {
        READS.iter().map(|(before, after)| [before.as_bytes(), variable, after.as_bytes()]).any(|word| {
            let first = || word.iter().try_fold(words, |rest, part| rest.strip_prefix(*part));
            let last = || word.iter().try_rfold(words, |rest, part| rest.strip_suffix(*part));
            first().is_some_and(|rest| rest.first().is_none_or(is_gap))
                || (form.takes_value_last && last().is_some_and(|rest| rest.last().is_some_and(is_gap)))
        })
    };
    // A name that is itself read from a variable could be that of any.
    let is_any = || variable.starts_with(b"$") && words.starts_with(b"$") && !words.contains(&b'[');
    (is_read(variable) || is_read(unqualified(variable)) || is_any()).then_some(Inner { script, name, form })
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
