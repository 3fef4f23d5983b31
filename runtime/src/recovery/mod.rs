//! Error recovery: edits a text's tokens until the grammar accepts them.
//!
//! Trees and values are then made from the edited tokens like any others. A `repair` drops a stretch of the text and
//! supposes some tokens in its place; the text after it is lexed afresh, so it reaches modes, layout and contextual tokens.
//!
//! At an error, single edits are tried at the last few tokens (`search`), at quotes that may have lost their partner
//! (`quotes`), and wherever brackets disagree with the indentation (`outline`, `suspects`). They `race` on through the
//! text. If none gets far enough, dearer repairs are searched for, and the last resort is to `skip` to a token that an
//! enclosing rule can use. The `history` then takes the parser back to where the winner applies.

mod continuation;
mod history;
mod outline;
mod quotes;
mod race;
mod repair;
mod report;
mod search;
mod skip;
mod suspects;
mod values;

use alloc::vec::Vec;

use self::continuation::Exits;
use self::history::History;
use self::outline::{Openers, Outline};
use self::repair::{Removal, Repair};
use crate::driver::input::{Hooks, Input, Mark};
use crate::driver::report::Reporter;
use crate::driver::stack::{Fork, Stack};
use crate::driver::step::Fed;
use crate::error::Error;
use crate::leaf::Role;
use crate::lexeme::Lexeme;
use crate::reading::Recorder;

/// A repair may start this many tokens before the one that was rejected.
const REACH: usize = 10;

/// A repair counts once this many tokens parse after it.
const CONFIRMATION: usize = 3;

/// The most steps that one search for dear repairs may take.
const STEPS_A_SEARCH: u64 = 100_000;

/// The steps that recovery has at first, and that each byte read adds. So junk, where they soon run dry, takes linear time.
const STEPS_AT_FIRST: u64 = 3_000_000;
const STEPS_A_BYTE: u64 = 100;

/// All of a parser but its stack.
#[derive(Clone, Copy, Default)]
struct Position {
    mark: Mark,
    outline: Outline,
    /// How many of the repairs that have been made lie behind it.
    repairs_passed: usize,
}

/// A parser between two tokens.
#[derive(Clone)]
struct Head {
    fork: Fork,
    position: Position,
}

/// A place at which to try repairs.
#[derive(Clone)]
struct Site {
    /// How many steps of the history come before it.
    step: usize,
    head: Head,
    /// The token that was pulled there.
    token: Lexeme,
}

/// A repair, with the parser as it stands some tokens later.
#[derive(Clone)]
struct Attempt {
    step: usize,
    repair: Repair,
    head: Head,
    /// How many tokens it has read from the rejected one on.
    passed: usize,
}

/// A repair that has been chosen.
struct Made {
    repair: Repair,
    error: Error,
    /// How many errors lead up to it with next to nothing between them.
    burst: usize,
    /// Whether it still fits, if another has since been made before it.
    is_applied: bool,
}

/// Whether moves are recorded, or only tried.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Run {
    Real,
    Trial,
}

struct Recovery<'a, 'src, 'run> {
    input: &'a mut Input<'src>,
    recorder: &'a mut Recorder<'run>,
    reporter: Reporter<'src>,
    stack: Stack,
    history: History,
    openers: Openers,
    /// In the order of the text.
    made: Vec<Made>,
    first_error: Option<Error>,
    /// How often each kind of token has been read.
    counts: Vec<usize>,
    exits: Option<Exits>,
    /// The token that was rejected last, and how often in a row.
    error: Lexeme,
    repeats: usize,
    /// The work that has gone into errors before this one, and the reading of the clock when this one was met.
    spent: u64,
    started: u64,
}

/// Conditions as things stand, with no action run for them.
struct Stale<'a, 'run>(&'a mut Recorder<'run>);

impl Hooks for Stale<'_, '_> {
    fn holds(&mut self, token: Lexeme) -> bool {
        self.0.follower.as_mut().is_some_and(|follower| follower.holds(token))
    }
}

/// Records the input with junk marked and missing tokens added, and gives the errors in order.
pub(crate) fn repair(input: &mut Input<'_>, entry: usize, recorder: &mut Recorder<'_>) -> Vec<Error> {
    let (tables, reporter) = (input.tables, Reporter::new(input));
    let (history, openers, made, exits, repeats, spent, started) = Default::default();
    let (stack, counts) = (Stack::new(tables, entry), alloc::vec![0; tables.error_kind().into()]);
    let error = Lexeme { kind: tables.end, start: usize::MAX, end: usize::MAX };
    let mut recovery = Recovery {
        input,
        recorder,
        reporter,
        stack,
        history,
        openers,
        made,
        first_error: None,
        counts,
        exits,
        error,
        repeats,
        spent,
        started,
    };
    recovery.run();
    recovery.errors()
}

impl Recovery<'_, '_, '_> {
    fn run(&mut self) {
        let mut head = Head { fork: self.stack.fork(), position: Position::default() };
        loop {
            let (before, leaves) = (head.position, self.recorder.leaves.len());
            let (token, fed) = self.advance(&mut head, Run::Real);
            match fed {
                Fed::Accepted => return,
                Fed::Shifted => {
                    self.history.push(&self.stack, before, token, leaves, &head);
                    self.stack.commit(&mut head.fork);
                }
                Fed::Rejected => {
                    let head_before = Head { fork: self.stack.fork(), position: before };
                    head = self.recover(&Site { step: self.history.len(), head: head_before, token }, leaves);
                }
            }
        }
    }

    /// Reads the next token, or makes the repair that is due in its place.
    fn advance(&mut self, head: &mut Head, run: Run) -> (Lexeme, Fed) {
        if let Some(outcome) = self.repair_if_due(head, run) {
            return outcome;
        }
        let token = self.pull(head, run);
        let fed = self.stack.feed(&mut head.fork, token.kind);
        if fed == Fed::Shifted {
            self.input.take(token);
            head.position.mark = self.input.mark();
            self.openers.follow(self.input, &mut head.position.outline, token);
            if run == Run::Real {
                self.recorder.record(token, Role::Token);
                self.counts[usize::from(token.kind)] += 1;
            }
        }
        (token, fed)
    }

    /// The next token. The head stays where it is, and the input stands at the token.
    fn pull(&mut self, head: &Head, run: Run) -> Lexeme {
        self.input.restore(head.position.mark);
        let accepts = &mut |kind| self.stack.admits(&head.fork, kind);
        match run {
            Run::Real => self.input.pull(accepts, self.recorder),
            Run::Trial => self.input.pull(accepts, &mut Stale(self.recorder)),
        }
    }

    /// Chooses a repair for a rejected token, and gives the parser as it stood where that applies.
    fn recover(&mut self, error: &Site, leaves: usize) -> Head {
        let (at_token, openers) = (self.input.mark(), self.openers.len());
        self.repeats = if error.token.start == self.error.start { self.repeats + 1 } else { 0 };
        (self.error, self.started) = (error.token, self.clock());
        let Attempt { step, repair, .. } = self.choose_repair(error, leaves);
        let (site, leaves) = if step < error.step {
            (self.history.site(&self.stack, step), self.history[step].leaves)
        } else {
            (error.clone(), leaves)
        };
        let made = self.report(error, at_token, &site, repair);
        let Site { mut head, .. } = site;
        self.made.insert(head.position.repairs_passed, made);
        self.spent += self.clock() - self.started + (error.step - step) as u64;
        self.history.truncate(step);
        self.openers.truncate(openers);
        self.stack.commit(&mut head.fork);
        self.recorder.rewind(leaves, head.position.mark.progress.at);
        head
    }

    fn choose_repair(&mut self, error: &Site, leaves: usize) -> Attempt {
        let (floor, awaited) = self.recorder.follower.as_ref().map_or((0, None), |follower| follower.floor());
        if let Some(kind) = awaited.filter(|_| leaves < floor) {
            // Rules have ended for this token as another kind, which a condition then denied.
            let repair = Repair::new(error, Removal::Until(error.token.end), alloc::vec![kind]);
            return Attempt { step: error.step, repair, head: error.head.clone(), passed: 0 };
        }
        // Trials ask conditions too early, so a repair can fail when it is really made.
        if self.repeats > 1 || self.input.stop.is_some() {
            return self.give_up(error, self.repeats > 2 || self.input.stop.is_some());
        }
        let first = self.history.first_with(floor);
        let mut attempts = Vec::new();
        if self.has_steps() {
            let near = self.near_sites(error, first);
            near.iter().for_each(|site| self.edits(site, 1, &mut attempts));
            self.cuts(&near, &mut attempts);
            self.suspects(error, first, &mut attempts);
        }
        self.race(attempts).or_else(|| self.dearer(error)).unwrap_or_else(|| self.skip(error))
    }

    /// The error's own site and those of the tokens just before it, back to the last repair.
    fn near_sites(&self, error: &Site, first: usize) -> Vec<Site> {
        // A text that stops short is completed, and none of it is given up.
        let reach = if error.token.start == self.input.len() && self.input.scanner.nesting.mode() == 0 {
            0
        } else {
            REACH
        };
        let steps = (first..error.step).rev().take(reach).take_while(|&step| !self.history[step].is_repair);
        core::iter::once(error.clone())
            .chain(steps.map(|step| self.history.site(&self.stack, step)))
            .collect()
    }

    /// A count of work, which is the same on every run.
    fn clock(&self) -> u64 {
        self.stack.steps() + self.input.scanner.watch.bytes_read / 4
    }

    fn has_steps(&self) -> bool {
        self.spent + self.clock() - self.started < STEPS_AT_FIRST + STEPS_A_BYTE * self.error.start as u64
    }
}
