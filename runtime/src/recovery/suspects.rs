//! Repairs far before the error, where brackets first disagreed with the indentation.
//!
//! A missing `}` makes each later one close the wrong block, and shows only at the end of the outermost.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::outline::{line_width, starts_line};
use super::repair::{Removal, Repair};
use super::{Attempt, Recovery, Site};

/// How many misplaced closers are looked into, latest first, and how many openers that are still open.
const MOST_CLOSERS: usize = 10;
const MOST_OPENERS: usize = 4;

/// How many lines are tried for one missing closer, and how many tokens for a missing opener.
const MOST_LINES: usize = 6;
const LONGEST_HEADER: usize = 40;

/// For how many errors of a streak the headers of the blocks around them are doubted.
const LONGEST_STREAK: usize = 4;

/// Errors in a row that each come after the same kind of token.
#[derive(Clone, Copy)]
pub(super) struct Streak {
    after: Option<u16>,
    /// Where the first is.
    start: usize,
    count: usize,
}

/// What may be wrong at a step.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Doubt {
    /// This closer is missing before it.
    Closer(u16),
    /// An opener of this closer is missing before it, or in its place.
    Opener(u16),
    /// Its token should not be there, or should be another.
    Stray,
    /// Its line belongs in another block.
    Indentation,
}

type Doubts = BTreeMap<usize, Vec<Doubt>>;

fn note(doubts: &mut Doubts, step: usize, doubt: Doubt) {
    let known = doubts.entry(step).or_default();
    known.extend(Some(doubt).filter(|doubt| !known.contains(doubt)));
}

impl Recovery<'_, '_, '_> {
    /// No step before `first` may change.
    pub(super) fn suspects(&mut self, error: &Site, first: usize, attempts: &mut Vec<Attempt>) {
        if self.input.outside.is_some() {
            return;
        }
        let mut doubts = Doubts::new();
        for opener in self.openers.chain(error.head.position.outline.opener).take(MOST_OPENERS) {
            self.doubt_opener(opener, error.step, &mut doubts);
        }
        let misplaced =
            (first..error.step).rev().filter(|&step| self.history[step].is_misplaced).take(MOST_CLOSERS);
        let closers =
            misplaced.map(|step| (step, self.history[step].token, self.history[step].before.outline.opener));
        let rejected = self.input.tables.is_closer(error.token.kind).then_some((error.step, error.token, 0));
        for (step, token, opener) in closers.chain(rejected) {
            match (starts_line(self.input.scanner.bytes, token), self.openers.get(opener)) {
                (Some(line), Some(partner)) if line < partner.indentation => {
                    self.doubt_opener(opener, step, &mut doubts)
                }
                (line, _) => {
                    note(&mut doubts, step, Doubt::Stray);
                    let line = line.unwrap_or_else(|| line_width(self.input.scanner.bytes, token.start));
                    self.doubt_header(step, token.kind, line, &mut doubts);
                }
            }
        }
        self.doubt_lines(error, &mut doubts);
        self.doubt_streak(error, &mut doubts);
        let steps: Vec<usize> = doubts
            .range(first..error.step)
            .rev()
            .map(|(&step, _)| step)
            .filter(|&step| !self.history[step].is_repair)
            .collect();
        self.spent += (error.step - first) as u64 / 8;
        for site in self.history.sites(&self.stack, &steps) {
            doubts[&site.step].iter().for_each(|&doubt| self.try_doubt(&site, doubt, attempts));
        }
    }

    /// An opener that may lack its closer, at one of the lines before `last` that are not indented under it.
    fn doubt_opener(&self, number: usize, last: usize, doubts: &mut Doubts) {
        let Some(opener) = self.openers.get(number) else { return };
        let Some(closer) = self.input.tables.closer(opener.token.kind) else { return };
        let start = self.history.first_from(opener.token.start);
        // It may be stray, or one of the next may be, and have taken its closer.
        let is_alike = |&step: &usize| self.history[step].token.kind == opener.token.kind;
        (start..last)
            .take(LONGEST_HEADER)
            .filter(is_alike)
            .take(MOST_OPENERS)
            .for_each(|step| note(doubts, step, Doubt::Stray));
        let inside = (start..(last + 1).min(self.history.len()))
            .filter(|&step| self.history[step].before.outline.opener == number);
        let line_of = |step: usize| starts_line(self.input.scanner.bytes, self.history[step].token);
        // What goes on after an opener often ends on that line too.
        for step in inside.clone().take_while(|&step| line_of(step).is_none()).take(LONGEST_HEADER) {
            note(doubts, step, Doubt::Closer(closer));
        }
        let lines = inside.filter_map(|step| Some((step, line_of(step)?)));
        // A header that has lost its closer still ends as it did, as in `def f(x:`.
        for (step, _) in lines.clone().filter(|&(_, line)| line > opener.indentation).take(MOST_LINES) {
            note(doubts, step.saturating_sub(1), Doubt::Closer(closer));
        }
        let mut count = 0;
        for (step, line) in lines.filter(|&(_, line)| line <= opener.indentation) {
            count += 1;
            if count <= MOST_LINES || line < opener.indentation {
                note(doubts, step, Doubt::Closer(closer));
            }
            if line < opener.indentation && self.history[step].token.start < self.history[step].token.end {
                break;
            }
        }
    }

    /// A closer that may lack its opener, in the last line before it that is not indented further.
    fn doubt_header(&self, step: usize, closer: u16, indentation: usize, doubts: &mut Doubts) {
        let is_header = |&step: &usize| {
            starts_line(self.input.scanner.bytes, self.history[step].token)
                .is_some_and(|line| line <= indentation)
        };
        for header in (0..step).rev().filter(is_header).take(1) {
            (header..step).take(LONGEST_HEADER).for_each(|step| note(doubts, step, Doubt::Opener(closer)));
        }
    }

    /// With layout, the last lines may start wrongly, and so may the last that is indented less than the error's.
    fn doubt_lines(&self, error: &Site, doubts: &mut Doubts) {
        let (Some([newline, ..]), bytes) = (self.input.scanner.automaton.layout, self.input.scanner.bytes)
        else {
            return;
        };
        let width = |at: usize| line_width(bytes, at);
        let starts = || (1..error.step).rev().filter(|&step| self.history[step - 1].token.kind == newline);
        let own_width = width(error.token.start);
        let outer = starts().find(|&step| width(self.history[step].token.start) < own_width);
        let sibling = starts().find(|&step| width(self.history[step].token.start) <= own_width);
        for start in starts().take(2).chain(outer).chain(sibling) {
            note(doubts, start, Doubt::Indentation);
            let first = (start..error.step).find(|&step| !self.is_indentation(self.history[step].token.kind));
            first.into_iter().chain([start - 1]).for_each(|step| note(doubts, step, Doubt::Stray));
        }
    }

    /// The streak that an error belongs to.
    pub(super) fn streak(&self, error: &Site) -> Streak {
        let position = error.head.position;
        let after = position.mark.progress.behind.real().0.kind;
        match self.made[..position.repairs_passed].last().map(|previous| previous.streak) {
            Some(streak) if streak.after == after => Streak { count: streak.count + 1, ..streak },
            _ => Streak { after, start: error.token.start, count: 1 },
        }
    }

    /// A streak may come of one mistake in the header of a block, such as a lost `async` before several `await`s.
    fn doubt_streak(&self, error: &Site, doubts: &mut Doubts) {
        let streak = self.streak(error);
        if !(2..=LONGEST_STREAK).contains(&streak.count) {
            return;
        }
        let openers = self.openers.chain(error.head.position.outline.opener).take(LONGEST_HEADER);
        let openers = openers.filter_map(|number| self.openers.get(number));
        for opener in openers.filter(|opener| opener.token.start < streak.start).take(MOST_OPENERS) {
            for step in (0..self.history.first_from(opener.token.start)).rev().take(LONGEST_HEADER) {
                note(doubts, step, Doubt::Stray);
                if starts_line(self.input.scanner.bytes, self.history[step].token).is_some() {
                    break;
                }
            }
        }
    }

    fn try_doubt(&mut self, site: &Site, doubt: Doubt, attempts: &mut Vec<Attempt>) {
        let tables = self.input.tables;
        match doubt {
            Doubt::Stray => self.edits(site, 1, attempts),
            Doubt::Indentation => self.realignments(site, attempts),
            Doubt::Closer(closer) => {
                attempts.extend(self.attempt(site, Repair::new(site, Removal::Nothing, vec![closer])))
            }
            Doubt::Opener(closer) => {
                for opener in (0..tables.end).filter(|&kind| tables.closer(kind) == Some(closer)) {
                    for removal in [Removal::Nothing, Removal::Until(site.token.end)] {
                        attempts.extend(self.attempt(site, Repair::new(site, removal, vec![opener])));
                    }
                }
            }
        }
    }
}
