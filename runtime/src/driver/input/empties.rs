//! The empty tokens that a parser supplies to itself: implied tokens, the markers of `same_line` and `&(…)`, and the
//! end of a prefix. After each, the text is lexed again, for what is acceptable then.

use alloc::collections::BTreeMap;

use syntagme_tables::parser::{ALWAYS, ANYWHERE, AT_LINE_BREAK, BARRIER, ON_SAME_LINE};

use super::{Accepts, Hooks, Input, Tentative};
use crate::depth::Depth;
use crate::driver::stack::Stack;
use crate::driver::step::Fed;
use crate::driver::tables::Empty;
use crate::error::{Limit, Stop};
use crate::lexeme::{Irregular, Lexeme};
use crate::scan::nesting::Open;

/// More in a row mean that a rule starts with itself behind one, and would never end.
const MOST_IN_A_ROW: u16 = 1000;

/// How many tokens look-aheads may read however short the text is, for each unit of the grammar's limit.
const FREE_READING: u64 = 32_768;

/// A token that has been taken.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Taken {
    pub end: usize,
    /// `None` at the start.
    pub kind: Option<u16>,
}

/// What came before the next token. Taking a token only sets `last`, which is all that generated code does.
#[derive(Clone, Copy, Default)]
pub(crate) struct Behind {
    pub last: Taken,
    /// The latest empty token, the token that counts as the last while that is, and how many were empty in a row.
    supplied: Option<(Taken, Taken, u16)>,
}

impl Behind {
    /// The end of the last token with text, the last kind that is no marker's, and the empty tokens since.
    pub fn real(self) -> (Taken, u16) {
        self.supplied
            .filter(|&(empty, ..)| empty == self.last)
            .map_or((self.last, 0), |(_, real, count)| (real, count))
    }
}

/// The look-aheads of one parse.
#[derive(Default)]
pub(super) struct Checks {
    /// By the token at which one starts, its marker, and what is open there.
    known: BTreeMap<(usize, u16, u16, Open), bool>,
    tokens_read: u64,
    /// Where the outermost one that is running starts.
    pub origin: Option<usize>,
    depth: Option<Depth>,
}

impl Input<'_> {
    /// Notes that a token has been taken.
    #[inline(always)]
    pub fn note(&mut self, kind: u16, end: usize) {
        self.progress.behind.last = Taken { end, kind: Some(kind) };
    }

    /// Gives the `outcome` of a token, and remembers it if it is an empty one.
    pub(crate) fn hand_out(&mut self, token: Lexeme, outcome: Lexeme) -> Lexeme {
        if outcome.kind != token.kind {
            let (mut real, count) = self.progress.behind.real();
            if !self.tables.is_marker(outcome.kind) {
                real.kind = Some(outcome.kind);
            }
            self.progress.behind.supplied =
                Some((Taken { end: outcome.end, kind: Some(outcome.kind) }, real, count + 1));
        }
        outcome
    }

    /// Whether a line break stands between the last token and this one.
    pub(crate) fn follows_line_break(&self, token: Lexeme) -> bool {
        let between =
            self.scanner.bytes.get(self.progress.behind.real().0.end..token.start).unwrap_or_default();
        let is_separator =
            |at: usize| matches!(between[at..], [0xE2, 0x80, 0xA8 | 0xA9, ..]) && self.automaton.is_text();
        (0..between.len()).any(|at| matches!(between[at], b'\n' | b'\r') || is_separator(at))
    }

    /// The empty token that stands before this one, or else the token itself.
    pub(super) fn supply(&mut self, token: Lexeme, accepts: Accepts<'_>, hooks: &mut dyn Hooks) -> Lexeme {
        self.supply_from(0, token, accepts, hooks)
    }

    /// The same, if it is known that none before the `first` stands.
    pub(crate) fn supply_from(
        &mut self,
        first: usize,
        token: Lexeme,
        accepts: Accepts<'_>,
        hooks: &mut dyn Hooks,
    ) -> Lexeme {
        let (tables, (last, count)) = (self.tables, self.progress.behind.real());
        let empty = |kind| Lexeme { kind, start: token.start, end: token.start };
        for candidate in tables.empties_from(first).filter(|_| count < MOST_IN_A_ROW) {
            let Empty { kind, flags, entry, before, after } = candidate;
            let stands = match entry {
                Some(entry) => {
                    before.contains(token.kind)
                        && accepts(kind)
                        && (!self.has_rival(kind, token, accepts)
                            || self.look_ahead(kind, entry, token, hooks))
                }
                None if flags & ON_SAME_LINE != 0 => {
                    before.contains(token.kind)
                        && accepts(kind)
                        && (flags & ANYWHERE != 0 || !self.follows_line_break(token))
                }
                None => {
                    let may_follow =
                        |last| !tables.is_implied(last) && (after.is_empty() || after.contains(last));
                    last.kind.map_or(after.is_empty(), may_follow)
                        && (flags & ALWAYS != 0 || (accepts(kind) && !accepts(token.kind)))
                        && (flags & ANYWHERE != 0
                            || before.contains(token.kind)
                            || (flags & AT_LINE_BREAK != 0 && self.follows_line_break(token)))
                }
            };
            if self.stop.is_some() {
                return empty(Irregular::Unrecognised.kind(tables.end));
            }
            if stands {
                return empty(kind);
            }
        }
        if !self.is_prefix || !accepts(tables.end) || accepts(token.kind) || self.is_barred(token, accepts) {
            return token;
        }
        // Skipped text that leaves a mode open, such as half a comment, is part of the rest.
        let is_in_mode = token.kind == Irregular::Unclosed.kind(tables.end) && token.start == token.end;
        let at = if is_in_mode { last.end } else { token.start };
        Lexeme { kind: tables.end, start: at, end: at }
    }

    /// Whether what has been read ends in a restriction that rules this token out.
    fn is_barred(&self, token: Lexeme, accepts: Accepts<'_>) -> bool {
        self.tables.empties().any(|Empty { kind, flags, after, .. }| {
            flags & BARRIER != 0
                && after.contains(token.kind)
                && accepts(kind)
                && (flags & ANYWHERE != 0 || self.follows_line_break(token))
        })
    }

    /// Whether anything but this look-ahead's alternative could go on with the token.
    fn has_rival(&self, marker: u16, token: Lexeme, accepts: Accepts<'_>) -> bool {
        let tables = self.tables;
        let is_rival = |other: Empty| {
            other.kind != marker && (tables.is_implied(other.kind) || other.before.contains(token.kind))
        };
        accepts(token.kind)
            || (self.is_prefix && accepts(tables.end))
            || tables.empties().any(|other| is_rival(other) && accepts(other.kind))
    }

    /// Whether the text from `first` on starts with a word of an entry.
    fn look_ahead(&mut self, marker: u16, entry: usize, first: Lexeme, hooks: &mut dyn Hooks) -> bool {
        let key = (first.start, first.kind, marker, self.scanner.nesting.open);
        if let Some(&known) = self.checks.known.get(&key) {
            return known;
        }
        let (tables, mark, origin) = (self.tables, self.mark(), self.checks.origin);
        if origin.is_none() {
            self.checks.origin = Some(first.start);
            self.checks.depth = Some(Depth::new(tables.depth_limit, tables.stack_limit));
        }
        if let Some(depth) = &mut self.checks.depth
            && !depth.enter()
        {
            self.stop = Some(depth.refusal(first.start));
        }
        // A look-ahead that starts with itself asks this again, and does not hold by that way.
        self.checks.known.insert(key, false);
        let is_prefix = core::mem::replace(&mut self.is_prefix, false);
        let holds = self.stop.is_none() && self.starts_with(entry, first, &mut Tentative(hooks));
        let is_cut_short = self.progress.is_cut_short;
        self.restore(mark);
        self.checks.depth.iter_mut().for_each(Depth::leave);
        (self.is_prefix, self.checks.origin, self.progress.is_cut_short) = (is_prefix, origin, is_cut_short);
        self.checks.known.insert(key, holds);
        holds
    }

    fn starts_with(&mut self, entry: usize, first: Lexeme, hooks: &mut dyn Hooks) -> bool {
        let (tables, mut stack) = (self.tables, Stack::new(self.tables, entry));
        let mut fork = stack.fork();
        let budget = (self.len() as u64 + FREE_READING) * tables.look_ahead_limit as u64;
        let outcome = self.supply(first, &mut |kind| stack.admits(&fork, kind), hooks);
        let mut token = self.hand_out(first, outcome);
        while stack.advance(&mut fork, token.kind) == Fed::Shifted {
            if stack.admits(&fork, tables.end) {
                return true;
            }
            self.checks.tokens_read += 1;
            if self.checks.tokens_read > budget {
                self.stop = Some(Stop::Limit(Limit::LookAhead, self.checks.origin.unwrap_or(first.start)));
                return false;
            }
            self.take(token);
            token = self.pull(&mut |kind| stack.admits(&fork, kind), hooks);
        }
        self.progress.is_cut_short |= token.start == self.len();
        false
    }
}
