//! The cheapest repairs by inserting, deleting and replacing tokens, each of which costs one.
//!
//! This follows Diekmann and Tratt's CPCT+, with steps for a budget in place of time. A mistake often shows only a
//! few tokens later, so single edits are also tried before the rejected token, as Burke and Fisher do.

use alloc::vec;
use alloc::vec::Vec;

use syntagme_tables::parser::ON_SAME_LINE;

use super::repair::{Removal, Repair};
use super::{Attempt, CONFIRMATION, Recovery, Run, STEPS_A_SEARCH, Site};
use crate::driver::stack::Fork;
use crate::driver::step::Fed;
use crate::lexeme::Irregular;

const HIGHEST_COST: usize = 3;

impl Recovery<'_, '_, '_> {
    /// The repairs at a site that cost just so much.
    pub(super) fn edits(&mut self, site: &Site, cost: usize, attempts: &mut Vec<Attempt>) {
        let last_step = self.clock() + STEPS_A_SEARCH / 2;
        let mut removals = vec![(0, Removal::Nothing)];
        let is_layout = |kinds: [u16; 3]| {
            kinds[1..].contains(&site.token.kind)
                || site.token.kind == Irregular::BadDedent.kind(self.input.tables.end)
        };
        if self.input.scanner.automaton.layout.is_some_and(is_layout) && site.token.start < self.input.len() {
            removals.extend([(1, Removal::Block), (1, Removal::Indentation)]);
        }
        let mut end = site.token.start;
        for count in 1..=cost {
            let Some(next) = self.end_of_token(site, end) else { break };
            end = next;
            removals.push((count, Removal::Until(end)));
        }
        for (count, removal) in removals.into_iter().rev() {
            let mut pending = vec![(Vec::new(), site.head.fork.clone())];
            while let Some((inserted, fork)) = pending.pop().filter(|_| cost == 1 || self.clock() < last_step)
            {
                let is_same = count == 1 && inserted == [site.token.kind];
                if inserted.len().max(count) == cost && !is_same {
                    attempts.extend(self.attempt(site, Repair::new(site, removal, inserted.clone())));
                }
                if inserted.len() < cost {
                    pending.extend(
                        self.insertions(&fork)
                            .into_iter()
                            .rev()
                            .map(|(kind, fork)| ([&inserted[..], &[kind]].concat(), fork)),
                    );
                }
            }
        }
    }

    /// The tokens that could be supposed next, with where they lead.
    pub(super) fn insertions(&self, fork: &Fork) -> Vec<(u16, Fork)> {
        let tables = self.input.tables;
        // A look-ahead's marker is among them, since the mistake may be what made it fail.
        let is_pointless = |&kind: &u16| {
            tables.is_implied(kind)
                || tables.empties().any(|it| it.kind == kind && it.flags & ON_SAME_LINE != 0)
        };
        let kinds = (0..tables.end).filter(|kind| !is_pointless(kind));
        kinds
            .filter_map(|kind| Some((kind, self.stack.after_markers(fork, kind, &mut Vec::new())?)))
            .collect()
    }

    /// The end of the first token with text from a position on. A run of text that is no token counts as one.
    pub(super) fn end_of_token(&mut self, site: &Site, from: usize) -> Option<usize> {
        let (tables, mut lexeme) = (self.input.tables, site.token);
        self.input.restore(site.head.position.mark);
        let mut scan = |at| self.input.scan(at, &mut |kind| self.stack.admits(&site.head.fork, kind), &[]);
        if from > lexeme.start || lexeme.start == lexeme.end {
            lexeme = scan(from);
        }
        while tables.is_skipped(lexeme.kind) {
            lexeme = scan(lexeme.end);
        }
        let is_junk = |kind| tables.irregular(kind).is_some() && !tables.is_skipped(kind);
        while is_junk(lexeme.kind)
            && let Some(next) = Some(scan(lexeme.end)).filter(|next| is_junk(next.kind))
        {
            lexeme = next;
        }
        (lexeme.kind != tables.end).then_some(lexeme.end)
    }

    /// The best repair of more than one edit at the error, if there is one.
    pub(super) fn dearer(&mut self, error: &Site) -> Option<Attempt> {
        for cost in (2..=HIGHEST_COST).filter(|_| error.token.start < self.input.len()).collect::<Vec<_>>() {
            let mut attempts = Vec::new();
            if self.has_steps() {
                self.edits(error, cost, &mut attempts);
            }
            if cost == 2 && self.has_steps() {
                self.pairs(error, &mut attempts);
            }
            if let Some(best) = self.race(attempts) {
                return Some(best);
            }
        }
        None
    }

    /// Single edits that work once another is made a token or two later. That one is for an error of its own.
    fn pairs(&mut self, error: &Site, attempts: &mut Vec<Attempt>) {
        let (mut firsts, last_step) = (Vec::new(), self.clock() + STEPS_A_SEARCH / 2);
        self.edits(error, 1, &mut firsts);
        for mut first in self.likeliest_first(firsts) {
            for _ in 1..CONFIRMATION {
                if self.clock() > last_step || self.advance(&mut first.head, Run::Trial).1 != Fed::Shifted {
                    break;
                }
                let site = Site {
                    step: error.step,
                    token: self.pull(&first.head, Run::Trial),
                    head: first.head.clone(),
                };
                let mut seconds = Vec::new();
                self.edits(&site, 1, &mut seconds);
                attempts
                    .extend(seconds.into_iter().map(|second| Attempt { head: second.head, ..first.clone() }));
            }
        }
    }
}
