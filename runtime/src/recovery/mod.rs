//! Error recovery: edits a text's tokens until the grammar accepts them.
//!
//! The tree is then built from the edited tokens like any other, so that every node in it has the
//! children that its rule requires. Each error is met by a [`search`] for a cheapest repair and,
//! failing that, by a [`skip`] to a token that an enclosing rule can use.

mod continuation;
mod race;
mod search;
mod skip;
mod suggest;

use alloc::vec::Vec;

use crate::driver::report::{Openers, Reporter};
use crate::driver::stack::{Fed, Fork, Stack};
use crate::driver::tables::Tables;
use crate::error::Error;
use crate::leaf::{Leaf, Role, lexemes};
use crate::lexeme::Lexeme;
use continuation::Exits;

/// A repair may start this many tokens before the one that was rejected.
const REACH: usize = 10;
/// A repair counts once this many tokens parse after it.
const CONFIRMATION: usize = 3;
/// The most steps that one search may take, that the searches have at first, and that each token
/// adds for them. So junk, where the searches soon run dry, takes linear time.
const STEPS_A_SEARCH: u64 = 60_000;
const STEPS_AT_FIRST: u64 = 600_000;
const STEPS_A_TOKEN: u64 = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Edit {
    Insert(u16),
    Delete,
    Keep,
}

/// Edits to the tokens from one on.
#[derive(Clone)]
struct Repair {
    start: usize,
    edits: Vec<Edit>,
}

/// A repair, with the parser as it stands before a later token.
#[derive(Clone)]
struct Attempt {
    repair: Repair,
    fork: Fork,
    next: usize,
}

/// What a way to recover works on.
#[derive(Clone, Copy)]
struct Scene<'a> {
    stack: &'a Stack,
    text: &'a str,
    /// They end with the end of input.
    tokens: &'a [Lexeme],
    /// How often the text has each kind of token.
    counts: &'a [usize],
    /// The token that was rejected.
    error: usize,
}

impl Scene<'_> {
    /// Whether the tokens from `next` on parse far enough to trust a repair.
    fn confirms(self, fork: &Fork, next: usize) -> bool {
        let Some(mut fork) = self.stack.after(fork, self.tokens[next].kind) else { return false };
        let later = &self.tokens[next + 1..self.tokens.len().min(next.max(self.error) + CONFIRMATION)];
        later.iter().all(|token| self.stack.feed(&mut fork, token.kind) != Fed::Rejected)
    }
}

/// The leaves with junk marked and missing tokens added, and the errors in order.
pub(crate) fn repair(
    tables: &'static Tables,
    entry: usize,
    text: &str,
    mut leaves: Vec<Leaf>,
) -> (Vec<Leaf>, Vec<Error>) {
    let (mut tokens, mut places) = (Vec::<Lexeme>::new(), Vec::new());
    let mut counts = alloc::vec![0; tables.error_kind().into()];
    let mut follows_junk = false;
    for (at, lexeme) in lexemes(&leaves.clone()).enumerate() {
        // A run of text that is no token is one error.
        let is_junk = tables.irregular(lexeme.kind).is_some() && leaves[at].role == Role::Token;
        if is_junk && follows_junk {
            leaves[at].role = Role::Junk;
        } else if leaves[at].role == Role::Token {
            tokens.push(lexeme);
            places.push(at);
            counts[usize::from(lexeme.kind)] += 1;
        }
        follows_junk = is_junk;
    }
    let stack = Stack::new(tables, entry);
    let mut recovery = Recovery {
        text,
        reporter: Reporter::new(tables, Some(text)),
        fork: stack.fork(),
        stack,
        openers: Openers::default(),
        exits: None,
        spent: 0,
        next: 0,
        tokens: &tokens,
        counts,
        places: &places,
        leaves: &leaves,
        copied: 0,
        repaired: Vec::with_capacity(leaves.len() + 8),
        errors: Vec::new(),
    };
    recovery.run();
    recovery.copy_leaves(leaves.len());
    (recovery.repaired, recovery.errors)
}

struct Recovery<'a> {
    text: &'a str,
    reporter: Reporter<'a>,
    stack: Stack,
    /// Always equal to the stack.
    fork: Fork,
    openers: Openers,
    exits: Option<Exits>,
    /// The steps that searches have taken.
    spent: u64,
    /// The stack has read the tokens before this one.
    next: usize,
    tokens: &'a [Lexeme],
    counts: Vec<usize>,
    /// Where each token is among the leaves.
    places: &'a [usize],
    leaves: &'a [Leaf],
    /// The leaves before this one are in `repaired`.
    copied: usize,
    repaired: Vec<Leaf>,
    errors: Vec<Error>,
}

impl Recovery<'_> {
    fn run(&mut self) {
        while let Some(error) = self.find_error() {
            self.settle(error.saturating_sub(REACH));
            let mut forks = alloc::vec![self.stack.fork()];
            for token in &self.tokens[self.next..error] {
                forks.extend(self.stack.after(&forks[forks.len() - 1], token.kind));
            }
            let repair = self.choose_repair(&forks, error);
            self.report(&forks[forks.len() - 1], error, &repair);
            self.settle(repair.start);
            self.apply(&repair);
            if self.next + 1 == self.tokens.len() {
                // If even the continuation is refused, the tree has an error node for its root.
                break;
            }
        }
    }

    /// Runs ahead of the stack to the next token that is rejected.
    fn find_error(&self) -> Option<usize> {
        let mut scout = self.stack.fork();
        (self.next..self.tokens.len())
            .find(|&at| self.stack.feed(&mut scout, self.tokens[at].kind) == Fed::Rejected)
    }

    /// `forks` has the parser before each of the last few tokens, and lastly before the rejected one.
    fn choose_repair(&mut self, forks: &[Fork], error: usize) -> Repair {
        let scene =
            Scene { stack: &self.stack, text: self.text, tokens: self.tokens, counts: &self.counts, error };
        let before = self.stack.steps();
        let budget = (STEPS_AT_FIRST + STEPS_A_TOKEN * error as u64)
            .saturating_sub(self.spent)
            .min(STEPS_A_SEARCH) as usize;
        let mut attempts = search::cheapest(scene, forks, before + budget);
        self.spent += (self.stack.steps() - before) as u64;
        if attempts.is_empty() {
            let exits = self.exits.get_or_insert_with(|| Exits::new(scene.stack.tables));
            attempts = skip::resume(scene, &forks[forks.len() - 1], exits);
        }
        // Edits after a token that parses are for another error, which gets its own message.
        let mut repair = race::furthest(scene, &attempts);
        repair.edits = repair.edits.into_iter().take_while(|&edit| edit != Edit::Keep).collect();
        repair
    }

    fn report(&mut self, fork: &Fork, error: usize, repair: &Repair) {
        let tables = self.stack.tables;
        let mut openers = Openers(self.openers.0[self.openers.0.len().saturating_sub(REACH + 1)..].to_vec());
        self.tokens[self.next..error].iter().for_each(|&token| openers.shift(tables, token));
        // The message blames an opener only if the repair does.
        let closes = |opener: &mut Lexeme| {
            repair.start == error
                && tables
                    .closer(opener.kind)
                    .is_some_and(|closer| repair.edits.contains(&Edit::Insert(closer)))
        };
        let mut report =
            self.reporter.unexpected(&self.stack, fork, self.tokens[error], openers.0.pop_if(closes));
        report.0.suggestion = self.suggest(repair);
        self.errors.push(report);
    }

    /// Lets the stack read the tokens before `end`.
    fn settle(&mut self, end: usize) {
        while self.next < end {
            self.shift(self.tokens[self.next]);
            self.next += 1;
        }
    }

    fn shift(&mut self, token: Lexeme) {
        self.openers.shift(self.stack.tables, token);
        self.stack.advance(&mut self.fork, token.kind);
    }

    fn apply(&mut self, repair: &Repair) {
        for &edit in &repair.edits {
            match edit {
                Edit::Keep => self.settle(self.next + 1),
                Edit::Delete => {
                    self.copy_leaves(self.places[self.next] + 1);
                    self.repaired.last_mut().into_iter().for_each(|leaf| leaf.role = Role::Junk);
                    self.next += 1;
                }
                Edit::Insert(kind) => {
                    self.copy_leaves(self.gap(self.next, kind));
                    let start = self.leaves[self.copied].start;
                    self.repaired.push(Leaf { kind, role: Role::Missing, field: 0, start });
                    self.shift(Lexeme { kind, start: start as usize, end: start as usize });
                }
            }
        }
    }

    /// The leaf before which to insert a token that comes before `tokens[next]`. An opener keeps to
    /// what follows it, and any other token to what precedes it.
    fn gap(&self, next: usize, kind: u16) -> usize {
        let opens = self.stack.tables.closer(kind).is_some() && next + 1 < self.tokens.len();
        if opens || next == 0 { self.places[next] } else { self.places[next - 1] + 1 }
    }

    fn copy_leaves(&mut self, end: usize) {
        self.repaired.extend_from_slice(&self.leaves[self.copied..end.max(self.copied)]);
        self.copied = end.max(self.copied);
    }
}
