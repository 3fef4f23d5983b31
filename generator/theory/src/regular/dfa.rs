//! Deterministic finite automata.

use super::Nfa;

/// In the table, the lack of a move.
const NONE: u32 = u32::MAX;

/// A deterministic automaton that starts in state 0. It may be partial: a missing move rejects.
///
/// States, letters and labels are as in an [`Nfa`].
///
/// ```
/// use syntagme_theory::regular::Dfa;
///
/// // An odd number of the one letter.
/// let mut dfa = Dfa::new(1);
/// let odd = dfa.add_state();
/// dfa.set_label(odd, Some(0));
/// dfa.set_move(0, 0, odd);
/// dfa.set_move(odd, 0, 0);
/// assert!(dfa.accepts(&[0, 0, 0]));
/// assert_eq!(dfa.complement().shortest_word(), Some(vec![]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    letter_count: usize,
    /// One row a state.
    table: Vec<u32>,
    labels: Vec<Option<u32>>,
}

impl Dfa {
    /// An automaton with only its start state, which accepts nothing.
    pub fn new(letter_count: usize) -> Self {
        Self { letter_count, table: vec![NONE; letter_count], labels: vec![None] }
    }

    /// Adds a state that neither accepts nor moves.
    pub fn add_state(&mut self) -> usize {
        self.table.resize(self.table.len() + self.letter_count, NONE);
        self.labels.push(None);
        self.labels.len() - 1
    }

    /// Sets where a letter leads from a state.
    pub fn set_move(&mut self, from: usize, letter: usize, to: usize) {
        debug_assert!(letter < self.letter_count);
        self.table[from * self.letter_count + letter] = to as u32;
    }

    /// Makes a state accept with a label, or not accept.
    pub fn set_label(&mut self, state: usize, label: Option<u32>) {
        self.labels[state] = label;
    }

    /// The size of the alphabet.
    pub fn letter_count(&self) -> usize {
        self.letter_count
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    fn row(&self, state: usize) -> &[u32] {
        &self.table[state * self.letter_count..(state + 1) * self.letter_count]
    }

    /// Where a letter leads from a state.
    pub fn next(&self, state: usize, letter: usize) -> Option<usize> {
        debug_assert!(letter < self.letter_count);
        let to = self.table[state * self.letter_count + letter];
        if to == NONE { None } else { Some(to as usize) }
    }

    /// A state's moves as (letter, target), by letter.
    pub fn moves(&self, state: usize) -> Vec<(usize, usize)> {
        let mut moves = Vec::new();
        self.each_move(state, &mut |letter, to| moves.push((letter, to)));
        moves
    }

    #[inline]
    pub(super) fn each_move(&self, state: usize, visit: &mut dyn FnMut(usize, usize)) {
        let row = self.row(state);
        // A plain loop: build scripts run this unoptimised.
        let mut letter = 0;
        while letter < row.len() {
            if row[letter] != NONE {
                visit(letter, row[letter] as usize);
            }
            letter += 1;
        }
    }

    /// A state's label, if it accepts.
    pub fn label(&self, state: usize) -> Option<u32> {
        self.labels[state]
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.labels[state].is_some()
    }

    /// The state that a word leads to from the start.
    pub fn run(&self, word: &[usize]) -> Option<usize> {
        word.iter().try_fold(0, |state, &letter| self.next(state, letter))
    }

    /// Whether the word leads to an accepting state.
    pub fn accepts(&self, word: &[usize]) -> bool {
        self.run(word).is_some_and(|state| self.is_accepting(state))
    }

    /// Whether every state has a move on every letter.
    pub fn is_complete(&self) -> bool {
        !self.table.contains(&NONE)
    }

    /// The same automaton with every move: the missing ones, if any, lead to a new last state.
    ///
    /// A lone state that rejects is that state already.
    pub fn completed(&self) -> Self {
        let mut complete = self.clone();
        if !self.is_complete() {
            let is_sink = self.labels == [None];
            let sink = if is_sink { 0 } else { complete.add_state() as u32 };
            complete.table.iter_mut().filter(|to| **to == NONE).for_each(|to| *to = sink);
        }
        complete
    }

    /// A complete automaton for the words that this one rejects.
    pub fn complement(&self) -> Self {
        let mut complement = self.completed();
        for label in &mut complement.labels {
            *label = label.is_none().then_some(0);
        }
        complement
    }

    /// The first in dictionary order among the shortest accepted words.
    pub fn shortest_word(&self) -> Option<Vec<usize>> {
        self.shortest_word_to(0, &|state| self.is_accepting(state))
    }

    /// The first among the shortest words that lead from a state to one that is wanted.
    pub fn shortest_word_to(&self, from: usize, is_wanted: &dyn Fn(usize) -> bool) -> Option<Vec<usize>> {
        let mut reached_by: Vec<Option<(usize, usize)>> = vec![None; self.state_count()];
        let mut queue = std::collections::VecDeque::from([from]);
        while let Some(mut state) = queue.pop_front() {
            if is_wanted(state) {
                let mut word = Vec::new();
                while let Some((previous, letter)) = reached_by[state] {
                    word.push(letter);
                    state = previous;
                }
                word.reverse();
                return Some(word);
            }
            for (letter, to) in self.moves(state) {
                if to != from && reached_by[to].is_none() {
                    reached_by[to] = Some((state, letter));
                    queue.push_back(to);
                }
            }
        }
        None
    }

    /// The same states and moves, as a nondeterministic automaton.
    pub fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa::new(self.letter_count);
        for state in 0..self.state_count() {
            nfa.add_state();
            nfa.set_label(state, self.labels[state]);
            for (letter, to) in self.moves(state) {
                nfa.add_move(state, letter, to);
            }
        }
        nfa.add_start(0);
        nfa
    }
}
