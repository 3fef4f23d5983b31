//! The last resort: skips to a token that an enclosing rule can use.
//!
//! As in Röhrich's method, the shortest continuation of the text read so far passes through the end
//! of every open rule. Parsing resumes at a token that fits somewhere along it, and the part of the
//! continuation before that place is inserted.

use alloc::vec;
use alloc::vec::Vec;

use super::continuation::Exits;
use super::cost::{BIT, Cost};
use super::outline::starts_line;
use super::race::FURTHER_ERROR;
use super::repair::{Removal, Repair};
use super::{Attempt, Recovery, Site};
use crate::driver::step::Fed;

/// How far out parsing may resume, in tokens inserted and in places of the stack looked at.
const MOST_INSERTED: usize = 24;
const MOST_PLACES: usize = 200;

/// How many more line breaks are tried once a way has been found, within so many tokens.
const MOST_LINES: usize = 3;
const MOST_SKIPPED: usize = 40;

impl Recovery<'_, '_, '_> {
    /// The ways to resume that skip and insert the fewest tokens, and those at the next line breaks. Unless it
    /// `must_find` one, it does not look far.
    pub(super) fn skips(&mut self, error: &Site, must_find: bool, attempts: &mut Vec<Attempt>) {
        if !must_find && !self.has_steps() {
            return;
        }
        let (tables, near) = (self.input.tables, self.continuation(error, MOST_PLACES));
        let mut stops = vec![error.head.fork.clone()];
        for &kind in near.iter().take(MOST_INSERTED) {
            let Some(next) = self.stack.after(&stops[stops.len() - 1], kind) else { break };
            stops.push(next);
        }
        // By kind, the stops that admit it.
        let mut fitting: Vec<Option<Vec<usize>>> = vec![None; tables.error_kind().into()];
        let (mut least, mut at, mut skipped) =
            (if must_find { usize::MAX } else { MOST_SKIPPED }, error.token.start, 0);
        let mut last_unwinding = 0;
        let mut lines_left = if self.has_steps() { MOST_LINES } else { 0 };
        while at < self.input.len() && (skipped <= least || (lines_left > 0 && skipped <= MOST_SKIPPED)) {
            self.input.restore(error.head.position.mark);
            let token = self.input.scan(at, &mut |kind| self.stack.admits(&stops[0], kind), &[]);
            at = token.end;
            if tables.is_skipped(token.kind) {
                continue;
            }
            let bytes = self.input.scanner.bytes;
            let is_at_break =
                lines_left > 0 && (starts_line(bytes, token).is_some() || bytes.get(at - 1) == Some(&b'\n'));
            lines_left -= usize::from(is_at_break);
            let kinds =
                core::iter::successors(Some(token.kind), |&kind| self.input.scanner.automaton.fallback(kind));
            let fits = |&stop: &usize| {
                kinds
                    .clone()
                    .any(|kind| self.stack.after_markers(&stops[stop], kind, &mut Vec::new()).is_some())
            };
            let fits = fitting[usize::from(token.kind)]
                .get_or_insert_with(|| (0..stops.len()).filter(fits).collect());
            for &stop in fits.iter() {
                let removal = if skipped == 0 {
                    Removal::Nothing
                } else {
                    Removal::Until(self.before_blanks(error, token.start))
                };
                let attempt = (skipped + stop <= least || is_at_break)
                    .then(|| self.attempt(error, Repair::new(error, removal, near[..stop].to_vec())));
                if let Some(attempt) = attempt.flatten().filter(|attempt| self.is_confirmed(attempt)) {
                    least = least.min(skipped + stop);
                    let cost = match skipped + stop {
                        1 => attempt.cost,
                        edits => FURTHER_ERROR + 2 * BIT * edits.min(MOST_SKIPPED) as Cost,
                    };
                    attempts.push(Attempt { cost, ..attempt });
                }
            }
            // That takes as long as the stack is high, so as many tokens pay for it.
            let is_stuck =
                least == usize::MAX && skipped >= last_unwinding + error.head.fork.height().max(MOST_SKIPPED);
            if is_stuck && starts_line(bytes, token).is_some() {
                last_unwinding = skipped;
                if let Some(attempt) = self.unwind(error, token.start) {
                    return attempts.push(attempt);
                }
            }
            skipped += 1;
        }
    }

    /// Resumes at a position in one of the outermost rules, however many are open inside them.
    fn unwind(&mut self, error: &Site, at: usize) -> Option<Attempt> {
        let (all, removal) =
            (self.continuation(error, usize::MAX), Removal::Until(self.before_blanks(error, at)));
        (MOST_INSERTED + 1..=all.len()).rev().take(MOST_INSERTED).find_map(|stop| {
            let attempt = self.attempt(error, Repair::new(error, removal, all[..stop].to_vec()))?;
            self.is_confirmed(&attempt).then_some(Attempt { cost: FURTHER_ERROR, ..attempt })
        })
    }

    /// Where a removal ends that is to leave the token at `at`.
    fn before_blanks(&self, error: &Site, at: usize) -> usize {
        let removed = self.input.scanner.bytes.get(error.token.start..at);
        removed.map_or(at, |removed| {
            error.token.end.max(error.token.start + removed.trim_ascii_end().len()).min(at)
        })
    }

    /// Drops the rejected token, or all the rest of the text, without asking whether that helps.
    pub(super) fn give_up(&mut self, error: &Site, drops_all: bool) -> Attempt {
        let repair = match self.end_of_token(error, error.token.start).filter(|_| !drops_all) {
            Some(end) => Repair::new(error, Removal::Until(end), Vec::new()),
            None => {
                let (mut rest, mut fork) = (self.continuation(error, usize::MAX), error.head.fork.clone());
                // If even the continuation is refused, a tree gets an error node for its root.
                rest.truncate(
                    rest.iter().take_while(|&&kind| self.stack.feed(&mut fork, kind) == Fed::Shifted).count(),
                );
                let is_at_end = error.token.start == self.input.len() && !rest.is_empty();
                let removal = if is_at_end {
                    Removal::Nothing
                } else {
                    Removal::Until(self.before_blanks(error, self.input.len()))
                };
                Repair { is_final: true, ..Repair::new(error, removal, rest) }
            }
        };
        Attempt::untried(error, repair)
    }

    fn continuation(&mut self, error: &Site, most_places: usize) -> Vec<u16> {
        self.exits.get_or_insert_with(|| Exits::new(self.stack.tables)).continuation(
            &self.stack,
            &error.head.fork,
            most_places,
        )
    }
}
