//! A position in a run of tokens, and the small pieces that declarations are made of.

use proc_macro2::Delimiter;
use syn::Lit;

use super::token::{Gap, Kind, Token, brackets, starts_with};
use super::{Code, rust};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;

pub type Parsed<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub rest: &'a [Token],
    /// The last token taken; at first, the bracket that opens the run.
    pub previous: Place,
    /// The bracket that closes the run, where what is missing at its end is reported.
    close: Option<Place>,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

/// The text of a string, by its kind of quotes.
pub enum Quoted {
    Plain(String),
    Raw(String),
    Bytes(Vec<u8>),
}

impl<'a> Input<'a> {
    pub fn new(tokens: &'a [Token], previous: Place) -> Self {
        Self { rest: tokens, previous, close: None }
    }

    /// The same input, some tokens further on.
    pub fn skipping(mut self, count: usize) -> Self {
        self.take(count);
        self
    }

    pub fn peek(&self) -> Option<&'a Token> {
        self.rest.first()
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next token's place, or the last one's at the end.
    pub fn place(&self) -> Place {
        self.peek().map_or(self.previous, |token| token.place)
    }

    pub fn take(&mut self, count: usize) -> &'a [Token] {
        let taken;
        (taken, self.rest) = self.rest.split_at(count.min(self.rest.len()));
        self.previous = taken.last().map_or(self.previous, |token| token.place);
        taken
    }

    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let Some(found) = self.peek() else {
            let error = Diagnostic::error(format!("expected {what}"));
            return match self.close {
                Some(close @ Place::Tokens(_)) => error.at(close).into(),
                _ => error.label(self.previous, "after this").into(),
            };
        };
        let arrow = ["=>", "->"].into_iter().find(|arrow| self.at(arrow));
        let described = arrow.map_or_else(|| found.describe(), |arrow| format!("`{arrow}`"));
        let error = Diagnostic::error(format!("expected {what}, found {described}"));
        // Nothing comes before the first token of a file.
        let start = |place| if let Place::File { start, .. } = place { start } else { 0 };
        match found.gap {
            Gap::Line { .. } if start(self.previous) < start(found.place) => {
                error.at(found.place).label(self.previous, "after this").into()
            }
            _ => error.at(found.place).into(),
        }
    }

    pub fn finish(&self, what: &str) -> Parsed<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected(what)) }
    }

    pub fn at(&self, operator: &str) -> bool {
        starts_with(self.rest, operator)
    }

    pub fn eat(&mut self, operator: &str) -> bool {
        self.at(operator) && !self.take(operator.len()).is_empty()
    }

    pub fn expect(&mut self, operator: &str) -> Parsed<()> {
        if self.eat(operator) { Ok(()) } else { Err(self.expected(&format!("`{operator}`"))) }
    }

    pub fn word(&self) -> Option<&'a str> {
        self.peek()?.word()
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.word() == Some(word) && !self.take(1).is_empty()
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        let word = self.word().ok_or_else(|| self.expected(what))?;
        let name = Name { text: word.strip_prefix("r#").unwrap_or(word).to_owned(), place: self.place() };
        self.take(1);
        Ok(name)
    }

    /// One or more, with commas between them.
    pub fn names(&mut self, what: &str) -> Parsed<Vec<Name>> {
        let mut names = vec![self.name(what)?];
        while self.eat(",") && !self.is_empty() {
            names.push(self.name(what)?);
        }
        Ok(names)
    }

    /// A name that Rust code will use, so that it keeps its hygiene.
    pub fn variable(&mut self, what: &str) -> Parsed<Code> {
        self.code(usize::from(self.word().is_some()), what)
    }

    pub fn code(&mut self, length: usize, what: &str) -> Parsed<Code> {
        let code = Code::new(self.take(length)).ok_or_else(|| self.expected(what))?;
        match code.try_to_stream() {
            Some(_) => Ok(code),
            None => Err(Diagnostic::error("this is not made of Rust's tokens").at(code.place()).into()),
        }
    }

    pub fn rust_type(&mut self) -> Parsed<Code> {
        let code = self.code(rust::type_length(self.rest), "a type")?;
        code.parse::<syn::Type>().map(|_| code)
    }

    pub fn expression(&mut self, what: &str) -> Parsed<Code> {
        self.code(rust::expression_length(self.rest), what)
    }

    /// `-> Type`, if it is there.
    pub fn value_type(&mut self) -> Parsed<Option<Code>> {
        self.eat("->").then(|| self.rust_type()).transpose()
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Input<'a>> {
        let group = self.peek()?.group(delimiter)?;
        self.take(1);
        Some(Input { rest: &group.tokens, previous: self.previous, close: Some(group.close) })
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Parsed<Input<'a>> {
        self.eat_group(delimiter).ok_or_else(|| self.expected(&format!("`{}`", brackets(delimiter).0)))
    }

    /// The next token's value, if it is a literal that Rust knows.
    fn literal(&self) -> Option<Lit> {
        let Kind::Literal(written) = &self.peek()?.kind else { return None };
        written.parse().ok().map(Lit::new)
    }

    pub fn quoted(&mut self, what: &str) -> Parsed<(Quoted, Place)> {
        let place = self.place();
        let Some(Kind::Literal(written)) = self.peek().map(|token| &token.kind) else {
            return Err(self.expected(what));
        };
        let quoted = match self.literal() {
            Some(Lit::Str(text)) if written.starts_with('r') && text.suffix().is_empty() => {
                Quoted::Raw(text.value())
            }
            Some(Lit::Str(text)) if text.suffix().is_empty() => Quoted::Plain(text.value()),
            Some(Lit::Char(character)) => Quoted::Plain(character.value().into()),
            Some(Lit::ByteStr(bytes)) => Quoted::Bytes(bytes.value()),
            None if written.starts_with('"') => {
                let error = Diagnostic::error("this string has an escape that Rust does not know").at(place);
                return Err(error.help("a regular expression is written r\"…\"").into());
            }
            _ => return Err(self.expected(what)),
        };
        // Where curly quotes were straightened, the bytes inside are no longer those of the file.
        let place = match (place, &quoted) {
            (Place::File { file, start, end }, Quoted::Raw(_)) if end - start != written.len() => {
                Place::in_file(file, start..start + 1)
            }
            _ => place,
        };
        self.take(1);
        Ok((quoted, place))
    }

    pub fn string(&mut self, what: &str) -> Parsed<(String, Place)> {
        match self.quoted(what)? {
            (Quoted::Plain(text) | Quoted::Raw(text), place) => Ok((text, place)),
            (Quoted::Bytes(_), place) => Err(not_text(place)),
        }
    }

    pub fn number<T: std::str::FromStr>(&mut self, what: &str) -> Parsed<T> {
        let mut after = *self;
        let sign = if after.eat("-") { "-" } else { "" };
        let Some(Lit::Int(number)) = after.literal() else { return Err(self.expected(what)) };
        let number = format!("{sign}{}", number.base10_digits()).parse().map_err(|_| self.expected(what))?;
        after.take(1);
        *self = after;
        Ok(number)
    }
}

pub fn not_text(place: Place) -> Box<Diagnostic> {
    Diagnostic::error("expected a string, not a byte string").at(place).into()
}
