//! The cheapest repairs by inserting, deleting and replacing tokens, each of which costs one.
//!
//! This follows Diekmann and Tratt's CPCT+, with steps for a budget in place of time. A mistake often shows only a
//! few tokens later, so single edits are also tried before the rejected token, as Burke and Fisher do.

use alloc::vec;
use alloc::vec::Vec;

use syntagme_tables::parser::ON_SAME_LINE;

use super::cost::{Cost, FURTHER_EDIT, REMOVAL};
use super::race::sorted_by;
use super::repair::{Removal, Repair};
use super::{Attempt, CONFIRMATION, Recovery, Run, STEPS_A_SEARCH, Site};
use crate::driver::stack::Fork;
use crate::driver::step::Fed;

const MOST_EDITS: usize = 3;

/// In a repair of two edits, each is one of so many likeliest. With three there are half as many.
const MOST_CHOICES: usize = 10;

impl Recovery<'_, '_, '_> {
    /// The repairs at a site that cost just so much.
    pub(super) fn edits(&mut self, site: &Site, cost: usize, attempts: &mut Vec<Attempt>) {
        let last_step = self.clock() + STEPS_A_SEARCH / 2;
        let mut removals = vec![(0, Removal::Nothing)];
        let (mut end, is_indentation) = (site.token.start, self.is_indentation(site.token.kind));
        for count in (1..=cost).filter(|_| !is_indentation) {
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
                    let attempt = self.attempt(site, Repair::new(site, removal, inserted.clone()));
                    let more = FURTHER_EDIT * (cost as Cost - 1) + REMOVAL * count.saturating_sub(1) as Cost;
                    attempts.extend(attempt.map(|attempt| Attempt { cost: attempt.cost + more, ..attempt }));
                }
                if inserted.len() < cost {
                    let mut choices = self.insertions(&fork);
                    if cost > 1 {
                        choices = sorted_by(choices, |&(kind, _)| {
                            self.habits.rarity(self.input.tables, kind).into()
                        });
                        choices.truncate(MOST_CHOICES / (cost - 1));
                    }
                    pending.extend(
                        choices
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
        let kinds = (0..tables.end).filter(|kind| !tables.is_skipped(*kind) && !is_pointless(kind));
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

    /// The repairs of more than one edit at the error.
    pub(super) fn dearer(&mut self, error: &Site, attempts: &mut Vec<Attempt>) {
        if error.token.start < self.input.len() && self.has_steps() {
            self.pairs(error, attempts);
            (2..=MOST_EDITS).for_each(|count| self.edits(error, count, attempts));
        }
    }

    /// Single edits that work once another is made a token or two later. That one is for an error of its own.
    fn pairs(&mut self, error: &Site, attempts: &mut Vec<Attempt>) {
        let (mut firsts, last_step) = (Vec::new(), self.clock() + STEPS_A_SEARCH / 2);
        self.edits(error, 1, &mut firsts);
        for mut first in sorted_by(firsts, |first| first.cost.into()).into_iter().take(MOST_CHOICES) {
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
                attempts.extend(seconds.into_iter().map(|second| Attempt {
                    head: second.head,
                    cost: first.cost + second.cost + FURTHER_EDIT,
                    ..first.clone()
                }));
            }
        }
    }
}
