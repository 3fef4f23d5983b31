//! The tokens that a parser pulls, one at a time, telling what it can accept.
//!
//! Pulling a token passes over skipped text and changes nothing else; taking it moves on. All that a later token
//! depends on is in a small [`Mark`], so that a look-ahead or a repair can be tried and undone.
//!
//! Tokens from outside are numbered, and their numbers serve as positions until an error is put into words.

mod conditions;
mod empties;

use alloc::vec::Vec;
use core::ops::Range;

use syntagme_tables::lexer::ModeChange;

use self::conditions::{Answers, Reading};
#[cfg(feature = "recovery")]
pub(crate) use self::empties::Taken;
use self::empties::{Behind, Checks};
use super::on_demand::OnDemand;
use super::tables::Tables;
use crate::error::Stop;
use crate::lexeme::{Irregular, Lexeme};
use crate::scan::automaton::Automaton;
use crate::scan::nesting::Open;
use crate::scan::scanner::Scanner;

/// Says whether the parser could read a token of this kind next.
pub(crate) type Accepts<'a> = &'a mut dyn FnMut(u16) -> bool;

/// The user's code that has a part in lexing.
pub trait Hooks {
    /// Whether a token's condition holds.
    fn holds(&mut self, _token: Lexeme) -> bool {
        false
    }

    /// Hears of skipped text.
    fn skipped(&mut self, _lexeme: Lexeme) {}

    /// Runs the actions that come before a condition: those that all of these next tokens lead to.
    fn prepare(&mut self, _kinds: &[u16]) {}
}

/// Every condition is false.
pub(crate) struct NoHooks;

impl Hooks for NoHooks {}

/// For reading that may be undone: conditions are asked as things stand, and nothing else runs.
pub(crate) struct Tentative<'a>(pub &'a mut dyn Hooks);

impl Hooks for Tentative<'_> {
    fn holds(&mut self, token: Lexeme) -> bool {
        self.0.holds(token)
    }
}

/// A text with its lexer, or tokens from outside, and the tables of the parser that reads it.
pub struct Input<'a> {
    pub(crate) tables: &'static Tables,
    automaton: &'a Automaton<'a>,
    /// For tokens from outside, it has no text and is never asked.
    pub scanner: Scanner<'a>,
    pub(crate) outside: Option<&'a [Lexeme]>,
    /// Whether the input may end before any token that cannot go on with it.
    pub(crate) is_prefix: bool,
    pub(crate) progress: Progress,
    /// The tokens that entered modes, each with the one before it, counted from 1.
    mode_openers: Vec<(Lexeme, usize)>,
    /// What the next token may be, while its conditions have not been asked.
    readings: Vec<Reading>,
    answers: OnDemand<Answers>,
    checks: OnDemand<Checks>,
    /// Set once a look-ahead has passed a limit. Every token is then refused.
    pub(crate) stop: Option<Stop>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Progress {
    /// Where the next scan starts.
    pub at: usize,
    pub behind: Behind,
    mode_opener: usize,
    /// Whether more text could have changed what has been read.
    pub is_cut_short: bool,
}

/// A place to come back to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    pub progress: Progress,
    pub open: Open,
}

impl<'a> Input<'a> {
    /// At the start of a text.
    #[inline]
    pub fn new(
        tables: &'static Tables,
        automaton: &'a Automaton<'a>,
        bytes: &'a [u8],
        is_prefix: bool,
    ) -> Self {
        let (progress, mode_openers, readings, answers, checks) = Default::default();
        let scanner = Scanner::new(*automaton, bytes);
        Self {
            tables,
            automaton,
            scanner,
            outside: None,
            is_prefix,
            progress,
            mode_openers,
            readings,
            answers,
            checks,
            stop: None,
        }
    }

    /// At the first of some tokens.
    pub fn outside(tables: &'static Tables, tokens: &'a [Lexeme]) -> Self {
        Self { outside: Some(tokens), ..Self::new(tables, &Automaton::NONE, &[], false) }
    }

    /// The same place in a text that starts alike, and may be longer. What was learnt of the old one is forgotten.
    #[cfg(feature = "std")]
    pub(crate) fn moved_to<'b>(self, automaton: &'b Automaton<'b>, bytes: &'b [u8]) -> Input<'b> {
        let mut input = Input::new(self.tables, automaton, bytes, self.is_prefix);
        (input.progress, input.mode_openers, input.scanner.nesting) =
            (self.progress, self.mode_openers, self.scanner.nesting);
        input.scanner.watch.is_exact = true;
        input
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { progress: self.progress, open: self.scanner.nesting.open }
    }

    pub(crate) fn restore(&mut self, mark: Mark) {
        (self.progress, self.scanner.nesting.open) = (mark.progress, mark.open);
    }

    /// The position of the end.
    pub(crate) fn len(&self) -> usize {
        self.outside.map_or(self.scanner.bytes.len(), <[_]>::len)
    }

    /// The bytes between two positions.
    pub(crate) fn span(&self, start: usize, end: usize) -> Range<usize> {
        let Some(tokens) = self.outside else { return start..end };
        let after = end.min(tokens.len()).checked_sub(1).map_or(0, |last| tokens[last].end);
        tokens.get(start).filter(|_| start < end).map_or(after, |first| first.start)..after
    }

    /// The next token. If it cannot come here, it is whatever the text starts with.
    pub(crate) fn pull(&mut self, accepts: Accepts<'_>, hooks: &mut dyn Hooks) -> Lexeme {
        let token = self.next_token(accepts, hooks);
        let guess = self.decide(token, accepts, hooks);
        if self.readings.is_empty() {
            return guess;
        }
        let kinds: Vec<u16> = self.acceptable_readings().collect();
        if !kinds.is_empty() {
            hooks.prepare(&kinds);
        }
        self.settle(hooks).0
    }

    /// The next token as the lexer sees it, with its condition not asked yet.
    pub(crate) fn next_token(&mut self, accepts: Accepts<'_>, hooks: &mut dyn Hooks) -> Lexeme {
        loop {
            let lexeme = self.lexeme(self.progress.at, accepts, &[]);
            if !self.tables.is_skipped(lexeme.kind) || self.automaton.is_conditional(lexeme.kind) {
                return lexeme;
            }
            self.skip(lexeme, hooks);
        }
    }

    /// Passes over skipped text, but not beyond a position.
    #[cfg(feature = "recovery")]
    pub(crate) fn skip_until(&mut self, end: usize, accepts: Accepts<'_>, hooks: &mut dyn Hooks) {
        loop {
            let lexeme = self.lexeme(self.progress.at, accepts, &[]);
            if !self.tables.is_skipped(lexeme.kind) || lexeme.end > end {
                return;
            }
            self.skip(lexeme, hooks);
        }
    }

    /// Moves past a token that is not in the text. An indent opens a block of this width at least.
    #[cfg(feature = "recovery")]
    pub(crate) fn suppose(&mut self, token: Lexeme, width: crate::scan::layout::Width) {
        self.follow_modes(token);
        self.scanner.nesting.suppose(self.automaton, token, width);
        self.note(token.kind, token.end);
    }

    fn skip(&mut self, lexeme: Lexeme, hooks: &mut dyn Hooks) {
        hooks.skipped(lexeme);
        self.pass(lexeme);
    }

    fn lexeme(&mut self, at: usize, accepts: Accepts<'_>, refused: &[u16]) -> Lexeme {
        if self.outside.is_some() {
            return self.scan(at, accepts, refused);
        }
        self.scanner.nesting.resume(&self.scanner.automaton, at).unwrap_or_else(|| {
            let scanned = self.scan(at, accepts, refused);
            self.scanner.nesting.filter(&self.scanner.automaton, self.scanner.bytes, scanned)
        })
    }

    /// The longest match among the tokens that take part or, if there is none, among all but the `refused`.
    pub(crate) fn scan(&mut self, at: usize, accepts: Accepts<'_>, refused: &[u16]) -> Lexeme {
        let tables = self.tables;
        if let Some(tokens) = self.outside {
            let kind = tokens.get(at).map_or(tables.end, |token| token.kind);
            return Lexeme { kind, start: at, end: at + usize::from(kind != tables.end) };
        }
        let automaton = self.automaton;
        // A scan asks about the same token at each letter.
        let mut last = None;
        let takes_part = &mut |kind| match last {
            Some((known, answer)) if known == kind => answer,
            _ => {
                last.insert((kind, !refused.contains(&kind) && takes_part(tables, automaton, kind, accepts)))
                    .1
            }
        };
        let mut lexeme = self.scanner.scan(at, Some(takes_part));
        let (open, is_unrecognised) =
            (self.scanner.watch.open, lexeme.kind == Irregular::Unrecognised.kind(tables.end));
        if let Some(state) =
            open.filter(|_| !self.progress.is_cut_short && (is_unrecognised || lexeme.end < self.len()))
        {
            let is_wanted = &mut |kind| tables.is_skipped(kind) || may_lead_on(tables, kind, accepts);
            self.progress.is_cut_short = automaton.leads_to(state, is_wanted);
        }
        if is_unrecognised && automaton.has_dependent_tokens() {
            lexeme = self.scanner.scan(at, Some(&mut |kind| !refused.contains(&kind)));
        }
        lexeme
    }

    /// Moves past a token that was pulled.
    pub(crate) fn take(&mut self, token: Lexeme) {
        if self.tables.is_marker(token.kind) {
            self.progress.at = token.end;
        } else {
            self.pass(token);
        }
        self.note(token.kind, token.end);
    }

    fn pass(&mut self, lexeme: Lexeme) {
        self.progress.at = lexeme.end;
        self.follow_modes(lexeme);
        self.scanner.nesting.take(&self.scanner.automaton, lexeme);
    }

    fn follow_modes(&mut self, lexeme: Lexeme) {
        let Some(change) = self.scanner.automaton.mode_change(lexeme.kind) else { return };
        let opener = &mut self.progress.mode_opener;
        let outer = opener.checked_sub(1).map_or(0, |at| self.mode_openers[at].1);
        match change {
            ModeChange::Pop => return *opener = outer,
            ModeChange::Push(_) => self.mode_openers.push((lexeme, *opener)),
            ModeChange::Switch(_) => self.mode_openers.push((lexeme, outer)),
        }
        *opener = self.mode_openers.len();
    }

    /// The name of the mode that the text may not end in, and the token that entered it.
    pub(crate) fn unfinished_mode(&self) -> Option<(&'a str, Lexeme)> {
        let (mode, inside) = self.scanner.nesting.unfinished_mode(&self.scanner.automaton)?;
        let opener = |number: usize| self.mode_openers.get(number.checked_sub(1)?);
        let mut openers = core::iter::successors(opener(self.progress.mode_opener), |inner| opener(inner.1));
        Some((self.scanner.automaton.mode_name(mode), openers.nth(inside)?.0))
    }
}

/// Whether a token takes part in longest match.
fn takes_part(tables: &Tables, automaton: &Automaton<'_>, kind: u16, accepts: Accepts<'_>) -> bool {
    !automaton.is_contextual(kind) || may_lead_on(tables, kind, accepts)
}

/// Whether a token is acceptable, or would bring in an empty one that is.
fn may_lead_on(tables: &Tables, kind: u16, accepts: Accepts<'_>) -> bool {
    accepts(kind) || tables.empties().any(|empty| empty.before.contains(kind) && accepts(empty.kind))
}

impl Input<'_> {
    /// For generated code: the longest match at `start`, given a bit for each acceptable kind.
    #[inline(never)]
    pub fn interpret(&mut self, start: usize, acceptable: &[u8]) -> Lexeme {
        self.scan(start, &mut |kind| crate::support::has_bit(acceptable, 0, kind), &[])
    }

    /// For generated code: what the text is instead, now that its longest match among all tokens does not take part.
    #[inline(never)]
    pub fn reconsider(&mut self, lexeme: Lexeme, acceptable: &[u8]) -> Lexeme {
        self.next_best(lexeme, &mut |kind| crate::support::has_bit(acceptable, 0, kind), &[])
    }

    /// The token that wins once this one has dropped out.
    fn next_best(&mut self, lexeme: Lexeme, accepts: Accepts<'_>, refused: &[u16]) -> Lexeme {
        let automaton = &self.scanner.automaton;
        let mut fallbacks =
            core::iter::successors(automaton.fallback(lexeme.kind), |&kind| automaton.fallback(kind));
        match fallbacks.find(|&kind| takes_part(self.tables, automaton, kind, accepts)) {
            Some(kind) => Lexeme { kind, ..lexeme },
            None => self.scan(lexeme.start, accepts, refused),
        }
    }

    pub(super) fn takes_part(&self, kind: u16, accepts: Accepts<'_>) -> bool {
        takes_part(self.tables, &self.scanner.automaton, kind, accepts)
    }
}
