//! Tokens with conditions, which are asked as late as possible.
//!
//! Until then the text has several readings, and the parser goes by the first that is acceptable. That is sound for
//! as long as all the acceptable ones would make the same moves.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::{Accepts, Hooks, Input};
use crate::lexeme::Lexeme;

#[derive(Clone, Copy)]
pub(super) struct Reading {
    token: Lexeme,
    /// What the parser would get: the token, or an empty one before it.
    outcome: Lexeme,
    is_acceptable: bool,
}

/// Where a look-ahead or the parser stood, where the token starts, and its kind.
type Question = (usize, usize, u16);

/// The conditions that held, so that a second reading for an error follows the first.
#[derive(Default)]
pub(super) struct Answers {
    log: Vec<Question>,
    replayed: Option<BTreeSet<Question>>,
}

impl Input<'_> {
    /// What the parser gets for a token that the lexer has found. It is a guess if [`is_unsettled`](Self::is_unsettled).
    pub(crate) fn decide(&mut self, token: Lexeme, accepts: Accepts<'_>, hooks: &mut dyn Hooks) -> Lexeme {
        if !self.automaton.is_conditional(token.kind) {
            let outcome = self.supply(token, accepts, hooks);
            return self.hand_out(token, outcome);
        }
        let (mut readings, mut refused, mut next) = (core::mem::take(&mut self.readings), Vec::new(), token);
        loop {
            if self.tables.is_skipped(next.kind)
                || self.automaton.layout.is_some_and(|[newline, ..]| next.kind == newline)
            {
                return self.decide_at_once(readings, next, accepts, hooks);
            }
            let outcome = self.supply(next, accepts, hooks);
            readings.push(Reading { token: next, outcome, is_acceptable: accepts(outcome.kind) });
            if !self.automaton.is_conditional(next.kind) {
                break;
            }
            if self.automaton.fallback(next.kind).is_none_or(|kind| self.automaton.is_contextual(kind)) {
                refused = readings.iter().map(|reading| reading.token.kind).collect();
            }
            next = self.next_best(next, accepts, &refused);
        }
        let guess = readings.iter().find(|reading| reading.is_acceptable).unwrap_or(&readings[0]).outcome;
        self.readings = readings;
        guess
    }

    /// The kind that it gives for a token that is otherwise its fallback, where no empty token can stand before either.
    #[inline(always)]
    pub(crate) fn hesitate(&mut self, token: Lexeme, accepts: impl Fn(u16) -> bool) -> u16 {
        let fallback = self.automaton.fallback(token.kind).unwrap_or(token.kind);
        for kind in [token.kind, fallback] {
            let token = Lexeme { kind, ..token };
            self.readings.push(Reading { token, outcome: token, is_acceptable: accepts(kind) });
        }
        if accepts(fallback) && !accepts(token.kind) { fallback } else { token.kind }
    }

    /// Where the text may be no token at all, there is no next token to go by.
    #[cold]
    fn decide_at_once(
        &mut self,
        readings: Vec<Reading>,
        last: Lexeme,
        accepts: Accepts<'_>,
        hooks: &mut dyn Hooks,
    ) -> Lexeme {
        if let Some(reading) = readings.iter().find(|reading| self.ask(reading.token, hooks)) {
            return self.hand_out(reading.token, reading.outcome);
        }
        let mut refused: Vec<u16> = readings.iter().map(|reading| reading.token.kind).collect();
        let mut next = self.scanner.nesting.filter(self.automaton, self.scanner.bytes, last);
        // A run of such skips must take no stack, so the token after them is asked about at once too.
        loop {
            while self.automaton.is_conditional(next.kind) && !self.ask(next, hooks) {
                refused.push(next.kind);
                next = self.lexeme(next.start, accepts, &refused);
            }
            if !self.tables.is_skipped(next.kind) {
                let outcome = self.supply(next, accepts, hooks);
                return self.hand_out(next, outcome);
            }
            self.skip(next, hooks);
            refused.clear();
            next = self.next_token(accepts, hooks);
        }
    }

    /// Whether the next token has conditions that have not been asked.
    #[inline(always)]
    pub fn is_unsettled(&self) -> bool {
        !self.readings.is_empty()
    }

    #[inline(always)]
    pub(crate) fn acceptable_readings(&self) -> impl Iterator<Item = u16> {
        self.readings.iter().filter(|reading| reading.is_acceptable).map(|reading| reading.outcome.kind)
    }

    /// Asks the conditions of an unsettled token. Gives what the parser gets, and whether that is acceptable.
    pub(crate) fn settle(&mut self, hooks: &mut dyn Hooks) -> (Lexeme, bool) {
        // Engines differ in the actions that they run before they reject a token. So that they agree on its name, no
        // condition is asked once all that is left would be rejected.
        let last = self.readings.len() - 1;
        let open =
            self.readings.iter().rposition(|reading| reading.is_acceptable).map_or(0, |at| last.min(at + 1));
        let at = (0..open).find(|&at| self.ask(self.readings[at].token, hooks)).unwrap_or_else(|| {
            (open..=last).rfind(|&at| self.readings[at].token.kind < self.tables.end).unwrap_or(last)
        });
        let Reading { token, outcome, is_acceptable } = self.readings[at];
        self.readings.clear();
        (self.hand_out(token, outcome), is_acceptable)
    }

    fn ask(&mut self, token: Lexeme, hooks: &mut dyn Hooks) -> bool {
        let question = (self.checks.origin.unwrap_or(token.start), token.start, token.kind);
        if let Some(replayed) = &self.answers.replayed {
            return replayed.contains(&question);
        }
        let holds = hooks.holds(token);
        if holds {
            self.answers.log.push(question);
        }
        holds
    }

    /// Goes back to the start, to read the text again with the answers that were given.
    pub fn replay(&mut self) {
        let mut replayed = BTreeSet::new();
        // One at a time, since collecting would compile a sort into every parser.
        self.answers.log.drain(..).for_each(|question| _ = replayed.insert(question));
        self.answers.replayed = Some(replayed);
        self.start_again();
    }

    pub(crate) fn start_again(&mut self) {
        self.restore(Default::default());
        self.readings.clear();
        (self.checks, self.stop) = Default::default();
    }
}
