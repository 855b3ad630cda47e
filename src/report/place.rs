//! A line of the program.

use std::hash::{DefaultHasher, Hasher};

use crate::tcl::{Obj, Origin, Source};

/// Of a longer name, only the end is kept.
const LONGEST_NAME: usize = 1000;

pub struct Place {
    /// `name:line`
    pub text: Obj,
    pub hash: u64,
}

impl Place {
    pub fn new(Source { origin, line }: Source) -> Place {
        let name = match origin {
            Origin::File(name) | Origin::Procedure(name) => name,
            Origin::MethodOrLambda => Obj::string("(method or lambda)"),
            Origin::Script => Obj::string("(script)"),
        };
        let name = name.cached_text();
        let name = name.as_deref().unwrap_or_default();
        let kept = &name[name.len().saturating_sub(LONGEST_NAME)..];
        let continuations = kept.iter().take_while(|&&byte| byte & 0xc0 == 0x80).count();
        let line = line.map_or_else(String::new, |line| format!(":{line}"));
        Place::of_text(Obj::string([&kept[continuations..], line.as_bytes()].concat()))
    }

    pub fn of_text(text: Obj) -> Place {
        Place { hash: hash_of(text.cached_text().as_deref().unwrap_or_default()), text }
    }

    pub(super) fn text(&self) -> Vec<u8> {
        self.text.cached_text().as_deref().unwrap_or_default().to_vec()
    }
}

/// The same in every process.
pub fn hash_of(text: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text);
    hasher.finish()
}
