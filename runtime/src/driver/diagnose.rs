//! The cold path of a generated parser, which only knows that it stopped.
//!
//! The input is run again through the tables, without actions, so that the error does not depend on
//! the engine and costs valid input nothing.

use alloc::boxed::Box;
use alloc::string::{String, ToString};

use super::report::{Openers, Reporter};
use super::stack::{Fed, Stack};
use super::tables::Tables;
use crate::error::{Cause, Error, ErrorKind};
use crate::lexeme::Lexeme;

/// Why a generated parser stopped.
#[derive(Debug, Default)]
pub enum Stop {
    /// A syntax or lexical error, somewhere.
    #[default]
    Syntax,
    /// Nesting passed the limit.
    TooDeep {
        /// The first byte of the next token.
        at: usize,
        /// The limit.
        limit: usize,
    },
    /// An action failed.
    Action {
        /// The first byte of its alternative.
        start: usize,
        /// The byte after the last.
        end: usize,
        /// What it gave to `?`.
        error: Box<dyn core::error::Error + Send + Sync>,
    },
}

impl Tables {
    /// The error for a parse that stopped. `text` is `None` for tokens from outside.
    ///
    /// One engine may run an action before it has looked at the next token, and another after. So
    /// that they agree, a syntax error at that token comes before the action's error.
    #[cold]
    pub fn diagnose(
        &'static self,
        entry: usize,
        text: Option<&str>,
        lexemes: &mut dyn Iterator<Item = Lexeme>,
        stop: Stop,
    ) -> Error {
        let is_last = |token: Lexeme| match stop {
            Stop::Syntax => false,
            Stop::TooDeep { at, .. } => token.start >= at,
            Stop::Action { end, .. } => token.end > end,
        };
        let last = match self.replay(entry, text, lexemes, &is_last) {
            Ok(last) => last.start..last.end,
            Err(error) => return error,
        };
        let reporter = Reporter::new(self, text);
        match stop {
            Stop::TooDeep { limit, .. } => reporter.too_deep(last, limit),
            Stop::Action { start, end, error: cause } => {
                let mut error = Error::new(ErrorKind::Action, reporter.place(start..end), cause.to_string());
                error.0.cause = Some(Cause(cause.into()));
                error
            }
            Stop::Syntax => {
                let message =
                    String::from("the parser and its tables disagree, which is a fault in Syntagme");
                Error::new(ErrorKind::Syntax, reporter.place(last), message)
            }
        }
    }

    /// The first syntax or lexical error, whatever the nesting.
    #[cfg(all(feature = "tree", not(feature = "recovery")))]
    pub(crate) fn check(
        &'static self,
        entry: usize,
        text: Option<&str>,
        lexemes: &mut dyn Iterator<Item = Lexeme>,
    ) -> Result<(), Error> {
        self.replay(entry, text, lexemes, &|_| false).map(drop)
    }

    /// Runs through the end of input, or through a token that `is_last`, and gives that token.
    ///
    /// Tokens from outside can run out sooner, where the parser stopped reading: their spans may be empty,
    /// and so do not always tell which is the last.
    fn replay(
        &'static self,
        entry: usize,
        text: Option<&str>,
        lexemes: &mut dyn Iterator<Item = Lexeme>,
        is_last: &dyn Fn(Lexeme) -> bool,
    ) -> Result<Lexeme, Error> {
        let mut stack = Stack::new(self, entry);
        let mut fork = stack.fork();
        let mut openers = Openers::default();
        let mut token = Lexeme { kind: self.end, start: 0, end: 0 };
        loop {
            token = match (lexemes.next(), text) {
                (Some(next), _) => next,
                (None, Some(text)) => Lexeme { kind: self.end, start: text.len(), end: text.len() },
                (None, None) => return Ok(token),
            };
            if self.is_skipped(token.kind) {
                continue;
            }
            match stack.advance(&mut fork, token.kind) {
                Fed::Rejected => {
                    return Err(Reporter::new(self, text).unexpected(&stack, &fork, token, openers.0.pop()));
                }
                Fed::Shifted if !is_last(token) => openers.shift(self, token),
                _ => return Ok(token),
            }
        }
    }
}
