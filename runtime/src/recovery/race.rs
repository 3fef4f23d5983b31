//! Chooses among repairs by their costs, how far parsing then gets, and how well it agrees with the indentation.
//!
//! They read on side by side. One that falls may only have met the next mistake, so it still wins if those that get
//! further are far less likely. The race may be long, but the next error is hardly nearer than its end.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};

use super::choice::LONGEST_LINE;
use super::cost::{BIT, Cost};
use super::outline::Outline;
use super::{Attempt, CONFIRMATION, Head, PROVEN, Recovery, Run};
use crate::driver::step::Fed;

/// For each disagreement with the indentation.
const STRAIN: i64 = 4 * BIT as i64;

/// Valid text has strain too, so no more counts against the one that has read more of it.
const MOST_LATER_STRAIN: i64 = 4 * STRAIN;

/// What each token is worth that one repair reads and another does not, up to the cost of a whole further error.
const TOKEN: i64 = 3 * BIT as i64;
pub(super) const FURTHER_ERROR: Cost = 30 * BIT;

/// A runner that costs this much more than the leader is dropped.
const HOPELESS: i64 = 60 * BIT as i64;

/// How many runners are kept while the race is young, and how many later.
const MANY_RUNNERS: usize = 48;
const FEW_RUNNERS: usize = 12;

/// The winner, and how it fared.
pub(super) struct Finish {
    pub attempt: Attempt,
    /// How many tokens it read from the rejected one on; more than any if it read them all.
    pub passed: usize,
    pub outline: Outline,
}

struct Runner {
    /// That of its attempt.
    number: usize,
    head: Head,
    cost: Cost,
    passed: usize,
    has_finished: bool,
}

impl Runner {
    fn position(&self) -> usize {
        self.head.position.mark.progress.at
    }

    fn burden(&self) -> i64 {
        i64::from(self.cost) + STRAIN * self.head.position.outline.strain as i64
    }

    fn rank(&self) -> (i64, usize) {
        (self.burden(), self.number)
    }

    fn beats(&self, other: &Self) -> bool {
        let worth = (TOKEN * self.passed.abs_diff(other.passed).min(PROVEN) as i64).min(FURTHER_ERROR.into());
        let strain =
            STRAIN * (self.head.position.outline.strain as i64 - other.head.position.outline.strain as i64);
        let handicap = match self.passed.cmp(&other.passed) {
            // One has dropped the rejected token, which its cost already counts.
            _ if self.has_finished && other.has_finished && self.passed.abs_diff(other.passed) == 1 => strain,
            Ordering::Greater => strain.min(MOST_LATER_STRAIN) - worth,
            Ordering::Less => strain.max(-MOST_LATER_STRAIN) + worth,
            Ordering::Equal => strain,
        };
        (i64::from(self.cost) + handicap, self.number) < (other.cost.into(), other.number)
    }
}

impl Recovery<'_, '_, '_> {
    /// The best repair, unless none is confirmed by the tokens after it. Of equals, the first wins. One that has no rival
    /// left stops after `enough` tokens.
    pub(super) fn race(&mut self, mut attempts: Vec<Attempt>, enough: usize) -> Option<Finish> {
        let runner = |(number, attempt): (usize, &Attempt)| Runner {
            number,
            head: attempt.head.clone(),
            cost: attempt.cost,
            passed: 0,
            has_finished: false,
        };
        let runners = self.approach(attempts.iter().enumerate().map(runner).collect());
        let (mut runners, mut horizon, mut fallen) = (runners, self.error.start, None::<Runner>);
        while !runners.is_empty() {
            horizon += self.stride(horizon - self.error.start);
            runners = self.run_all(runners, horizon, &mut fallen);
            self.thin_out(&mut runners, &mut fallen, horizon);
            if fallen.is_none() && runners.len() == 1 {
                fallen = runners.pop_if(|only| only.passed >= enough);
            }
        }
        let Runner { number, head, passed, has_finished, .. } = fallen?;
        let passed = if has_finished { usize::MAX } else { passed };
        Some(Finish { attempt: attempts.swap_remove(number), passed, outline: head.position.outline })
    }

    /// Brings the runners up to the error. Those from far back get only a share of the steps, so that they never
    /// starve the others.
    fn approach(&mut self, runners: Vec<Runner>) -> Vec<Runner> {
        let mut waiting = sorted_by(runners, |runner| -(runner.position() as i64));
        let (started, share) = (self.clock(), self.steps_left(self.error.start) / 3);
        let near = self.history.start_of_last(LONGEST_LINE + 1).min(self.error.start);
        let (mut runners, mut horizon, mut last_start) = (Vec::new(), 0, 0);
        loop {
            let next_start = waiting.last().map_or(usize::MAX, Runner::position);
            let next_stop =
                if runners.is_empty() { usize::MAX } else { horizon + self.stride(horizon - last_start) };
            horizon = next_stop.min(next_start.saturating_add(self.stride(0))).max(horizon);
            if horizon >= self.error.start {
                runners.append(&mut waiting);
                return runners;
            }
            while let Some(runner) = waiting.pop_if(|runner| runner.position() < horizon) {
                runners.push(runner);
                last_start = horizon;
            }
            runners = self.run_all(runners, horizon, &mut None);
            let spent = self.clock() - started;
            if horizon < near && spent > share {
                runners = sorted_by(runners, Runner::burden);
                runners.truncate(if spent > 2 * share { 0 } else { FEW_RUNNERS });
            }
        }
    }

    /// How far to read before runners are compared again. That costs, so it gets rarer the further they have `come`.
    fn stride(&self, come: usize) -> usize {
        (come / 4).max(if self.input.outside.is_some() { 1 } else { 8 })
    }

    /// The runners that reach a position. Those in equal states have the same future, so only the best is kept.
    fn run_all(&mut self, runners: Vec<Runner>, horizon: usize, fallen: &mut Option<Runner>) -> Vec<Runner> {
        let mut alive = BTreeMap::new();
        for mut runner in runners {
            if self.run_to(&mut runner, horizon) {
                let (mark, fork) = (runner.head.position.mark, runner.head.fork.clone());
                let key = (mark.progress.at, mark.progress.behind.last, mark.open, fork);
                if alive.get(&key).is_none_or(|known: &Runner| runner.rank() < known.rank()) {
                    alive.insert(key, runner);
                }
            } else if runner.passed >= CONFIRMATION && fallen.as_ref().is_none_or(|best| runner.beats(best)) {
                *fallen = Some(runner);
            }
        }
        alive.into_values().collect()
    }

    fn thin_out(&self, runners: &mut Vec<Runner>, fallen: &mut Option<Runner>, horizon: usize) {
        *runners = sorted_by(core::mem::take(runners), Runner::burden);
        let Some(leader) = runners.iter().find(|runner| runner.passed > 2 * CONFIRMATION) else { return };
        // One that has fallen is judged before the leader gets much further.
        if fallen.as_ref().is_some_and(|best| leader.passed > best.passed + PROVEN)
            && fallen.take_if(|best| leader.beats(best)).is_none()
        {
            return runners.clear();
        }
        let most = match leader.passed {
            _ if self.steps_left(horizon) == 0 => 2,
            ..PROVEN => MANY_RUNNERS,
            _ => FEW_RUNNERS,
        };
        let (limit, mut kept) = (leader.burden() + HOPELESS, 0);
        runners.retain(|runner| {
            kept += usize::from(runner.passed > 2 * CONFIRMATION);
            runner.burden() <= limit && kept <= most
        });
    }

    /// Reads on to a position, and says whether it can go further.
    fn run_to(&mut self, runner: &mut Runner, horizon: usize) -> bool {
        while runner.position() < horizon {
            match self.advance(&mut runner.head, Run::Trial) {
                (token, Fed::Shifted) => {
                    runner.passed += usize::from(token.start >= self.error.start && token.start < token.end);
                }
                (_, Fed::Rejected) => return false,
                (_, Fed::Accepted) => {
                    // One that swallows the rest of the text must not beat one that reads much of it.
                    (runner.passed, runner.has_finished) = (runner.passed + PROVEN, true);
                    return false;
                }
            }
        }
        true
    }

    /// Whether enough tokens parse after a repair for it to count.
    pub(super) fn is_confirmed(&mut self, attempt: &Attempt) -> bool {
        let mut runner =
            Runner { number: 0, head: attempt.head.clone(), cost: 0, passed: 0, has_finished: false };
        while runner.passed < CONFIRMATION {
            let horizon = runner.position() + 1;
            if !self.run_to(&mut runner, horizon) {
                break;
            }
        }
        runner.passed >= CONFIRMATION
    }
}

/// Least first, and equals in their order. A heap is far less code than a slice's sort, and every user compiles this.
pub(super) fn sorted_by<T>(items: Vec<T>, key: impl Fn(&T) -> i64) -> Vec<T> {
    let mut heap: BinaryHeap<_> =
        items.iter().enumerate().map(|(at, item)| Reverse((key(item), at))).collect();
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    core::iter::from_fn(|| items[heap.pop()?.0.1].take()).collect()
}
