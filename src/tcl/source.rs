//! Where a command was written.

use std::ffi::{CStr, CString};
use std::hash::{DefaultHasher, Hasher};

use super::private::Checked;
use super::{Converter, Interp, Obj};

/// A line number, and the name of the file, procedure or script that has the line.
#[derive(Clone)]
pub struct Source {
    /// Empty if the name is to be taken from the running call. A method or a lambda has no name while it is compiled.
    pub name: Obj,
    pub line: Option<i64>,
    /// A hash of the procedure's body if there is no file, and otherwise zero. It keeps apart two methods that have the
    /// same name.
    pub body: u16,
}

impl Source {
    pub fn named(name: Obj, line: Option<i64>) -> Source {
        Source { name, line, body: 0 }
    }

    pub fn in_script(script: &[u8], line: Option<i64>) -> Source {
        Source::named(Obj::string(name_of_script(script)), line)
    }

    pub fn in_procedure(name: Obj, body: &[u8], line: Option<i64>) -> Source {
        Source { name, line, body: hash(body) }
    }

    /// As three values, for bytecode to hold.
    pub fn into_words(self) -> [Obj; 3] {
        [self.name, self.line.map_or_else(Obj::empty, Obj::int), Obj::int(self.body.into())]
    }

    pub fn from_words([name, line, body]: &[Obj; 3]) -> Source {
        Source { name: name.clone(), line: line.cached_int(), body: body.cached_int().unwrap_or(0) as u16 }
    }

    /// `name:line`, a tab, and the hash of the body. An empty name is taken from the call that is running.
    pub fn text(&self, interp: &Converter) -> Vec<u8> {
        let name = match Checked::get().filter(|_| self.name.is_empty_string()) {
            Some(checked) => name_of_call(interp, &checked.call_words(interp)),
            None => text_of(Some(&self.name)),
        };
        let line = self.line.map_or_else(String::new, |line| format!(":{line}"));
        [name, format!("{line}\t{:x}", self.body).into()].concat()
    }
}

impl Interp {
    /// Where the command that is being called was written.
    ///
    /// Without the private structures there is no line. `info frame` would give one, but it follows `Proc.cmdPtr`,
    /// which can dangle once a method or a lambda has been entered twice. It cannot even be used outside those, because
    /// an `uplevel` hides from `info level` that the running code is a method's.
    pub fn running_source(&mut self) -> Source {
        if let Some(source) = Checked::get().and_then(|checked| checked.running_source(self)) {
            return source;
        }
        let is_global = self.builtin(&["info", "level"], &[]).is_ok_and(|level| level.cached_int() == Some(0));
        let name = if is_global {
            self.builtin(&["info", "script"], &[]).ok().filter(|file| !file.is_empty_string())
        } else {
            let words = self.builtin(&["info", "level"], &[Obj::int(0)]).and_then(|words| words.list_elements(self));
            words.ok().map(|words| Obj::string(name_of_call(self, &words)))
        };
        Source::named(name.unwrap_or_else(|| Obj::string("(global level)")), None)
    }
}

/// What is running, given the words of `info level 0`.
fn name_of_call(interp: &Converter, words: &[Obj]) -> Vec<u8> {
    // SAFETY: the frame keeps its namespace alive. Only an object system, such as TclOO, gives a namespace client data.
    let (namespace, has_methods) = unsafe {
        let namespace = &*stub!(tcl_GetCurrentNamespace(interp.as_ptr()));
        (CStr::from_ptr(namespace.fullName).to_bytes(), !namespace.clientData.is_null())
    };
    let [first, second] = [words.first(), words.get(1)].map(text_of);
    let tail = &first[first.windows(2).rposition(|pair| pair == b"::").map_or(0, |position| position + 2)..];
    let name = [namespace.strip_suffix(b"::").unwrap_or(namespace), b"::", tail].concat();
    let command = CString::new(&*name).ok().and_then(|name| interp.find_command(&name));
    match tail {
        b"apply" => name_of_script(&second),
        _ if tail != b"my" && command.is_some_and(|command| !command.is_plain_c()) => name,
        b"next" | b"nextto" => b"(a method that next has called)".into(),
        // Each object of TclOO has a namespace of its own. In Itcl, each class has one.
        _ if namespace.starts_with(b"::oo::") => [b"method ", &*second].concat(),
        _ if has_methods => [namespace, b"::", &second].concat(),
        _ => namespace.into(),
    }
}

/// To hash all of a long script for each of its commands would take quadratic time.
const HASHED: usize = 4096;

fn hash(script: &[u8]) -> u16 {
    let mut hasher = DefaultHasher::new();
    hasher.write(&script[..script.len().min(HASHED)]);
    hasher.write_usize(script.len());
    hasher.finish() as u16
}

/// The beginning of the script. If there is more of it, a number tells it from other scripts that begin alike.
fn name_of_script(script: &[u8]) -> Vec<u8> {
    const SHOWN: usize = 50;
    let text = String::from_utf8_lossy(script[..script.len().min(HASHED)].trim_ascii());
    let Some((end, _)) = text.char_indices().nth(SHOWN) else { return format!("script \"{text}\"").into() };
    format!("script {:04x} \"{}...\"", hash(script), &text[..end]).into()
}

fn text_of(word: Option<&Obj>) -> Vec<u8> {
    word.and_then(Obj::cached_text).map_or_else(Vec::new, |text| text.to_vec())
}
