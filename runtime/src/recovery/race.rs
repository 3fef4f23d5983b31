//! Chooses among repairs by how far parsing then gets, and how well it agrees with the indentation.
//!
//! They read on side by side until one is left. That may be far, but the next error is no nearer,
//! so no token after this one is raced over twice.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::repair::Removal;
use super::{Attempt, CONFIRMATION, Recovery, Run};
use crate::driver::step::Fed;

/// How many may go on once those that behave alike have been found.
const MOST_RUNNERS: usize = 24;

/// After so many tokens, a repair has shown that it works, and the layout may decide against it.
const PROVEN: usize = 30;

/// The further the better, then the less strain, then the likelier.
type Score = (usize, Reverse<usize>, Reverse<usize>);

impl Recovery<'_, '_, '_> {
    /// The best repair, unless none is confirmed by the tokens after it.
    pub(super) fn race(&mut self, attempts: Vec<Attempt>) -> Option<Attempt> {
        let mut runners: Vec<(usize, Attempt)> =
            self.likeliest_first(attempts).into_iter().enumerate().collect();
        let mut best: Option<(Score, Attempt)> = None;
        let mut horizon = runners.iter().map(|(_, runner)| position(runner)).min()?;
        let first_stride = if self.input.outside.is_some() { 1 } else { 8 };
        loop {
            // Runners in equal states have the same future. Comparing them costs, so it gets rarer away from the error.
            horizon += first_stride.max(horizon.abs_diff(self.error.start) / 4);
            let mut alive = BTreeMap::new();
            for (rank, mut runner) in core::mem::take(&mut runners) {
                let end = self.run_to(&mut runner, horizon);
                let score =
                    (end.unwrap_or(usize::MAX), Reverse(runner.head.position.outline.strain), Reverse(rank));
                if end.is_none() {
                    let (mark, fork) = (runner.head.position.mark, runner.head.fork.clone());
                    let key = (
                        mark.progress.at,
                        mark.progress.behind.last,
                        mark.open,
                        fork,
                        runner.passed.min(CONFIRMATION),
                    );
                    if alive.get(&key).is_none_or(|(known, _)| score > *known) {
                        alive.insert(key, (score, runner));
                    }
                } else if runner.passed >= CONFIRMATION
                    && best.as_ref().is_none_or(|(known, _)| score > *known)
                {
                    best = Some((score, runner));
                }
            }
            let mut ranking: BinaryHeap<(Score, usize)> = BinaryHeap::new();
            let mut alive: Vec<Option<Attempt>> = (alive.into_values().enumerate())
                .map(|(at, (score, runner))| {
                    ranking.push((score, at));
                    Some(runner)
                })
                .collect();
            let fewest_passed = alive.iter().flatten().map(|runner| runner.passed).min().unwrap_or(0);
            let least_strain = ranking.peek().map(|((_, strain, _), _)| *strain);
            while let Some(((_, strain, Reverse(rank)), at)) = ranking.pop() {
                let is_outrun = (fewest_passed > CONFIRMATION && runners.len() >= MOST_RUNNERS)
                    || (fewest_passed > PROVEN && Some(strain) < least_strain);
                runners.extend(alive[at].take().filter(|_| !is_outrun).map(|runner| (rank, runner)));
            }
            let is_ahead =
                |runner: &Attempt| best.as_ref().is_none_or(|((end, ..), _)| *end < position(runner));
            match &runners[..] {
                [] => return best.map(|(_, runner)| runner),
                [(_, leader), others @ ..]
                    if leader.passed >= CONFIRMATION
                        && is_ahead(leader)
                        && (others.is_empty() || !self.has_steps()) =>
                {
                    return Some(runners.swap_remove(0).1);
                }
                _ if !self.has_steps() => {
                    runners.retain(|(_, runner)| runner.passed > 0 || position(runner) >= self.error.start)
                }
                _ => {}
            }
        }
    }

    /// Reads on to a position. Gives the start of the token that stops it before that, or more than any if it accepts.
    fn run_to(&mut self, runner: &mut Attempt, horizon: usize) -> Option<usize> {
        while position(runner) < horizon {
            match self.advance(&mut runner.head, Run::Trial) {
                (token, Fed::Shifted) => {
                    runner.passed += usize::from(token.start >= self.error.start && token.start < token.end)
                }
                (token, Fed::Rejected) => return Some(token.start),
                (_, Fed::Accepted) => {
                    runner.passed = usize::MAX;
                    return Some(usize::MAX);
                }
            }
        }
        None
    }

    /// A heap is far less code than a slice's sort, and every user compiles this.
    pub(super) fn likeliest_first(&self, attempts: Vec<Attempt>) -> Vec<Attempt> {
        let mut heap: BinaryHeap<_> =
            attempts.iter().enumerate().map(|(at, attempt)| Reverse((self.oddness(attempt), at))).collect();
        let mut attempts: Vec<Option<Attempt>> = attempts.into_iter().map(Some).collect();
        core::iter::from_fn(|| attempts[heap.pop()?.0.1].take()).collect()
    }

    /// Orders repairs by how likely they are to be what the writer meant.
    fn oddness(&self, attempt: &Attempt) -> (bool, bool, Reverse<usize>, usize, Reverse<usize>) {
        let (tables, repair) = (self.input.tables, &attempt.repair);
        let weight = |&kind: &u16| match tables.spelling(kind) {
            _ if tables.is_closer(kind) => 1,
            Some("," | ";") => 1,
            None if tables.is_marker(kind) => 5,
            None => 3,
            Some(_) => 4,
        };
        let removed = match repair.removal {
            Removal::Nothing => 0,
            Removal::Until(end) if end > repair.token.end => 4,
            _ => 2,
        };
        let mends_spelling = match (repair.removal, &repair.inserted[..]) {
            (Removal::Until(end), &[kind]) => {
                let text = self.input.scanner.bytes.get(repair.token.start..end).unwrap_or_default();
                tables.spelling(kind).is_some_and(|word| is_misspelt(text, word.as_bytes()))
            }
            _ => false,
        };
        let frequency = repair.inserted.iter().map(|&kind| self.counts[usize::from(kind)]).sum();
        (
            !mends_spelling,
            repair.is_cut,
            Reverse(attempt.step),
            removed + repair.inserted.iter().map(weight).sum::<usize>(),
            Reverse(frequency),
        )
    }
}

fn position(runner: &Attempt) -> usize {
    runner.head.position.mark.progress.at
}

/// Whether a text is a keyword but for its case, one letter, or two that changed places.
fn is_misspelt(text: &[u8], word: &[u8]) -> bool {
    let is_same = |(ours, theirs): &(&u8, &u8)| ours.eq_ignore_ascii_case(theirs);
    let prefix = text.iter().zip(word).take_while(is_same).count();
    let suffix = text[prefix..].iter().rev().zip(word[prefix..].iter().rev()).take_while(is_same).count();
    let is_near = match (&text[prefix..text.len() - suffix], &word[prefix..word.len() - suffix]) {
        ([a, b], [c, d]) => (a, b) == (d, c),
        (ours, theirs) => ours.len() <= 1 && theirs.len() <= 1,
    };
    is_near && word.len() > 2 && word.iter().all(u8::is_ascii_alphabetic)
}
