//! Puts errors into words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::expected::{self, LONGEST_LIST};
use super::stack::{Fork, Stack};
use super::tables::Tables;
use crate::error::{Error, ErrorKind, Place};
use crate::lexeme::{Irregular, Lexeme};
use crate::line_index::{ColumnUnit, LineIndex};

/// The most characters of the input that a message quotes.
const LONGEST_QUOTE: usize = 24;

pub(crate) struct Reporter<'src> {
    tables: &'static Tables,
    source: Option<(&'src str, LineIndex<'src>)>,
}

/// The opening tokens that wait for their closers, innermost last.
#[derive(Default)]
pub(crate) struct Openers(pub Vec<Lexeme>);

impl Openers {
    pub fn shift(&mut self, tables: &Tables, token: Lexeme) {
        if tables.closer(token.kind).is_some() {
            self.0.push(token);
        } else if tables.is_closer(token.kind)
            && let Some(at) = self.0.iter().rposition(|open| tables.closer(open.kind) == Some(token.kind))
        {
            self.0.remove(at);
        }
    }
}

impl<'src> Reporter<'src> {
    pub fn new(tables: &'static Tables, text: Option<&'src str>) -> Self {
        Self { tables, source: text.map(|text| (text, LineIndex::new(text))) }
    }

    pub fn place(&self, span: Range<usize>) -> Place {
        let position = self.source.as_ref().map(|(_, lines)| lines.position(span.start, ColumnUnit::Char));
        Place { span, position }
    }

    pub fn too_deep(&self, span: Range<usize>, limit: usize) -> Error {
        let message = format!("nesting passes the limit of {limit} (which the grammar's `limit depth` sets)");
        Error::new(ErrorKind::Limit, self.place(span), message)
    }

    /// The error for a lexeme that `fork` rejects. `opener` is the innermost one, if it may be to blame.
    pub fn unexpected(&self, stack: &Stack, fork: &Fork, found: Lexeme, opener: Option<Lexeme>) -> Error {
        let tables = self.tables;
        let place = self.place(found.start..found.end);
        let tokens = expected::tokens(stack, fork);
        let mut error = if let Some(irregular) = tables.irregular(found.kind) {
            Error::new(ErrorKind::Lexical, place, self.lexical(irregular, found))
        } else {
            let unclosed =
                opener.and_then(|opener| Some((opener, self.missing_closer(stack, fork, opener, found)?)));
            let wanted = match unclosed {
                Some((opener, closer)) => {
                    format!("{} to close this {}", tables.wording(closer), self.quote(opener))
                }
                None => choice(&expected::wordings(stack, fork, &tokens)),
            };
            let head = format!("expected {wanted}");
            let mut error =
                Error::new(ErrorKind::Syntax, place, format!("{head}, found {}", self.quote(found)));
            error.0.opener = unclosed.map(|(opener, _)| (self.place(opener.start..opener.end), head.len()));
            error.0.found = Some(tables.name(found.kind));
            error
        };
        error.0.expected = tokens.iter().map(|&kind| tables.name(kind)).collect();
        error
    }

    /// The opener's closer, if it can come here and what was found belongs after it.
    fn missing_closer(&self, stack: &Stack, fork: &Fork, opener: Lexeme, found: Lexeme) -> Option<u16> {
        let closer = self.tables.closer(opener.kind)?;
        let closed = stack.after(fork, closer)?;
        let ends = found.kind == self.tables.end || self.tables.is_closer(found.kind);
        (ends || stack.admits(&closed, found.kind)).then_some(closer)
    }

    fn lexical(&self, irregular: Irregular, found: Lexeme) -> String {
        let Some(text) = self.text(found).filter(|text| !text.is_empty()) else {
            return String::from(match irregular {
                Irregular::BadDedent => BAD_DEDENT,
                Irregular::Unclosed => "the text ends inside something that is never closed",
                _ => "unrecognised token",
            });
        };
        match irregular {
            Irregular::BadDedent => String::from(BAD_DEDENT),
            Irregular::Unclosed => format!("{} is never closed", quoted(text)),
            _ if text.chars().nth(1).is_none() => format!("unrecognised character {}", quoted(text)),
            _ => format!("unfinished or malformed token {}", quoted(text)),
        }
    }

    fn text(&self, lexeme: Lexeme) -> Option<&'src str> {
        self.source.as_ref()?.0.get(lexeme.start..lexeme.end)
    }

    /// A lexeme's text in backquotes, or its wording if there is nothing to see.
    pub fn quote(&self, lexeme: Lexeme) -> String {
        let is_irregular = self.tables.irregular(lexeme.kind).is_some();
        match self.text(lexeme) {
            Some(text) if !text.trim().is_empty() || is_irregular && !text.is_empty() => quoted(text),
            _ => String::from(self.tables.wording(lexeme.kind)),
        }
    }
}

const BAD_DEDENT: &str = "this indentation matches no enclosing block";

/// The start of a text in backquotes, on one line and with nothing invisible.
pub(crate) fn quoted(text: &str) -> String {
    let mut quote = String::from("`");
    for (count, character) in text.chars().enumerate() {
        if count == LONGEST_QUOTE || count > 0 && matches!(character, '\n' | '\r') {
            quote.push('…');
            break;
        }
        match character {
            '"' | '\'' | '\\' => quote.push(character),
            _ if count > 0 && shows_after_another(character) => quote.push(character),
            _ => quote.extend(character.escape_debug()),
        }
    }
    quote + "`"
}

/// Accents and vowel signs do, although they are escaped where they stand alone.
fn shows_after_another(character: char) -> bool {
    format!("a{character}").escape_debug().nth(1) == Some(character)
}

/// "a, b or c".
fn choice(wordings: &[&str]) -> String {
    match wordings {
        [] => String::from("nothing"),
        [only] => String::from(*only),
        [most @ .., last] if wordings.len() <= LONGEST_LIST => format!("{} or {last}", most.join(", ")),
        _ => {
            let (shown, others) = wordings.split_at(LONGEST_LIST - 2);
            format!("{} or one of {} others", shown.join(", "), others.len())
        }
    }
}
