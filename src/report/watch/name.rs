//! Finding the variable that a word names, without firing a trace or converting a value of the program's.

use crate::bytecode::emitter::{Emitter, Part};
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Obj, Variable, substitute_backslashes};

/// A variable's name, as it is written or once the variables in it have been read.
pub struct Name<T = Word> {
    /// The name of a scalar or an array, and its slot if it has one.
    base: T,
    slot: Option<usize>,
    key: Option<T>,
}

pub enum Word {
    Literal(Obj),
    Value(Box<Name>),
    Joined(Vec<Word>),
}

impl Name {
    /// This takes an element's name apart as `TclPushVarName` does.
    pub fn of_word(code: &Emitter, mut parts: Vec<Part>) -> Name {
        if let Some(&Part::Text(first)) = parts.first()
            && let Some(open) = first.iter().position(|&byte| byte == b'(')
            && let Some(&Part::Text([last @ .., b')'])) = parts.last()
        {
            let end = parts.len() - 1;
            parts[end] = Part::Text(last);
            parts[0] = Part::Text(&(if end == 0 { last } else { first })[open + 1..]);
            return Name::of_variable(code, &first[..open], parts);
        }
        match parts[..] {
            [Part::Text(name)] => Name::of_variable(code, name, Vec::new()),
            _ => Name { base: Word::of(code, parts), slot: None, key: None },
        }
    }

    fn of_variable(code: &Emitter, name: &[u8], key: Vec<Part>) -> Name {
        let key = if key.is_empty() { None } else { Some(Word::of(code, key)) };
        Name { base: Word::Literal(Obj::string(name)), slot: code.local(name), key }
    }

    #[inline(always)]
    pub fn substitute(&self, checked: Checked, interp: &mut Converter) -> Option<Name<Obj>> {
        let base = match &self.base {
            Word::Literal(name) => name.clone(),
            // A lookup converts the value that has the name. That value is the program's, so the lookup gets a copy.
            word => Obj::string(&*word.substitute(checked, interp)?.text(interp).ok()?),
        };
        let Some(key) = &self.key else { return Some(Name { base, slot: self.slot, key: None }) };
        Some(Name { base, slot: self.slot, key: Some(key.substitute(checked, interp)?) })
    }
}

impl Name<Obj> {
    #[inline(always)]
    pub fn value(&self, checked: Checked, interp: &mut Converter) -> Option<Obj> {
        let var = match (self.slot, &self.key) {
            (Some(slot), None) => Variable::Slot(checked, slot).find(interp),
            (Some(slot), Some(key)) => Variable::Element(checked, slot, key).find(interp),
            (None, None) => Variable::Named(&self.base).find(interp),
            (None, Some(key)) => Variable::NamedElement(checked, &self.base, key).find(interp),
        };
        var?.any_value()
    }
}

impl Word {
    fn of(code: &Emitter, parts: Vec<Part>) -> Word {
        let word = |part| match part {
            Part::Text([]) => None,
            Part::Text(text) => Some(Word::Literal(Obj::string(text))),
            Part::Backslash(text) => Some(Word::Literal(Obj::string(substitute_backslashes(text)))),
            Part::Variable(name, key) => Some(Word::Value(Box::new(Name::of_variable(code, name, key)))),
        };
        let mut words: Vec<Word> = parts.into_iter().filter_map(word).collect();
        if words.len() == 1 { words.remove(0) } else { Word::Joined(words) }
    }

    /// The text of the word. The watch must not make the string form of a value of the program's. So an integer that
    /// has no string form is copied, and any other value that has none gives `None`.
    fn substitute(&self, checked: Checked, interp: &mut Converter) -> Option<Obj> {
        match self {
            Word::Literal(text) => Some(text.clone()),
            Word::Value(name) => {
                let value = name.substitute(checked, interp)?.value(checked, interp)?;
                if value.has_string() { Some(value) } else { value.cached_int().map(Obj::int) }
            }
            Word::Joined(words) => {
                let mut text = Vec::new();
                for word in words {
                    text.extend_from_slice(&word.substitute(checked, interp)?.text(interp).ok()?);
                }
                Some(Obj::string(text))
            }
        }
    }
}
