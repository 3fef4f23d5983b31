//! Automata that are deterministic as they stand, and their completion.

use crate::regular::{Automaton, Dfa};

/// Why an automaton is not deterministic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Nondeterminism {
    /// It has this many start states, not one.
    Starts(usize),
    /// This state has an empty move.
    EmptyMove(usize),
    /// A state has several moves on a letter.
    Choice {
        /// The state.
        state: usize,
        /// The letter.
        letter: usize,
    },
}

impl Automaton {
    /// The first thing that keeps the automaton from being deterministic.
    pub fn nondeterminism(&self) -> Option<Nondeterminism> {
        if self.nfa().starts().len() != 1 {
            return Some(Nondeterminism::Starts(self.nfa().starts().len()));
        }
        let mut last = None;
        self.moves().find_map(|(state, letter, _)| match letter {
            None => Some(Nondeterminism::EmptyMove(state)),
            Some(letter) => (last.replace((state, letter)) == Some((state, letter)))
                .then_some(Nondeterminism::Choice { state, letter }),
        })
    }

    /// The automaton as a [`Dfa`], if it is deterministic, and the state here that each of its states is.
    pub fn to_dfa(&self) -> Result<(Dfa, Vec<usize>), Nondeterminism> {
        self.nondeterminism().map_or(Ok(()), Err)?;
        let start = self.nfa().starts()[0];
        let number = |state: usize| if state == start { 0 } else { state + usize::from(state < start) };
        let mut dfa = Dfa::new(self.letters().len());
        self.states().skip(1).for_each(|_| _ = dfa.add_state());
        for state in self.states() {
            dfa.set_label(number(state), self.nfa().is_accepting(state).then_some(0));
            self.nfa()
                .moves(state)
                .iter()
                .for_each(|&(letter, to)| dfa.set_move(number(state), letter, number(to)));
        }
        Ok((dfa, std::iter::once(start).chain(self.states().filter(|&state| state != start)).collect()))
    }

    /// Each state and letter for which there is no move.
    pub fn missing_moves(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.states().flat_map(|state| {
            let mut is_missing = vec![true; self.letters().len()];
            self.nfa().moves(state).iter().for_each(|&(letter, _)| is_missing[letter] = false);
            (0..is_missing.len()).filter(move |&letter| is_missing[letter]).map(move |letter| (state, letter))
        })
    }

    /// The same automaton with every move: the missing ones, if any, lead to a new state `∅`.
    pub fn completed(&self) -> Self {
        if self.missing_moves().next().is_none() {
            return self.clone();
        }
        let mut nfa = self.nfa().clone();
        let sink = nfa.add_state();
        let loops = (0..self.letters().len()).map(|letter| (sink, letter));
        self.missing_moves().chain(loops).for_each(|(state, letter)| nfa.add_move(state, letter, sink));
        let names = self.state_names().chain(["∅".to_owned()]);
        Self::new(self.letters().to_vec(), nfa).with_state_names(names)
    }
}
