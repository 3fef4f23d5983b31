//! Thompson's construction, built from the end: each piece is given the state that follows it.

use std::collections::HashMap;

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};
use syntagme_theory::regular::Nfa;
use syntagme_theory::{Budget, OverBudget};

use super::alphabet::{self, Alphabet};
use super::anchors::ANY_SIDE;

/// What sets a state's empty moves apart. Those that the pattern prefers come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    /// They are taken only where the anchor holds.
    Anchor(Look),
    /// The first leaves a lazy repetition and the second goes round it again.
    LazyChoice,
}

pub(crate) struct Thompson {
    pub(crate) nfa: Nfa,
    pub(crate) roles: Vec<Role>,
}

/// Making states is cheap beside determinising them, so this many steps count as one state.
const STEPS_PER_STATE: usize = 64;
const STEPS_PER_NODE: usize = 8;

pub(crate) fn thompson(hir: &Hir, alphabet: &Alphabet, budget: Budget) -> Result<Thompson, OverBudget> {
    let built = Thompson { nfa: Nfa::new(alphabet.len()), roles: Vec::new() };
    let mut builder = Builder { built, alphabet, budget, steps: 0, class_letters: HashMap::new() };
    let end = builder.state(Role::Plain, &[]);
    builder.built.nfa.set_label(end, Some(ANY_SIDE));
    let start = builder.piece(hir, end)?;
    builder.built.nfa.add_start(start);
    Ok(builder.built)
}

struct Builder<'a> {
    built: Thompson,
    alphabet: &'a Alphabet,
    budget: Budget,
    steps: usize,
    /// By address: a counted repetition meets the same large class many times.
    class_letters: HashMap<*const Class, Vec<usize>>,
}

impl Builder<'_> {
    fn state(&mut self, role: Role, empty_moves: &[usize]) -> usize {
        self.steps += STEPS_PER_NODE;
        let state = self.built.nfa.add_state();
        self.built.roles.push(role);
        empty_moves.iter().for_each(|&to| self.built.nfa.add_empty_move(state, to));
        state
    }

    fn read(&mut self, from: usize, letters: &[usize], to: usize) {
        self.steps += letters.len();
        letters.iter().for_each(|&letter| self.built.nfa.add_move(from, letter, to));
    }

    fn before(&mut self, letters: &[usize], next: usize) -> usize {
        let state = self.state(Role::Plain, &[]);
        self.read(state, letters, next);
        state
    }

    fn piece(&mut self, hir: &Hir, mut next: usize) -> Result<usize, OverBudget> {
        self.budget.spend(self.steps / STEPS_PER_STATE)?;
        self.steps = self.steps % STEPS_PER_STATE + 1;
        match hir.kind() {
            HirKind::Empty => {}
            HirKind::Literal(literal) => {
                for unit in alphabet::units(&literal.0, self.alphabet.decodes).into_iter().rev() {
                    next = self.before(&[self.alphabet.letter(unit)], next);
                }
            }
            HirKind::Class(class) if self.alphabet.decodes => {
                let known = self.class_letters.entry(class);
                let letters =
                    known.or_insert_with(|| self.alphabet.letters(&alphabet::ranges(class))).clone();
                next = self.before(&letters, next);
            }
            HirKind::Class(class) => next = self.class_in_bytes(class, next),
            HirKind::Look(look) => next = self.state(Role::Anchor(*look), &[next]),
            HirKind::Repetition(repetition) => next = self.repetition(repetition, next)?,
            HirKind::Capture(capture) => next = self.piece(&capture.sub, next)?,
            HirKind::Concat(pieces) => {
                for piece in pieces.iter().rev() {
                    next = self.piece(piece, next)?;
                }
            }
            HirKind::Alternation(branches) => {
                let starts: Result<Vec<_>, _> =
                    branches.iter().map(|branch| self.piece(branch, next)).collect();
                next = self.state(Role::Plain, &starts?);
            }
        }
        Ok(next)
    }

    /// The UTF-8 sequences of a class, sharing their common ends.
    fn class_in_bytes(&mut self, class: &Class, next: usize) -> usize {
        let start = self.state(Role::Plain, &[]);
        let mut ends: HashMap<((u32, u32), usize), usize> = HashMap::new();
        for sequence in alphabet::spell_in_bytes(class) {
            let mut state = next;
            for &range in sequence[1..].iter().rev() {
                state = *ends
                    .entry((range, state))
                    .or_insert_with(|| self.before(&self.alphabet.letters(&[range]), state));
            }
            self.read(start, &self.alphabet.letters(&sequence[..1]), state);
        }
        start
    }

    fn repetition(&mut self, repetition: &Repetition, exit: usize) -> Result<usize, OverBudget> {
        let role = if repetition.greedy { Role::Plain } else { Role::LazyChoice };
        let in_order = |body| if repetition.greedy { [body, exit] } else { [exit, body] };
        let (mut next, mut copies) = (exit, repetition.min);
        if let Some(most) = repetition.max {
            for _ in repetition.min..most {
                let body = self.piece(&repetition.sub, next)?;
                next = self.state(role, &in_order(body));
            }
        } else {
            let choice = self.state(role, &[]);
            let body = self.piece(&repetition.sub, choice)?;
            in_order(body).into_iter().for_each(|to| self.built.nfa.add_empty_move(choice, to));
            next = if copies == 0 { choice } else { body };
            copies = copies.saturating_sub(1);
        }
        for _ in 0..copies {
            next = self.piece(&repetition.sub, next)?;
        }
        Ok(next)
    }
}
