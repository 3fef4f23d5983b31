//! Useful states: those on a path from a start state to an accepting one.

use crate::graph;
use crate::regular::{Automaton, Nfa};

impl Automaton {
    /// Marks the states that some word leads to.
    pub fn reachable_states(&self) -> Vec<bool> {
        let mut successors = vec![Vec::new(); self.states().len()];
        self.moves().for_each(|(from, _, to)| successors[from].push(to));
        graph::reachable(&successors, self.nfa().starts().iter().copied())
    }

    /// Marks the states from which some word is accepted.
    pub fn live_states(&self) -> Vec<bool> {
        let mut predecessors = vec![Vec::new(); self.states().len()];
        self.moves().for_each(|(from, _, to)| predecessors[to].push(from));
        graph::reachable(&predecessors, self.accepting_states())
    }

    /// Marks the states that are both reachable and live.
    pub fn useful_states(&self) -> Vec<bool> {
        self.reachable_states()
            .into_iter()
            .zip(self.live_states())
            .map(|(reached, live)| reached && live)
            .collect()
    }

    /// The automaton of the useful states alone, which keep their names.
    pub fn trimmed(&self) -> Self {
        self.restricted(&self.useful_states())
    }

    /// The automaton of the marked states alone, which keep their names.
    pub fn restricted(&self, is_kept: &[bool]) -> Self {
        let mut nfa = Nfa::new(self.letters().len());
        let numbers: Vec<Option<usize>> = is_kept.iter().map(|&kept| kept.then(|| nfa.add_state())).collect();
        self.nfa().starts().iter().filter_map(|&start| numbers[start]).for_each(|start| nfa.add_start(start));
        self.accepting_states().filter_map(|state| numbers[state]).for_each(|state| nfa.set_accepting(state));
        for (from, letter, to) in self.moves() {
            if let (Some(from), Some(to)) = (numbers[from], numbers[to]) {
                nfa.add(from, letter, to);
            }
        }
        let names = self.states().filter(|&state| is_kept[state]).map(|state| self.state_name(state).into());
        Self::new(self.letters().to_vec(), nfa).with_state_names(names)
    }
}
