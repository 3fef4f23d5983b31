//! Looks for a repair in widening rounds, and stops at the first whose winner is convincing.

use alloc::vec::Vec;

use super::cost::{BIT, Cost};
use super::outline::starts_line;
use super::race::Finish;
use super::repair::{Removal, Repair};
use super::{Attempt, PROVEN, Recovery, Site};

/// How many tokens before the rejected one are tried at first, and how many then.
pub(super) const CLOSE: usize = 2;
pub(super) const REACH: usize = 10;

/// The rest of the line is tried too, up to this many tokens back.
pub(super) const LONGEST_LINE: usize = 30;

/// A mistake seldom shows so many tokens later, unless it is in the brackets.
const FAR: usize = 300;

/// A repair that costs more may have a better rival further back.
const CHEAP: Cost = 10 * BIT;

impl Recovery<'_, '_, '_> {
    pub(super) fn choose_repair(&mut self, error: &Site, leaves: usize) -> Attempt {
        let (floor, awaited) = self.recorder.follower.as_ref().map_or((0, None), |follower| follower.floor());
        if let Some(kind) = awaited.filter(|_| leaves < floor) {
            // Rules have ended for this token as another kind, which a condition then denied.
            return Attempt::untried(
                error,
                Repair::new(error, Removal::Until(error.token.end), alloc::vec![kind]),
            );
        }
        // Trials ask conditions too early, so a repair can fail when it is really made.
        if self.repeats > 1 || self.input.stop.is_some() {
            return self.give_up(error, self.repeats > 2 || self.input.stop.is_some());
        }
        let first = self.history.first_with(floor);
        let sites = if self.has_steps() { self.near_sites(error, first) } else { Vec::new() };
        let (close, further) = sites.split_at(sites.len().min(CLOSE + 1));

        let mut attempts = Vec::new();
        close.iter().for_each(|site| self.single_edits(site, &mut attempts));
        let mut best = self.race(attempts, FAR);
        if !best.as_ref().is_some_and(|best| self.is_beyond_doubt(error, best)) && self.has_steps() {
            let mut attempts = Vec::from_iter(best.map(|best| best.attempt));
            further.iter().for_each(|site| self.single_edits(site, &mut attempts));
            self.suspects(error, first, &mut attempts);
            self.look_aheads(error, first, &mut attempts);
            best = self.race(attempts, PROVEN);
        }
        if best.as_ref().is_none_or(|best| best.passed < PROVEN) {
            let mut attempts = Vec::from_iter(best.map(|best| best.attempt));
            let must_find = attempts.is_empty();
            self.dearer(error, &mut attempts);
            self.skips(error, must_find, &mut attempts);
            best = self.race(attempts, PROVEN);
        }
        best.map_or_else(|| self.give_up(error, true), |best| best.attempt)
    }

    pub(super) fn single_edits(&mut self, site: &Site, attempts: &mut Vec<Attempt>) {
        self.edits(site, 1, attempts);
        self.realignments(site, attempts);
        self.quotes(site, attempts);
        self.drop_out_of_place(site, attempts);
    }

    /// Whether a repair is cheap, gets far, and leaves the brackets as they were and in line.
    fn is_beyond_doubt(&self, error: &Site, Finish { attempt, passed, outline }: &Finish) -> bool {
        let (tables, repair) = (self.input.tables, &attempt.repair);
        let removed = (repair.removal != Removal::Nothing).then_some(&repair.token.kind);
        let is_paired = |&kind: &u16| tables.is_closer(kind) || tables.closer(kind).is_some();
        let is_aligned = outline.misplaced <= error.head.position.outline.misplaced;
        let has_layout = self.input.scanner.automaton.layout.is_some();
        attempt.cost <= CHEAP
            && (*passed == usize::MAX || (*passed >= FAR && is_aligned && !has_layout))
            && !repair.inserted.iter().chain(removed).any(is_paired)
    }

    /// The error's own site and those of the tokens just before it, back to the last repair.
    fn near_sites(&self, error: &Site, first: usize) -> Vec<Site> {
        // A text that stops short is completed, and none of it is given up.
        let stops_short = error.token.start == self.input.len() && self.input.scanner.nesting.mode() == 0;
        let is_first =
            |step: usize| starts_line(self.input.scanner.bytes, self.history[step].token).is_some();
        let line = (first..error.step).rev().take(LONGEST_LINE).position(is_first).map_or(0, |back| back + 1);
        let reach = if stops_short { 0 } else { REACH.max(line) };
        let steps = (first..error.step).rev().take(reach).take_while(|&step| !self.history[step].is_repair);
        core::iter::once(error.clone())
            .chain(self.history.sites(&self.stack, &Vec::from_iter(steps)))
            .collect()
    }
}
