//! Error recovery: edits a text's tokens until the grammar accepts them.
//!
//! Trees and values are then made from the edited tokens like any others. A `repair` drops a stretch of the text and
//! supposes some tokens in its place; the text after it is lexed afresh, so it reaches modes, layout and contextual tokens.
//!
//! At an error, single edits are tried at the last few tokens (`search`, `quotes`, `indentation`), and wherever brackets
//! disagree with the indentation (`outline`, `suspects`) or a `look_ahead` has failed. Each has a `cost`, and they `race` on
//! through the text. If none gets far, dearer repairs join in, and those that `skip` to a token that an enclosing rule can
//! use. The `history` then takes the parser back to where the `choice` applies.

mod choice;
mod continuation;
mod cost;
mod history;
mod indentation;
mod look_ahead;
mod outline;
mod quotes;
mod race;
mod repair;
mod report;
mod search;
mod sequel;
mod skip;
mod suspects;
mod values;

use alloc::vec::Vec;

use self::continuation::Exits;
use self::cost::{Cost, Habits};
use self::history::History;
use self::outline::{Openers, Outline, starts_line};
use self::repair::Repair;
use crate::driver::input::{Hooks, Input, Mark};
use crate::driver::report::Reporter;
use crate::driver::stack::{Fork, Stack};
use crate::driver::step::Fed;
use crate::error::Error;
use crate::leaf::Role;
use crate::lexeme::Lexeme;
use crate::reading::Recorder;

/// A repair counts once this many tokens parse after it.
const CONFIRMATION: usize = 3;

/// After so many tokens, a repair has shown that it works.
const PROVEN: usize = 30;

/// The most steps that one search for dear repairs may take.
const STEPS_A_SEARCH: u64 = 100_000;

/// The steps that recovery has at first, and that each byte read adds. So junk, where they soon run dry, takes linear time.
const STEPS_AT_FIRST: u64 = 3_000_000;
const STEPS_A_BYTE: u64 = 100;

/// What an error adds that comes after a stretch of valid text.
const STEPS_AN_ERROR: u64 = 500_000;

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

/// A repair, with the parser as it stands after it.
#[derive(Clone)]
struct Attempt {
    step: usize,
    repair: Repair,
    head: Head,
    cost: Cost,
}

impl Attempt {
    /// For a repair that is made without a race.
    fn untried(site: &Site, repair: Repair) -> Self {
        Self { step: site.step, repair, head: site.head.clone(), cost: race::FURTHER_ERROR }
    }
}

/// A repair that has been chosen.
struct Made {
    repair: Repair,
    error: Error,
    burst: report::Burst,
    streak: suspects::Streak,
    cost: Cost,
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
    habits: Habits,
    /// The tokens that an edit may suppose.
    insertable: Vec<u16>,
    /// The bytes that may be quotes.
    quotes: Vec<u8>,
    exits: Option<Exits>,
    /// The token that was rejected last, and how often in a row.
    error: Lexeme,
    repeats: usize,
    /// The work that has gone into errors before this one, and the reading of the clock when this one was met.
    spent: u64,
    started: u64,
    /// The steps that it may take, apart from those for bytes, and the furthest error that has added to them.
    granted: u64,
    furthest: usize,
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
    let (stack, habits) = (Stack::new(tables, entry), Habits::new(tables));
    let quotes = if input.outside.is_none() { input.scanner.automaton.quotes() } else { Vec::new() };
    let is_written =
        |&kind: &u16| !tables.is_skipped(kind) && !tables.is_implied(kind) && !tables.is_marker(kind);
    let insertable = (0..tables.end).filter(is_written).collect();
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
        habits,
        insertable,
        quotes,
        exits,
        error,
        repeats,
        spent,
        started,
        granted: STEPS_AT_FIRST,
        furthest: 0,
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
            let before = head.position.mark.progress.behind.last.kind;
            self.input.take(token);
            head.position.mark = self.input.mark();
            let line = starts_line(self.input.scanner.bytes, token).filter(|_| token.start < token.end);
            self.openers.follow(self.input, &mut head.position.outline, token, line);
            if run == Run::Real {
                self.recorder.record(token, Role::Token);
                self.habits.learn(before, token.kind);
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
        if error.token.start > self.furthest && self.history.quiet_before(error.step, PROVEN) == PROVEN {
            (self.granted, self.furthest) = (self.granted + STEPS_AN_ERROR, error.token.start);
        }
        let Attempt { step, repair, cost, .. } = self.choose_repair(error, leaves);
        let (site, leaves) = if step < error.step {
            (self.history.site(&self.stack, step), self.history[step].leaves)
        } else {
            (error.clone(), leaves)
        };
        let made = self.report(error, at_token, &site, repair, cost);
        let Site { mut head, .. } = site;
        self.made.insert(head.position.repairs_passed, made);
        self.spent += self.clock() - self.started + (error.step - step) as u64;
        self.history.truncate(step);
        self.openers.truncate(openers);
        self.stack.commit(&mut head.fork);
        self.recorder.rewind(leaves, head.position.mark.progress.at);
        head
    }

    /// A count of work, which is the same on every run.
    fn clock(&self) -> u64 {
        self.stack.steps() + self.input.scanner.watch.bytes_read / 4
    }

    fn has_steps(&self) -> bool {
        self.steps_left(self.error.start) > 0
    }

    /// For work that has read the text up to a position.
    fn steps_left(&self, position: usize) -> u64 {
        let allowed = self.granted + STEPS_A_BYTE * position as u64;
        allowed.saturating_sub(self.spent + self.clock() - self.started)
    }
}
