//! Nondeterministic finite automata.

/// An automaton with empty moves and any number of start states.
///
/// States and letters are numbers from 0. An accepting state has a label, which tells a lexer's
/// tokens apart; a plain language labels them all 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nfa {
    letter_count: usize,
    starts: Vec<usize>,
    states: Vec<State>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct State {
    moves: Vec<(usize, usize)>,
    empty_moves: Vec<usize>,
    label: Option<u32>,
    is_start: bool,
}

impl Nfa {
    /// An automaton without states, over the letters `0..letter_count`.
    pub fn new(letter_count: usize) -> Self {
        Self { letter_count, starts: Vec::new(), states: Vec::new() }
    }

    /// Adds a state that neither accepts nor moves.
    pub fn add_state(&mut self) -> usize {
        self.states.push(State::default());
        self.states.len() - 1
    }

    /// Makes a state a start state.
    pub fn add_start(&mut self, state: usize) {
        if !std::mem::replace(&mut self.states[state].is_start, true) {
            self.starts.push(state);
        }
    }

    /// Adds a move that reads a letter.
    pub fn add_move(&mut self, from: usize, letter: usize, to: usize) {
        debug_assert!(letter < self.letter_count);
        self.states[from].moves.push((letter, to));
    }

    /// Adds a move that reads nothing.
    pub fn add_empty_move(&mut self, from: usize, to: usize) {
        self.states[from].empty_moves.push(to);
    }

    /// Makes a state accept, with the label 0.
    pub fn set_accepting(&mut self, state: usize) {
        self.set_label(state, Some(0));
    }

    /// Makes a state accept with a label, or not accept.
    pub fn set_label(&mut self, state: usize, label: Option<u32>) {
        self.states[state].label = label;
    }

    /// Copies in the states and moves of `other`, but not its starts. Returns the number of its state 0.
    pub fn append(&mut self, other: &Self) -> usize {
        let offset = self.states.len();
        self.states.extend(other.states.iter().map(|state| State {
            moves: state.moves.iter().map(|&(letter, to)| (letter, to + offset)).collect(),
            empty_moves: state.empty_moves.iter().map(|to| to + offset).collect(),
            label: state.label,
            is_start: false,
        }));
        offset
    }

    /// The size of the alphabet.
    pub fn letter_count(&self) -> usize {
        self.letter_count
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The start states, in the order they were added.
    pub fn starts(&self) -> &[usize] {
        &self.starts
    }

    /// A state's moves as (letter, target), in the order they were added.
    pub fn moves(&self, state: usize) -> &[(usize, usize)] {
        &self.states[state].moves
    }

    /// The targets of a state's empty moves, in the order they were added.
    pub fn empty_moves(&self, state: usize) -> &[usize] {
        &self.states[state].empty_moves
    }

    /// A state's label, if it accepts.
    pub fn label(&self, state: usize) -> Option<u32> {
        self.states[state].label
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.label(state).is_some()
    }

    /// The states that empty moves reach from `states`, those included, sorted.
    pub fn closure(&self, states: &[usize]) -> Vec<usize> {
        self.closure_with(states, &mut vec![false; self.states.len()])
    }

    /// `seen` is scratch space, all false before and after, so that the cost is that of the result.
    pub(super) fn closure_with(&self, states: &[usize], seen: &mut [bool]) -> Vec<usize> {
        let mut found = Vec::new();
        let mut pending = states.to_vec();
        while let Some(state) = pending.pop() {
            if !seen[state] {
                seen[state] = true;
                found.push(state);
                pending.extend_from_slice(&self.states[state].empty_moves);
            }
        }
        for &state in &found {
            seen[state] = false;
        }
        found.sort_unstable();
        found
    }

    /// The closed set of states that a letter leads to from `states`.
    pub fn step(&self, states: &[usize], letter: usize) -> Vec<usize> {
        let moves = states.iter().flat_map(|&state| self.moves(state));
        self.closure(&moves.filter(|&&(read, _)| read == letter).map(|&(_, to)| to).collect::<Vec<_>>())
    }

    /// Whether some run on the word ends in an accepting state.
    pub fn accepts(&self, word: &[usize]) -> bool {
        let last = word.iter().fold(self.closure(&self.starts), |states, &letter| self.step(&states, letter));
        last.iter().any(|&state| self.is_accepting(state))
    }
}
