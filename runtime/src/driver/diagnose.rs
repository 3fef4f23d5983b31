//! The cold path of a generated parser, which only knows that it stopped.
//!
//! The input is run again through the tables, without actions, so that the error does not depend on
//! the engine and costs valid input nothing.

use alloc::string::String;
use core::ops::Range;

use super::input::{Hooks, Input, NoHooks};
use super::report::{Blame, Openers, Reporter};
use super::rereading::Rereading;
use super::stack::{Fork, Stack};
use super::step::Fed;
use crate::error::{Error, ErrorKind, Stop};
use crate::failure::Failures;
use crate::lexeme::Lexeme;

/// A parser that runs no action, and stops at the first error.
pub(crate) struct Recognizer {
    stack: Stack,
    /// Always equal to the stack.
    fork: Fork,
    openers: Openers,
}

impl Recognizer {
    pub fn new(input: &Input<'_>, entry: usize) -> Self {
        let stack = Stack::new(input.tables, entry);
        Self { fork: stack.fork(), stack, openers: Openers::default() }
    }

    pub fn admits(&self, kind: u16) -> bool {
        self.stack.admits(&self.fork, kind)
    }

    /// Whether the input is whole, and nothing could go on with it.
    #[cfg(feature = "std")]
    pub fn is_finished(&self) -> bool {
        let end = self.stack.tables.end;
        self.admits(end) && !(0..end).any(|kind| self.admits(kind))
    }

    pub fn pull(&self, input: &mut Input<'_>, hooks: &mut dyn Hooks) -> Lexeme {
        input.pull(&mut |kind| self.admits(kind), hooks)
    }

    /// Takes a token that was pulled, unless it is rejected.
    pub fn take(&mut self, input: &mut Input<'_>, token: Lexeme) -> Fed {
        let fed = self.feed(token);
        if fed == Fed::Shifted {
            input.take(token);
        }
        fed
    }

    fn feed(&mut self, token: Lexeme) -> Fed {
        let fed = self.stack.advance(&mut self.fork, token.kind);
        if fed == Fed::Shifted {
            self.openers.shift(self.stack.tables, token);
        }
        fed
    }

    /// The error for a token that was rejected.
    #[cfg(any(feature = "std", all(feature = "tree", not(feature = "recovery"))))]
    pub fn error(&self, input: &mut Input<'_>, token: Lexeme) -> Error {
        let found = input.found(token);
        self.unexpected(input, found)
    }

    fn unexpected(&self, input: &Input<'_>, found: Lexeme) -> Error {
        let blame = self.openers.0.last().map_or(Blame::Nothing, |&opener| Blame::Innermost(opener));
        Reporter::new(input).unexpected(input, &self.stack, &self.fork, found, blame)
    }
}

impl<'a> Input<'a> {
    /// The tokens as the parser would take them, with the empty ones. After an error, every token takes part.
    pub fn tokens(mut self, entry: usize) -> impl Iterator<Item = Lexeme> + 'a {
        let mut recognizer = Some(Recognizer::new(&self, entry));
        core::iter::from_fn(move || {
            if let Some(parser) = &mut recognizer {
                let (mark, token) = (self.mark(), parser.pull(&mut self, &mut NoHooks));
                match parser.take(&mut self, token) {
                    Fed::Shifted => return Some(token),
                    Fed::Accepted => return None,
                    Fed::Rejected => {
                        recognizer = None;
                        self.restore(mark);
                        // The lexer alone would not find it again.
                        if self.tables.is_implied(token.kind) {
                            return Some(token);
                        }
                    }
                }
            }
            let token = self.next_token(&mut |_| true, &mut NoHooks);
            self.take(token);
            (token.kind != self.tables.end).then_some(token)
        })
    }

    /// The error for a parse that stopped. `failures` are those of actions, and `refusals` those of an outside lexer.
    #[cold]
    pub fn diagnose<E, Finished>(
        mut self,
        rereading: Rereading,
        entry: usize,
        stop: Stop,
        mut failures: Failures<E>,
        refusals: Failures<E>,
        finish: impl Fn(Error, Option<E>) -> Finished,
    ) -> Finished {
        // A parser goes on after the action of a skip has failed.
        failures.truncate(1);
        let error = self.first_error(rereading, entry, stop, failures.last().map(|(span, _)| span.clone()));
        let cause = match error.kind() {
            ErrorKind::Action => failures.pop(),
            ErrorKind::Lexical => refusals.into_iter().find(|(span, _)| *span == error.span()),
            _ => None,
        };
        finish(error, cause.map(|(_, cause)| cause))
    }

    /// One engine may run an action before it has looked at the next token, and another after. So
    /// that they agree, a syntax error at that token comes before the action's error.
    fn first_error(
        &mut self,
        Rereading(steps): Rereading,
        entry: usize,
        stop: Stop,
        failure: Option<Range<usize>>,
    ) -> Error {
        steps.start(self);
        let mut recognizer = Recognizer::new(self, entry);
        let last = loop {
            let token = steps.pull(self, &mut |kind| recognizer.admits(kind));
            let span = self.span(token.start, token.end);
            // Tokens from outside can run out where the parser stopped reading: their spans may be empty,
            // and so do not always tell which is the last.
            if self.outside.is_some_and(|tokens| token.start == tokens.len())
                && (failure.is_some() || !matches!(stop, Stop::Fault))
            {
                break span;
            }
            let is_last = match (stop, &failure) {
                (Stop::Limit(_, at), _) => span.start >= at,
                (Stop::Fault, Some(failure)) => span.end > failure.end,
                (Stop::Fault, None) => false,
            };
            match recognizer.feed(token) {
                Fed::Rejected => {
                    let found = steps.found(self, token);
                    return recognizer.unexpected(self, found);
                }
                Fed::Shifted if !is_last => steps.take(self, token),
                _ => break span,
            }
        };
        let reporter = Reporter::new(self);
        match (stop, failure) {
            (Stop::Limit(limit, _), _) => reporter.past(limit, last),
            (Stop::Fault, Some(span)) => Error::new(ErrorKind::Action, reporter.place(span), String::new()),
            (Stop::Fault, None) => {
                let message =
                    String::from("the parser and its tables disagree, which is a fault in Syntagme");
                Error::new(ErrorKind::Syntax, reporter.place(last), message)
            }
        }
    }

    /// What an error says was found, for a token that was rejected: the longest match among all tokens without a
    /// condition, as long as that does not run on to another line.
    pub(crate) fn found(&mut self, token: Lexeme) -> Lexeme {
        let automaton = self.scanner.automaton;
        if token.start == token.end
            || !automaton.has_dependent_tokens()
            || automaton.is_conditional(token.kind)
        {
            return token;
        }
        let longest = self.scanner.scan(token.start, Some(&mut |kind| !automaton.is_conditional(kind)));
        let more = self.scanner.bytes.get(token.end..longest.end).unwrap_or_default();
        if more.is_empty() || more.contains(&b'\n') || longest.kind > automaton.end { token } else { longest }
    }
}
