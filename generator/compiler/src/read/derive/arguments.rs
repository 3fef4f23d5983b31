//! The small pieces that the arguments of attributes are made of.

use proc_macro2::Delimiter;

use super::error;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::diagnostic::suggest::with_suggestion;
use crate::lexer::spec::Pattern;
use crate::read::input::{Input, Name, Parsed, Quoted};
use crate::read::pattern;
use crate::read::token::Kind;

impl Input<'_> {
    /// Passes the `=` before an option's value.
    pub(super) fn value(&mut self) -> Parsed<&mut Self> {
        self.expect("=").map(|()| self)
    }

    /// `= a`, or `(a, b, …)`.
    pub(super) fn names_in_brackets(&mut self, what: &str) -> Parsed<Vec<Name>> {
        if self.eat("=") {
            return Ok(vec![self.name(what)?]);
        }
        let mut list = self.group(Delimiter::Parenthesis)?;
        let mut names = vec![list.name(what)?];
        while list.end_of_item()? {
            names.push(list.name(what)?);
        }
        Ok(names)
    }

    /// `= a`, or `(a)`.
    pub(super) fn one_name(&mut self, what: &str) -> Parsed<Name> {
        let mut names = self.names_in_brackets(what)?;
        match names.get(1) {
            Some(extra) => Err(error(extra.place, "expected only one name").into()),
            None => Ok(names.remove(0)),
        }
    }

    pub(super) fn boolean(&mut self) -> Parsed<bool> {
        let value = self.eat_word("true");
        if value || self.eat_word("false") { Ok(value) } else { Err(self.expected("`true` or `false`")) }
    }

    /// Passes the comma after an item of a list, and tells whether another item follows.
    pub(super) fn end_of_item(&mut self) -> Parsed<bool> {
        if !self.is_empty() {
            self.expect(",")?;
        }
        Ok(!self.is_empty())
    }

    /// Reads a list with commas to its end. A faulty item is reported and passed over.
    pub(super) fn list(
        &mut self,
        diagnostics: &mut Vec<Diagnostic>,
        item: &mut dyn FnMut(&mut Self, &mut Vec<Diagnostic>) -> Parsed<()>,
    ) {
        while !self.is_empty() {
            if let Err(fault) = item(self, diagnostics).and_then(|()| self.end_of_item()) {
                diagnostics.push(*fault);
                while self.take(1).first().is_some_and(|token| !token.is_punct(',')) {}
            }
        }
    }

    fn string_literal(&mut self) -> Parsed<(Quoted, Place)> {
        match self.peek().map(|token| &token.kind) {
            Some(Kind::Literal(written)) if written.ends_with('\'') => {
                Err(self.expected("a string literal").help("one character goes in double quotes too").into())
            }
            _ => self.quoted("a string literal"),
        }
    }

    /// The pattern of `#[token]`.
    pub(super) fn literal_pattern(&mut self) -> Parsed<Pattern> {
        Ok(match self.string_literal()? {
            (Quoted::Plain(text) | Quoted::Raw(text), place) => Pattern::Literal(text, place),
            (Quoted::Bytes(bytes), place) => Pattern::Bytes(bytes, place),
        })
    }

    /// One regular expression. A byte string is one over bytes.
    pub(super) fn regex(&mut self) -> Parsed<(String, Place)> {
        Ok(match self.string_literal()? {
            (Quoted::Plain(text) | Quoted::Raw(text), place) => (text, place),
            (Quoted::Bytes(bytes), place) => (pattern::regex_of_bytes(&bytes), place),
        })
    }

    /// Regular expressions, with set operations on them.
    pub(super) fn regex_pattern(&mut self) -> Parsed<Pattern> {
        let string = |input: &mut Input<'_>| input.regex().map(|(text, place)| Pattern::Regex(text, place));
        pattern::read(self, pattern::Dialect { string, most_operands: 200 })
    }
}

/// Fills a setting that may be given only once.
pub fn set_once<T>(setting: &mut Option<T>, value: T, name: &Name) -> Parsed<()> {
    if setting.is_some() {
        return Err(error(name.place, format!("`{name}` is given twice")).into());
    }
    *setting = Some(value);
    Ok(())
}

/// The error for a name that is none of `known`.
pub fn unknown(what: &str, name: &Name, known: &[&str]) -> Diagnostic {
    let fault = error(name.place, format!("unknown {what} `{name}`"))
        .help(format!("expected one of `{}`", known.join("`, `")));
    with_suggestion(fault, &name.text, known.iter().copied())
}
