//! Where longest match goes back to when a scan fails, as far as that is known beforehand.
//!
//! Backing up is unbounded just when a cycle that accepts nothing can follow a match.

use syntagme_theory::graph::{self, Components};
use syntagme_theory::regular::Dfa;

use super::dependence::Dependence;
use super::union::Union;
use crate::lexer::pattern::alphabet::Alphabet;

/// The longest match so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Match {
    None,
    /// This token, which ended so many bytes ago.
    Token {
        kind: usize,
        back: usize,
    },
    /// It depends on the path taken, or on text further on.
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) struct Backups {
    /// For each state, the longest match that ends before it; `None` if no token passes through it.
    earlier: Vec<Option<Match>>,
    /// For each state, whether a scan from it can back up without bound.
    may_overrun: Vec<bool>,
}

/// The token that ends in a state, given the next letter.
pub(crate) fn match_here(union: &Union, trailing_contexts: &[Dfa], state: usize, letter: usize) -> Match {
    for choice in union.accept_set(state) {
        if let Some(trailing) = choice.trailing.map(|trailing| &trailing_contexts[trailing]) {
            match trailing.next(0, letter) {
                None => continue,
                Some(next) if !trailing.is_accepting(next) => return Match::Unknown,
                Some(_) => {}
            }
        }
        return Match::Token { kind: choice.kind, back: 0 };
    }
    Match::None
}

impl Backups {
    pub(crate) fn new(
        union: &Union,
        trailing_contexts: &[Dfa],
        alphabet: &Alphabet,
        dependence: &Dependence,
    ) -> Self {
        let (size, wide) = (union.dfa.state_count(), alphabet.wide_letters());
        let mut backups = Self { earlier: vec![None; size], may_overrun: Vec::new() };
        let mut pending = union.entry_states();
        pending.iter().for_each(|&entry| backups.earlier[entry] = Some(Match::None));
        let (mut fruitless, mut predecessors) = (vec![Vec::new(); size], vec![Vec::new(); size]);
        while let Some(state) = pending.pop() {
            for (letter, next) in union.dfa.moves(state) {
                let longest = match backups.longest(union, trailing_contexts, state, letter) {
                    Match::Token { .. } if wide.contains(&letter) => Match::Unknown,
                    Match::Token { kind, back } => Match::Token { kind, back: back + 1 },
                    other => other,
                };
                let merged = backups.earlier[next]
                    .map_or(longest, |known| if known == longest { known } else { Match::Unknown });
                if backups.earlier[next].replace(merged) != Some(merged) {
                    pending.push(next);
                }
                if predecessors[next].last() != Some(&state) {
                    predecessors[next].push(state);
                }
                let is_fruitless = || match match_here(union, trailing_contexts, state, letter) {
                    Match::Token { .. } => dependence.may_be_barren[state],
                    _ => backups.earlier[state] == Some(Match::Unknown),
                };
                if fruitless[state].last() != Some(&next) && is_fruitless() {
                    fruitless[state].push(next);
                }
            }
        }
        let components = Components::new(&fruitless);
        backups.may_overrun =
            graph::reachable(&predecessors, (0..size).filter(|&state| components.is_on_cycle(state)));
        backups
    }

    /// The longest match of a scan that has reached a state, given the next letter.
    pub(crate) fn longest(
        &self,
        union: &Union,
        trailing_contexts: &[Dfa],
        state: usize,
        letter: usize,
    ) -> Match {
        match match_here(union, trailing_contexts, state, letter) {
            Match::None => self.earlier[state].unwrap_or(Match::None),
            here => here,
        }
    }

    pub(crate) fn may_overrun(&self, state: usize) -> bool {
        self.may_overrun[state]
    }

    pub(crate) fn is_unbounded(&self) -> bool {
        self.may_overrun.contains(&true)
    }
}
