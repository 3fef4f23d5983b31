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

/// Tokens that could be supposed in a row, and where they lead.
pub(super) type Insertion = (Vec<u16>, Fork);

impl Recovery<'_, '_, '_> {
    /// The repairs at a site that have just so many edits, and may well be confirmed.
    pub(super) fn edits(&mut self, site: &Site, edits: usize, attempts: &mut Vec<Attempt>) {
        self.edits_before(site, edits, CONFIRMATION, attempts);
    }

    /// The same, where it is enough that so many `tokens` parse after them.
    fn edits_before(&mut self, site: &Site, edits: usize, tokens: usize, attempts: &mut Vec<Attempt>) {
        let mut removals = vec![(0, Removal::Nothing)];
        let (mut end, is_indentation) = (site.token.start, self.is_indentation(site.token.kind));
        for count in (1..=edits).filter(|_| !is_indentation) {
            let Some(next) = self.end_of_token(site, end) else { break };
            end = next;
            removals.push((count, Removal::Until(end)));
        }
        let mut insertions = self.insertions(&site.head.fork, edits);
        // They would drop the line's own indentation at no cost. Those are `realignments`.
        insertions
            .retain(|(kinds, _)| !(is_indentation && kinds.iter().any(|&kind| self.is_indentation(kind))));
        for (count, removal) in removals.into_iter().rev() {
            let is_wanted = |(kinds, _): &&Insertion| {
                kinds.len().max(count) == edits && (count != 1 || kinds[..] != [site.token.kind])
            };
            let first = attempts.len();
            self.replacements(site, removal, &mut insertions.iter().filter(is_wanted), tokens, attempts);
            let more = FURTHER_EDIT * (edits as Cost - 1) + REMOVAL * count.saturating_sub(1) as Cost;
            attempts[first..].iter_mut().for_each(|attempt| attempt.cost += more);
        }
    }

    /// A removal with each of some insertions, leaving out most of those after which so many `tokens` do not parse.
    pub(super) fn replacements(
        &mut self,
        site: &Site,
        removal: Removal,
        insertions: &mut dyn Iterator<Item = &Insertion>,
        tokens: usize,
        attempts: &mut Vec<Attempt>,
    ) {
        let (mut sequel, last_step) = (None, self.clock() + STEPS_A_SEARCH / 2);
        for (kinds, fork) in insertions {
            let repair = || Repair::new(site, removal, kinds.clone());
            if kinds.len() > 1 && self.clock() > last_step {
                continue;
            }
            if self.are_plain(kinds) {
                let sequel = sequel.get_or_insert_with(|| self.sequel(site, &repair(), tokens));
                if self.surely_rejects(fork, sequel) {
                    continue;
                }
            }
            let needs_same_line = self.needs_same_line(fork, site.token.kind);
            attempts.extend(self.attempt(site, Repair { needs_same_line, ..repair() }));
        }
    }

    /// Whether a `same_line` could stand between a fork and a token.
    fn needs_same_line(&self, fork: &Fork, kind: u16) -> bool {
        self.input.tables.empties().any(|empty| {
            empty.flags & ON_SAME_LINE != 0
                && empty.before.contains(kind)
                && self.stack.admits(fork, empty.kind)
        })
    }

    /// The ways to suppose up to so many tokens, each before the longer ones that start with it.
    pub(super) fn insertions(&self, fork: &Fork, longest: usize) -> Vec<Insertion> {
        let (mut kinds, mut most) = (self.insertable.clone(), usize::MAX);
        if longest > 1 {
            kinds = sorted_by(kinds, |&kind| self.habits.rarity(self.input.tables, kind).into());
            most = MOST_CHOICES / (longest - 1);
        }
        let (mut all, mut pending) = (Vec::new(), vec![(Vec::new(), fork.clone())]);
        while let Some((inserted, fork)) = pending.pop() {
            if inserted.len() < longest {
                let longer = |&kind: &u16| {
                    let after = self.stack.after_markers(&fork, kind, &mut Vec::new())?;
                    Some(([&inserted[..], &[kind]].concat(), after))
                };
                let first = pending.len();
                pending.extend(kinds.iter().filter_map(longer).take(most));
                pending[first..].reverse();
            }
            all.push((inserted, fork));
        }
        all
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
        self.edits_before(error, 1, 1, &mut firsts);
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
