//! Runs a grammar's actions from the tables, over tokens that may have been repaired.
//!
//! A value is never invented. A token that recovery supposed has none, and nor has a rule whose action failed or
//! lacked one. A list or an option leaves such an item out, and is then *damaged*, as is whatever is made from it. The
//! innermost damaged rule with an `error` alternative has that stand in for it (`stand_in`).

mod failures;
mod stand_in;
mod symbols;

use alloc::vec::Vec;
use core::ops::Range;

pub use self::symbols::Symbols;
use self::symbols::{Symbol, What};
use crate::driver::depth::Gauge;
use crate::driver::input::Hooks;
use crate::driver::step::{Fed, States, feed, step};
use crate::driver::tables::{Action, Reduction, Tables};
use crate::driver::walker::Walker;
use crate::failure::Failures;
use crate::leaf::{Leaf, Role};
use crate::lexeme::Lexeme;

/// How often the actions may start again. A constant keeps the time linear.
const MOST_RESTARTS: usize = 32;

/// The user's code, as generated code offers it.
pub trait Actions: Hooks {
    /// The value of any symbol.
    type Value;
    /// What actions fail with.
    type Failure;

    /// The value of the token at a position, which covers these bytes.
    fn token(&mut self, position: usize, span: Range<usize>) -> Option<Self::Value>;

    /// The value of a production, unless it lacks one of its own or its action fails.
    fn reduce(&mut self, production: usize, symbols: &mut Symbols<'_, Self::Value>) -> Option<Self::Value>;

    /// The actions that have failed.
    fn failures(&mut self) -> &mut Failures<Self::Failure>;

    /// Whether an entry has a way to undo what actions have done.
    fn can_reset(&self, entry: usize) -> bool;

    /// Undoes it.
    fn reset(&mut self, entry: usize);
}

/// Actions that run behind the reading of a text, whatever their types.
pub(crate) trait Follower {
    /// Runs all that these leaves settle. The last ends at `end`.
    fn catch_up(&mut self, leaves: &[Leaf], end: usize);

    /// Ends the rules that end whichever of these tokens comes next.
    fn reduce_before(&mut self, kinds: &[u16]);

    /// Whether a token's condition holds as things stand.
    fn holds(&mut self, token: Lexeme) -> bool;

    /// How many leaves must stay as they are, and the token that must come next, if rules have ended on its account.
    #[cfg(feature = "recovery")]
    fn floor(&self) -> (usize, Option<u16>);

    /// Hears that only so many leaves are left.
    #[cfg(feature = "recovery")]
    fn rewind(&mut self, leaves: usize);
}

/// A token that has been shifted.
#[derive(Clone, Copy)]
struct Token {
    kind: u16,
    /// `None` if it was supposed.
    position: Option<usize>,
    /// As in a [`Symbol`].
    start: usize,
    end: usize,
}

#[cfg_attr(not(feature = "recovery"), expect(dead_code, reason = "only recovery starts again"))]
pub(crate) struct Runner<'a, A: Actions> {
    tables: &'static Tables,
    entry: usize,
    outside: Option<&'a [Lexeme]>,
    layout: Option<[u16; 3]>,
    actions: &'a mut A,
    restarts_left: usize,
    run: Run<A::Value>,
}

/// One pass over the leaves.
struct Run<V> {
    walker: Walker,
    gauge: Gauge,
    symbols: Vec<Symbol<V>>,

    tokens: Vec<Token>,
    /// How many leaves have been read, and how many up to the last that is not trivia.
    read: usize,
    settled: usize,
    /// The next token, if rules have ended on its account.
    awaited: Option<u16>,
    /// The bytes of the junk just before the next token, which a supposed one stands for.
    junk: Option<Range<usize>>,
    /// Skipped text before here has had its action.
    skipped_until: usize,
    outcome: Option<Outcome>,
}

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "recovery"), expect(dead_code, reason = "a tree counts the nesting itself"))]
pub(crate) enum Outcome {
    Accepted,
    Rejected,
    /// No action runs after this token, so that no value nests without bound.
    TooDeep(Lexeme),
}

impl<V> Run<V> {
    fn new(tables: &'static Tables, entry: usize) -> Self {
        let (symbols, tokens, read, settled, awaited, junk, skipped_until, outcome) = Default::default();
        let (walker, gauge) = (Walker::new(tables, entry), Gauge::new(tables, entry));
        Self { walker, gauge, symbols, tokens, read, settled, awaited, junk, skipped_until, outcome }
    }
}

impl<'a, A: Actions> Runner<'a, A> {
    pub fn new<'src: 'a>(
        input: &crate::driver::input::Input<'src>,
        entry: usize,
        actions: &'a mut A,
    ) -> Self {
        let (tables, outside, layout) = (input.tables, input.outside, input.scanner.automaton.layout);
        let restarts_left = if actions.can_reset(entry) { MOST_RESTARTS } else { 0 };
        Self { tables, entry, outside, layout, actions, restarts_left, run: Run::new(tables, entry) }
    }

    /// How the run ended, and the entry's value.
    #[cfg(feature = "recovery")]
    pub fn finish(mut self) -> (Option<Outcome>, Option<A::Value>) {
        let last = self.run.symbols.pop().filter(|_| matches!(self.run.outcome, Some(Outcome::Accepted)));
        (self.run.outcome, last.and_then(|symbol| symbol.value))
    }

    fn span(&self, lexeme: Lexeme) -> Range<usize> {
        match self.outside.and_then(|tokens| tokens.get(lexeme.start)) {
            Some(token) => token.start..token.end,
            None => lexeme.start..lexeme.end,
        }
    }

    fn read(&mut self, lexeme: Lexeme, role: Role) {
        match role {
            Role::Trivia if lexeme.start >= self.run.skipped_until => {
                self.run.skipped_until = lexeme.end;
                self.actions.skipped(lexeme);
            }
            Role::Trivia | Role::Node | Role::Parent => {}
            Role::Junk => {
                let span = self.span(lexeme);
                self.run.junk = Some(self.run.junk.take().map_or(span.start, |junk| junk.start)..span.end);
            }
            Role::Token | Role::Missing | Role::Marker => self.shift(lexeme, role),
        }
    }

    fn shift(&mut self, lexeme: Lexeme, role: Role) {
        if self.run.gauge.is_too_deep_at(lexeme) {
            self.run.outcome = Some(Outcome::TooDeep(lexeme));
            return;
        }
        let mut walker = core::mem::take(&mut self.run.walker);
        let fed = feed(self.tables, &mut walker, lexeme.kind, |_, reduction| self.reduce(reduction));
        (self.run.walker, self.run.awaited) = (walker, None);
        if fed != Fed::Shifted {
            self.run.outcome = Some(if fed == Fed::Accepted { Outcome::Accepted } else { Outcome::Rejected });
            return;
        }
        let (span, number) = (self.span(lexeme), self.run.tokens.len());
        let is_textless = self.tables.is_implied(lexeme.kind)
            || self.layout.is_some_and(|kinds| kinds[1..].contains(&lexeme.kind));
        let covered = match role {
            Role::Token => {
                self.run.junk = None;
                (!is_textless).then_some(span.clone())
            }
            Role::Missing => self.run.junk.take(),
            _ => None,
        };
        let nowhere = (usize::MAX, self.run.symbols.last().map_or(0, |last| last.end));
        let (start, end) = covered.map_or(nowhere, |span| (span.start, span.end));
        let position = (role == Role::Token).then_some(lexeme.start);
        self.run.tokens.extend((role != Role::Marker).then_some(Token {
            kind: lexeme.kind,
            position,
            start,
            end,
        }));
        self.run.symbols.push(Symbol {
            what: if role == Role::Marker { What::Marker } else { What::Token },
            value: position.and_then(|position| self.actions.token(position, span)),
            start,
            end,
            tokens: number..self.run.tokens.len(),
            is_damaged: false,
            has_text: role == Role::Token && !is_textless,
            has_supposed: role == Role::Missing,
        });
    }

    fn reduce(&mut self, reduction: Reduction) {
        let (Some(length), Some(number)) = (reduction.length(), reduction.production()) else { return };
        let (production, mut all) = (self.tables.production(number), core::mem::take(&mut self.run.symbols));
        let mut end = all.len() - reduction.delay();
        let first = end - length;
        let before = first.checked_sub(1).map(|before| &all[before]);
        let (end_before, first_token) = before.map_or((0, 0), |before| (before.end, before.tokens.end));
        while let Some(marker) = (first..end).rfind(|&at| all[at].what == What::Marker) {
            all.remove(marker);
            end -= 1;
        }
        let children = &mut all[first..end];
        let mut whole = Symbol::around(children, reduction.variable(), end_before, first_token);
        let is_invented = production.has_action && whole.has_supposed && !whole.has_text;
        whole.is_damaged = is_invented || production.needs.numbers().any(|at| !children[at].is_sound());
        let has_stand_in = whole.is_damaged && self.stand_in(production, children, end_before, &mut whole);
        if !has_stand_in && !is_invented {
            let mut symbols = Symbols::new(children, end_before);
            whole.value = self.actions.reduce(number, &mut symbols);
            let has_failed = whole.value.is_none() || symbols.has_left_out;
            if has_failed && !core::mem::replace(&mut whole.is_damaged, true) {
                self.stand_in(production, children, end_before, &mut whole);
            }
        }
        if end == all.len() {
            all.truncate(first);
            all.push(whole);
        } else {
            all.splice(first..end, [whole]);
        }
        self.run.symbols = all;
    }
}

impl<A: Actions> Follower for Runner<'_, A> {
    fn catch_up(&mut self, leaves: &[Leaf], end: usize) {
        while let Some(leaf) = leaves.get(self.run.read).filter(|_| self.run.outcome.is_none()) {
            self.run.read += 1;
            let end = leaves.get(self.run.read).map_or(end, |next| next.start as usize);
            self.read(Lexeme { kind: leaf.kind, start: leaf.start as usize, end }, leaf.role);
            if leaf.role != Role::Trivia {
                self.run.settled = self.run.read;
            }
        }
    }

    fn reduce_before(&mut self, kinds: &[u16]) {
        let (tables, Some(&first), None) = (self.tables, kinds.first(), self.run.outcome) else { return };
        while let Action::Reduce(reduction) = tables.action(self.run.walker.top(), first)
            && kinds.iter().all(|&kind| {
                self.run.walker.move_for(tables, kind) == self.run.walker.move_for(tables, first)
            })
        {
            step(tables, &mut self.run.walker, first);
            self.reduce(reduction);
            self.run.awaited = Some(first);
        }
    }

    fn holds(&mut self, token: Lexeme) -> bool {
        self.actions.holds(token)
    }

    #[cfg(feature = "recovery")]
    fn floor(&self) -> (usize, Option<u16>) {
        match self.run.awaited {
            _ if self.restarts_left > 0 => (0, None),
            Some(kind) => (self.run.read + 1, Some(kind)),
            None => (self.run.settled, None),
        }
    }

    #[cfg(feature = "recovery")]
    fn rewind(&mut self, leaves: usize) {
        if self.restarts_left > 0
            && (leaves < self.run.settled || (leaves <= self.run.read && self.run.awaited.is_some()))
        {
            (self.run, self.restarts_left) = (Run::new(self.tables, self.entry), self.restarts_left - 1);
            self.actions.failures().clear();
            self.actions.reset(self.entry);
        }
        self.run.read = self.run.read.min(leaves);
    }
}
