//! A position in a run of tokens, and the small pieces that declarations are made of.

use std::collections::HashSet;

use proc_macro2::Delimiter;

use super::Code;
use super::ast::{Name, Reference, Spelling};
use super::token::{Gap, Kind, Token, brackets, starts_with};
use crate::diagnostic::Diagnostic;
use crate::source::Place;
use crate::string_literal::StringLiteral;
use crate::suggest::with_suggestion;

pub type Parsed<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub rest: &'a [Token],
    /// The last token taken; at first, the bracket that opens the run.
    pub previous: Place,
}

/// The text of a string, by its kind of quotes.
pub enum Quoted {
    Plain(String),
    Raw(String),
}

/// `#[name(arguments)]`
pub struct Attribute<'a> {
    pub name: Name,
    pub arguments: Input<'a>,
}

#[derive(Default)]
pub struct Attributes<'a> {
    pub docs: Vec<String>,
    pub list: Vec<Attribute<'a>>,
}

impl Attribute<'_> {
    pub fn unknown(&self, on: &str, known: &[&str]) -> Box<Diagnostic> {
        let error =
            Diagnostic::error(format!("{on} has no attribute `{}`", self.name.text)).at(self.name.place);
        let error = match known {
            [] => error,
            _ => error.note(format!("its attributes are `{}`", known.join("`, `"))),
        };
        with_suggestion(error, &self.name.text, known.iter().copied()).into()
    }
}

impl<'a> Attributes<'a> {
    /// Reads each attribute with `read`, which must take all its arguments.
    pub fn each(self, errors: &mut Vec<Diagnostic>, mut read: impl FnMut(&mut Attribute<'a>) -> Parsed<()>) {
        let mut seen = HashSet::new();
        for mut attribute in self.list {
            let Name { text, place } = attribute.name.clone();
            if !seen.insert(text.clone()) {
                errors.push(Diagnostic::error(format!("`#[{text}]` is given twice")).at(place));
            } else if let Err(error) = read(&mut attribute).and_then(|()| attribute.arguments.finish("`)`")) {
                errors.push(*error);
            }
        }
    }
}

impl<'a> Input<'a> {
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
            return Diagnostic::error(format!("expected {what}")).label(self.previous, "after this").into();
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
        // Names go into generated identifiers, and not every letter or digit can.
        let tokens = format!("a{}", name.text).parse::<proc_macro2::TokenStream>().into_iter().flatten();
        if !word.is_ascii() && tokens.count() != 1 {
            return Err(Diagnostic::error(format!("`{word}` is not a Rust identifier"))
                .at(name.place)
                .into());
        }
        self.take(1);
        Ok(name)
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

    /// `-> Type`, if it is there.
    pub fn value_type(&mut self) -> Parsed<Option<Code>> {
        self.eat("->").then(|| self.code(super::rust::type_length(self.rest), "a type")).transpose()
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Input<'a>> {
        let group = self.peek()?.group(delimiter)?;
        self.take(1);
        Some(Input { rest: &group.tokens, previous: self.previous })
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Parsed<Input<'a>> {
        self.eat_group(delimiter).ok_or_else(|| self.expected(&format!("`{}`", brackets(delimiter).0)))
    }

    pub fn quoted(&mut self, what: &str) -> Parsed<(Quoted, Place)> {
        let place = self.place();
        let Some(Kind::Literal(literal)) = self.peek().map(|token| &token.kind) else {
            return Err(self.expected(what));
        };
        let written = match literal.strip_prefix('\'').and_then(|inside| inside.strip_suffix('\'')) {
            Some(character) => &format!("\"{character}\""),
            None => literal,
        };
        let quoted = match StringLiteral::read(written) {
            Some(StringLiteral::Text(text)) if written.starts_with('r') => Quoted::Raw(text),
            Some(StringLiteral::Text(text)) => Quoted::Plain(text),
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
        let (Quoted::Plain(text) | Quoted::Raw(text), place) = self.quoted(what)?;
        Ok((text, place))
    }

    pub fn reference(&mut self, what: &str) -> Parsed<Reference> {
        let (spelling, place) = match self.word() {
            Some(_) => self.name(what).map(|name| (Spelling::Name(name.text), name.place))?,
            None => match self.quoted(what)? {
                (Quoted::Plain(text), place) => (Spelling::Literal(text), place),
                (Quoted::Raw(regex), place) => (Spelling::Regex(regex), place),
            },
        };
        Ok(Reference { spelling, place })
    }

    /// Tokens up to and including a `;`, with or without commas between them.
    pub fn references(&mut self) -> Parsed<Vec<Reference>> {
        let mut references = vec![self.reference("a token")?];
        while !self.is_empty() && !self.eat(";") {
            self.eat(",");
            references.push(self.reference("a token or `;`")?);
        }
        Ok(references)
    }

    pub fn number<T: std::str::FromStr>(&mut self, what: &str) -> Parsed<T> {
        let mut after = *self;
        let sign = if after.eat("-") { "-" } else { "" };
        let number = match after.take(1) {
            [Token { kind: Kind::Literal(digits), .. }] => {
                format!("{sign}{}", digits.replace('_', "")).parse().ok()
            }
            _ => None,
        };
        let number = number.ok_or_else(|| self.expected(what))?;
        *self = after;
        Ok(number)
    }

    pub fn attributes(&mut self) -> Parsed<Attributes<'a>> {
        let mut attributes = Attributes::default();
        loop {
            if let Some(Kind::Doc(line)) = self.peek().map(|token| &token.kind) {
                attributes.docs.push(line.clone());
                self.take(1);
                continue;
            }
            if !self.eat("#") {
                return Ok(attributes);
            }
            // A macro gets `//!` as `#![doc = "…"]`.
            let is_inner = self.eat("!");
            let mut inside =
                self.group(Delimiter::Bracket).map_err(|error| error.help("a comment starts with `//`"))?;
            let name = inside.name("an attribute")?;
            if name.text == "doc" && inside.eat("=") {
                attributes.docs.extend((!is_inner).then_some(inside.string("a string")?.0));
                continue;
            }
            let none = Input { rest: &[], previous: name.place };
            let arguments = inside.eat_group(Delimiter::Parenthesis).unwrap_or(none);
            inside.finish("`(` or `]`")?;
            attributes.list.push(Attribute { name, arguments });
        }
    }
}
