//! Puts errors into words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::expected::{self, LONGEST_LIST, has};
use super::input::Input;
use super::stack::{Fork, Stack};
use super::tables::Tables;
use crate::error::{Error, ErrorKind, Limit, Place, Stop};
use crate::lexeme::{Irregular, Lexeme};
use crate::line_index::{ColumnUnit, LineIndex};
use crate::text::Text;

/// The most characters of the input that a message quotes.
const LONGEST_QUOTE: usize = 24;

pub(crate) struct Reporter<'src> {
    tables: &'static Tables,
    /// `None` for tokens from outside.
    source: Option<(&'src [u8], LineIndex<'src>)>,
}

/// The opening tokens that wait for their closers, innermost last.
#[derive(Default)]
pub(crate) struct Openers(pub Vec<Lexeme>);

/// What is known of an opener's part in an error.
#[derive(Clone, Copy)]
pub(crate) enum Blame {
    Nothing,
    /// It is the innermost, and so may lack its closer.
    Innermost(Lexeme),
    /// Recovery has found that it does.
    #[cfg(feature = "recovery")]
    Unclosed(Lexeme),
}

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
    pub fn new(input: &Input<'src>) -> Self {
        let bytes = input.outside.is_none().then_some(input.scanner.bytes);
        let lines = |bytes: &'src [u8]| LineIndex::of(bytes.as_text(&mut core::iter::empty()));
        Self { tables: input.tables, source: bytes.map(|bytes| (bytes, lines(bytes))) }
    }

    #[inline(never)]
    pub fn place(&self, span: Range<usize>) -> Place {
        let position = self.source.as_ref().map(|(_, lines)| lines.position(span.start, ColumnUnit::Char));
        Place { span, position }
    }

    pub fn past(&self, limit: Limit, span: Range<usize>) -> Error {
        let Tables { depth_limit, stack_limit, look_ahead_limit, .. } = self.tables;
        let message = match limit {
            Limit::Depth => {
                format!("nesting passes the limit of {depth_limit} (which the grammar's `limit depth` sets)")
            }
            Limit::Stack => format!(
                "nesting takes more than {stack_limit} bytes of stack (which the grammar's `limit stack` sets)"
            ),
            Limit::LookAhead => format!(
                "looking ahead reads more than {look_ahead_limit} tokens for each byte (which the grammar's `limit look_ahead` sets)"
            ),
        };
        Error::new(ErrorKind::Limit, self.place(span), message)
    }

    /// An error whose message has a `head` that speaks of the opener, if there is one, and a `tail`.
    pub fn error(
        &self,
        input: &Input<'_>,
        kind: ErrorKind,
        at: Lexeme,
        opener: Option<Lexeme>,
        [head, tail]: [&str; 2],
    ) -> Error {
        let place = |lexeme: Lexeme| self.place(input.span(lexeme.start, lexeme.end));
        let mut error = Error::new(kind, place(at), format!("{head}{tail}"));
        error.0.opener = opener.map(|opener| (place(opener), head.len()));
        error
    }

    /// The error for a lexeme that `fork` rejects.
    pub fn unexpected(
        &self,
        input: &Input<'_>,
        stack: &Stack,
        fork: &Fork,
        found: Lexeme,
        blame: Blame,
    ) -> Error {
        if let Some(Stop::Limit(limit, at)) = input.stop {
            return self.past(limit, input.span(at, at));
        }
        let tables = self.tables;
        let tokens = expected::tokens(stack, fork, input.follows_line_break(found));
        let mut error = match (tables.irregular(found.kind), input.unfinished_mode()) {
            (Some(Irregular::Unclosed), Some((mode, opener))) if found.start == found.end => {
                let head = format!(
                    "this {} enters the mode `{mode}`",
                    quoted(self.text(opener).unwrap_or_default())
                );
                self.error(
                    input,
                    ErrorKind::Lexical,
                    found,
                    Some(opener),
                    [&head, ", and the text ends inside it"],
                )
            }
            (Some(irregular), _) => {
                self.error(input, ErrorKind::Lexical, found, None, [&self.lexical(irregular, found), ""])
            }
            (None, _) => {
                let closer =
                    |opener: Lexeme| tables.closer(opener.kind).filter(|closer| has(&tokens, *closer));
                let opener = match blame {
                    Blame::Nothing => None,
                    Blame::Innermost(opener) => Some(opener).filter(|_| {
                        closer(opener).is_some_and(|closer| self.belongs_after(stack, fork, closer, found))
                    }),
                    #[cfg(feature = "recovery")]
                    Blame::Unclosed(opener) => Some(opener),
                };
                let is_on_wrong_line =
                    !has(&tokens, found.kind) && has(&expected::tokens(stack, fork, false), found.kind);
                let opener = opener.filter(|_| !is_on_wrong_line);
                let (head, joint) = match opener.map(|opener| (self.quote(opener), closer(opener))) {
                    _ if is_on_wrong_line => (String::from("expected no line break"), " before"),
                    Some((opener, Some(closer))) => {
                        (format!("expected {} to close this {opener}", tables.wording(closer)), ", found")
                    }
                    Some((opener, None)) => (format!("this {opener}"), " is not closed before"),
                    None => {
                        (format!("expected {}", choice(&expected::wordings(stack, fork, &tokens))), ", found")
                    }
                };
                let tail = format!("{joint} {}", self.quote(found));
                let mut error = self.error(input, ErrorKind::Syntax, found, opener, [&head, &tail]);
                error.0.found = Some(tables.name(found.kind));
                error
            }
        };
        error.0.expected = tokens.iter().map(|&kind| tables.name(kind)).collect();
        error.0.is_incomplete = input.progress.is_cut_short
            || found.start == input.len()
            || found.kind == tables.end
            || tables.irregular(found.kind) == Some(Irregular::Unclosed);
        error
    }

    /// Whether what was found could follow the closer, or is itself an end.
    fn belongs_after(&self, stack: &Stack, fork: &Fork, closer: u16, found: Lexeme) -> bool {
        let ends = found.kind == self.tables.end || self.tables.is_closer(found.kind);
        ends || stack.after(fork, closer).is_some_and(|closed| stack.admits(&closed, found.kind))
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
            _ if text.len() == 1 || str::from_utf8(text).is_ok_and(|text| text.chars().nth(1).is_none()) => {
                format!("unrecognised character {}", quoted(text))
            }
            _ => format!("unfinished or malformed token {}", quoted(text)),
        }
    }

    fn text(&self, lexeme: Lexeme) -> Option<&'src [u8]> {
        self.source.as_ref()?.0.get(lexeme.start..lexeme.end)
    }

    /// A lexeme's text in backquotes, or its wording if there is nothing to see.
    pub fn quote(&self, lexeme: Lexeme) -> String {
        let is_irregular = self.tables.irregular(lexeme.kind).is_some();
        match self.text(lexeme) {
            Some(text) if !is_blank(text) || is_irregular && !text.is_empty() => quoted(text),
            _ => String::from(self.tables.wording(lexeme.kind)),
        }
    }
}

const BAD_DEDENT: &str = "this indentation matches no enclosing block";

pub(crate) fn is_blank(text: &[u8]) -> bool {
    str::from_utf8(text).is_ok_and(|text| text.chars().all(char::is_whitespace))
}

/// The start of a text in backquotes, on one line and with nothing invisible.
pub(crate) fn quoted(text: &[u8]) -> String {
    let (mut quote, mut rest) = (String::from("`"), text);
    for count in 0..=LONGEST_QUOTE {
        let Some(chunk) = rest[..rest.len().min(4)].utf8_chunks().next() else { break };
        let character = chunk.valid().chars().next();
        if count == LONGEST_QUOTE || count > 0 && matches!(character, Some('\n' | '\r')) {
            quote += "…";
            break;
        }
        quote += &match character {
            None => format!("\\x{:02X}", rest[0]),
            Some(it) if matches!(it, '"' | '\'' | '\\') || count > 0 && shows_after_another(it) => {
                format!("{it}")
            }
            Some(it) => format!("{}", it.escape_debug()),
        };
        rest = &rest[character.map_or(1, char::len_utf8)..];
    }
    quote + "`"
}

/// Accents and vowel signs do, although they are escaped where they stand alone.
fn shows_after_another(character: char) -> bool {
    let pair = format!("a{character}");
    format!("{}", pair.escape_debug()) == pair
}

/// "a, b or c".
fn choice(wordings: &[&str]) -> String {
    let shown = if wordings.len() > LONGEST_LIST { LONGEST_LIST - 2 } else { wordings.len() };
    let mut list = String::from(if wordings.is_empty() { "nothing" } else { "" });
    for (at, wording) in wordings.iter().enumerate().take(shown) {
        let joint = match at {
            0 => "",
            _ if at + 1 == wordings.len() => " or ",
            _ => ", ",
        };
        list = format!("{list}{joint}{wording}");
    }
    if shown < wordings.len() { format!("{list} or one of {} others", wordings.len() - shown) } else { list }
}
