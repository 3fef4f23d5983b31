//! Repairs for a mistake that has made a look-ahead fail.
//!
//! The parser has then taken another alternative, and may reject a token that is right, well before the mistake. So the
//! look-ahead's marker is supposed, and the mistake is mended in the alternative that was meant. The two are one error.

use alloc::vec;
use alloc::vec::Vec;

use super::choice::{CLOSE, REACH};
use super::cost::BIT;
use super::repair::{Removal, Repair};
use super::{Attempt, Recovery, Run, Site, Stale};
use crate::driver::stack::Stack;
use crate::driver::step::Fed;
use crate::driver::tables::Empty;

/// How many tokens before the error a look-ahead may start, and how many of each kind are tried.
const FURTHEST: usize = 400;
const MOST_TRIED: usize = 4;

impl Recovery<'_, '_, '_> {
    /// No step before `first` may change.
    pub(super) fn look_aheads(&mut self, error: &Site, first: usize, attempts: &mut Vec<Attempt>) {
        for Empty { kind: marker, entry, before, .. } in self.input.tables.empties() {
            let Some(entry) = entry else { continue };
            let may_start = |&step: &usize| {
                !self.history[step].is_repair && before.contains(self.history[step].token.kind)
            };
            let steps = Vec::from_iter((first..error.step).rev().take(FURTHEST).filter(may_start));
            let mut sites = Vec::from_iter(before.contains(error.token.kind).then(|| error.clone()));
            sites.extend(self.history.sites(&self.stack, &steps));
            sites.retain(|site| self.stack.admits(&site.head.fork, marker));
            for site in sites.iter().take(MOST_TRIED) {
                let Some(failure) = self.failure_of_look_ahead(site, entry) else { continue };
                let repair =
                    Repair { failed_at: Some(failure), ..Repair::new(site, Removal::Nothing, vec![marker]) };
                let next = self.made.get(site.head.position.repairs_passed);
                let is_mended = next.is_some_and(|next| repair.is_explained_by(next.repair.token));
                if (is_mended || self.history.first_from(failure) + REACH >= error.step)
                    && let Some(forced) = self.attempt(site, repair)
                {
                    self.mend_alternative(&forced, failure, attempts);
                    attempts.push(Attempt { cost: if is_mended { BIT } else { forced.cost }, ..forced });
                }
            }
        }
    }

    /// Where the token starts that the look-ahead at a site cannot read.
    fn failure_of_look_ahead(&mut self, site: &Site, entry: usize) -> Option<usize> {
        let (end, mut stack) = (self.input.tables.end, Stack::new(self.input.tables, entry));
        let mut fork = stack.fork();
        self.input.restore(site.head.position.mark);
        let failure = loop {
            let token = self.input.pull(&mut |kind| stack.admits(&fork, kind), &mut Stale(self.recorder));
            if stack.advance(&mut fork, token.kind) != Fed::Shifted {
                break Some(token.start);
            }
            if stack.admits(&fork, end) {
                break None;
            }
            self.input.take(token);
        };
        self.spent += stack.steps();
        failure
    }

    /// The single edits that let the alternative go on, if it too is rejected by the position of `failure`.
    ///
    /// They only enter the race on the marker's behalf. The edit is chosen afresh when the parser gets there.
    fn mend_alternative(&mut self, forced: &Attempt, failure: usize, attempts: &mut Vec<Attempt>) {
        let (mut head, mut last_sites) = (forced.head.clone(), Vec::new());
        loop {
            let before = head.clone();
            let (token, fed) = self.advance(&mut head, Run::Trial);
            if fed == Fed::Accepted || token.start > failure {
                return;
            }
            if head.position.repairs_passed > before.position.repairs_passed {
                last_sites.clear();
            } else {
                last_sites.truncate(CLOSE);
                last_sites.insert(0, Site { step: forced.step, head: before, token });
            }
            if fed == Fed::Rejected {
                break;
            }
        }
        let mut edits = Vec::new();
        last_sites.iter().for_each(|site| self.single_edits(site, &mut edits));
        let on_behalf = |edit: Attempt| Attempt { head: edit.head, cost: edit.cost + BIT, ..forced.clone() };
        attempts.extend(edits.into_iter().map(on_behalf));
    }
}
