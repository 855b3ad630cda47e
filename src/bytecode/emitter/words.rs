//! The words of the command, as Tcl has parsed them.

use std::ops::Range;
use std::slice;

use super::Emitter;
use crate::tcl::sys::{
    TCL_TOKEN_BS, TCL_TOKEN_COMMAND, TCL_TOKEN_EXPAND_WORD, TCL_TOKEN_TEXT, TCL_TOKEN_VARIABLE, Tcl_Token,
};

/// A part of a word that has no command in it.
pub enum Part<'a> {
    Text(&'a [u8]),
    /// A backslash sequence, as it is written.
    Backslash(&'a [u8]),
    /// A variable's name, and the parts of the key if it is an element.
    Variable(&'a [u8], Vec<Part<'a>>),
}

impl<'a> Emitter<'a> {
    /// The numbers of all the words but the command's name.
    pub fn arguments(&self) -> Range<usize> {
        1..self.words.len()
    }

    /// The word's own token, and then its components.
    fn tokens(&self, word: usize) -> &[Tcl_Token] {
        let first = self.words[word];
        // SAFETY: the tokens live as long as the parse, and a word's components follow it.
        unsafe { slice::from_raw_parts(first, 1 + (*first).numComponents as usize) }
    }

    /// The text of one of this command's tokens.
    fn token_text(&self, token: &Tcl_Token) -> &'a [u8] {
        // SAFETY: the script lives as long as the parse.
        unsafe { slice::from_raw_parts(token.start.cast(), token.size as usize) }
    }

    /// The word as it is written.
    pub fn text(&self, word: usize) -> &'a [u8] {
        self.token_text(&self.tokens(word)[0])
    }

    /// The texts and variables that a word is made of. `None` if it has a command in it, or `{*}`.
    pub fn parts(&self, word: usize) -> Option<Vec<Part<'a>>> {
        if self.is_expanded(word) { None } else { self.parts_of(&self.tokens(word)[1..]) }
    }

    fn parts_of(&self, mut tokens: &[Tcl_Token]) -> Option<Vec<Part<'a>>> {
        let mut parts = Vec::new();
        while let [token, rest @ ..] = tokens {
            let (components, after) = rest.split_at(token.numComponents as usize);
            parts.push(match components {
                [] if token.type_ as u32 == TCL_TOKEN_TEXT as u32 => Part::Text(self.token_text(token)),
                [] if token.type_ as u32 == TCL_TOKEN_BS as u32 => Part::Backslash(self.token_text(token)),
                [name, key @ ..] => Part::Variable(self.token_text(name), self.parts_of(key)?),
                [] => return None,
            });
            tokens = after;
        }
        Some(parts)
    }

    pub fn is_expanded(&self, word: usize) -> bool {
        self.tokens(word)[0].type_ as u32 == TCL_TOKEN_EXPAND_WORD as u32
    }

    /// The text of the word's first component, if that is all there is to the word and it has this type.
    #[inline]
    fn only_component(&self, word: usize, kind: u32) -> Option<&'a [u8]> {
        let [_, component] = self.tokens(word) else { return None };
        if component.type_ as u32 != kind || self.is_expanded(word) {
            return None;
        }
        Some(self.token_text(component))
    }

    /// The word's text, if it needs no substitution.
    pub fn literal(&self, word: usize) -> Option<&'a [u8]> {
        self.only_component(word, TCL_TOKEN_TEXT as _)
    }

    /// Whether the word is the value of one variable, and nothing else.
    pub fn is_variable(&self, word: usize) -> bool {
        let [_, first, rest @ ..] = self.tokens(word) else { return false };
        first.type_ as u32 == TCL_TOKEN_VARIABLE as u32 && rest.len() == first.numComponents as usize
    }

    /// The script between the brackets, if the word is one command substitution.
    pub fn script(&self, word: usize) -> Option<&'a [u8]> {
        self.only_component(word, TCL_TOKEN_COMMAND as _)?.strip_prefix(b"[")?.strip_suffix(b"]")
    }

    /// The text of the substitution that the word begins with, if more follows it. For `"$v and more"` that is `$v`.
    pub fn leading_substitution(&self, word: usize) -> Option<&'a [u8]> {
        let [_, first, rest @ ..] = self.tokens(word) else { return None };
        if first.type_ as u32 == TCL_TOKEN_TEXT as u32 || rest.len() <= first.numComponents as usize {
            return None;
        }
        Some(self.token_text(first))
    }
}
