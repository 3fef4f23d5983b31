//! A finite automaton with names, as a course writes it.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::regular::{Dfa, Nfa, minimize, subsets};
use crate::{Budget, OverBudget};

/// An [`Nfa`] whose letters and states have names. Letters are numbered in the order of their names.
///
/// ```
/// use syntagme_theory::regular::{Automaton, Nfa};
///
/// let mut nfa = Nfa::new(2);
/// let (start, end) = (nfa.add_state(), nfa.add_state());
/// nfa.add_start(start);
/// nfa.add_move(start, 0, end);
/// nfa.set_accepting(end);
/// let automaton = Automaton::new(vec!["yes".into(), "no".into()], nfa);
/// assert_eq!(automaton.letters(), ["no", "yes"]);
/// assert!(automaton.accepts(&["yes"]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    letters: Vec<String>,
    /// Empty when the states are simply numbered.
    state_names: Vec<String>,
    nfa: Nfa,
}

impl Automaton {
    /// Names each letter of `nfa`, in any order; equal names are one letter. States are numbered from 1.
    ///
    /// # Panics
    ///
    /// If there is not one name for each letter.
    pub fn new(letters: Vec<String>, nfa: Nfa) -> Self {
        assert_eq!(letters.len(), nfa.letter_count(), "one name for each letter");
        let is_in_order = letters.is_sorted_by(|a, b| a < b);
        let automaton = Self { letters, state_names: Vec::new(), nfa };
        if is_in_order { automaton } else { automaton.with_letters(&[]) }
    }

    /// Like [`new`](Self::new), for a deterministic automaton.
    pub fn from_dfa(letters: Vec<String>, dfa: &Dfa) -> Self {
        Self::new(letters, dfa.to_nfa())
    }

    /// Names the states. A name that is taken gets a prime, or a number after that.
    ///
    /// # Panics
    ///
    /// If there is not one name for each state.
    pub fn with_state_names(mut self, names: impl IntoIterator<Item = String>) -> Self {
        let mut uses: HashMap<String, usize> = HashMap::new();
        let distinct = |mut name: String| {
            while let Some(count) = uses.get_mut(&name) {
                *count += 1;
                name += &if *count == 2 { "'".to_owned() } else { format!("_{count}") };
            }
            uses.insert(name.clone(), 1);
            name
        };
        self.state_names = names.into_iter().map(distinct).collect();
        assert_eq!(self.state_names.len(), self.nfa.state_count(), "one name for each state");
        self
    }

    /// Names the first states, and numbers the others.
    pub(super) fn named_in_part(letters: Vec<String>, nfa: Nfa, names: impl Iterator<Item = String>) -> Self {
        let mut names: Vec<String> = names.collect();
        names.extend((names.len()..nfa.state_count()).map(|state| (state + 1).to_string()));
        Self::new(letters, nfa).with_state_names(names)
    }

    /// Other letters and moves, on states of the same names.
    pub(super) fn with_nfa(&self, letters: Vec<String>, nfa: Nfa) -> Self {
        Self { state_names: self.state_names.clone(), ..Self::new(letters, nfa) }
    }

    /// The same automaton, over an alphabet that has these letters too.
    pub fn with_letters(&self, more: &[String]) -> Self {
        let mut letters = [&self.letters[..], more].concat();
        letters.sort_unstable();
        letters.dedup();
        let numbers: Vec<usize> =
            self.letters.iter().map(|old| letters.partition_point(|new| new < old)).collect();
        let mut nfa = self.bare_states(letters.len());
        for (from, letter, to) in self.moves() {
            nfa.add(from, letter.map(|letter| numbers[letter]), to);
        }
        Self { letters, state_names: self.state_names.clone(), nfa }
    }

    /// The same start and accepting states, with no move.
    pub(super) fn bare_states(&self, letter_count: usize) -> Nfa {
        let mut nfa = Nfa::new(letter_count);
        for state in self.states() {
            nfa.add_state();
            nfa.set_label(state, self.nfa.is_accepting(state).then_some(0));
        }
        self.nfa.starts().iter().for_each(|&start| nfa.add_start(start));
        nfa
    }

    /// The states and moves.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The alphabet, sorted.
    pub fn letters(&self) -> &[String] {
        &self.letters
    }

    /// The number of a letter.
    pub fn letter(&self, name: &str) -> Option<usize> {
        self.letters.binary_search_by(|letter| letter.as_str().cmp(name)).ok()
    }

    /// The names of a word's letters.
    pub fn spell(&self, word: &[usize]) -> Vec<&str> {
        word.iter().map(|&letter| self.letters[letter].as_str()).collect()
    }

    /// The numbers of the states.
    pub fn states(&self) -> std::ops::Range<usize> {
        0..self.nfa.state_count()
    }

    /// The states that accept.
    pub fn accepting_states(&self) -> impl Iterator<Item = usize> + '_ {
        self.states().filter(|&state| self.nfa.is_accepting(state))
    }

    /// A state's name.
    pub fn state_name(&self, state: usize) -> Cow<'_, str> {
        self.state_names.get(state).map_or_else(|| (state + 1).to_string().into(), Into::into)
    }

    /// The names of the states, in order.
    pub fn state_names(&self) -> impl Iterator<Item = String> + '_ {
        self.states().map(|state| self.state_name(state).into_owned())
    }

    /// Each distinct move as (from, letter, to), in that order. An empty move has no letter.
    pub fn moves(&self) -> impl Iterator<Item = (usize, Option<usize>, usize)> + '_ {
        self.states().flat_map(|from| {
            let empty = self.nfa.empty_moves(from).iter().map(|&to| (from, None, to));
            let mut moves: Vec<_> = empty
                .chain(self.nfa.moves(from).iter().map(|&(letter, to)| (from, Some(letter), to)))
                .collect();
            moves.sort_unstable();
            moves.dedup();
            moves
        })
    }

    /// Whether the word, given by the names of its letters, is in the language.
    pub fn accepts(&self, word: &[&str]) -> bool {
        let numbers: Option<Vec<usize>> = word.iter().map(|name| self.letter(name)).collect();
        numbers.is_some_and(|word| self.nfa.accepts(&word))
    }

    /// The smallest partial deterministic automaton, at about one unit of the budget for each subset.
    pub fn minimal_dfa(&self, budget: &mut Budget) -> Result<Dfa, OverBudget> {
        let built =
            budget.weighted(self.cost_of_state(), |budget| subsets(&self.contracted().nfa, budget))?;
        Ok(minimize(&built.dfa))
    }

    /// A deterministic state has a move for each letter, so over a large alphabet it counts as several.
    pub(super) fn cost_of_state(&self) -> usize {
        1 + self.letters.len() / 6
    }
}

impl Nfa {
    /// Adds a move that reads a letter, or nothing.
    #[doc(hidden)]
    pub fn add(&mut self, from: usize, letter: Option<usize>, to: usize) {
        match letter {
            Some(letter) => self.add_move(from, letter, to),
            None => self.add_empty_move(from, to),
        }
    }
}
