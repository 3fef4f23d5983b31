//! Removing empty moves: a state takes over the moves, and the acceptance, of its closure.

use std::borrow::Cow;

use crate::regular::{Automaton, Nfa};
use crate::{Budget, OverBudget};

impl Automaton {
    /// Whether some move reads nothing.
    pub fn has_empty_moves(&self) -> bool {
        self.states().any(|state| !self.nfa().empty_moves(state).is_empty())
    }

    /// The same states without empty moves. Each state of a closure costs one unit, and each move four.
    pub fn without_empty_moves(&self, budget: &mut Budget) -> Result<Self, OverBudget> {
        let (old, mut seen) = (self.nfa(), vec![false; self.states().len()]);
        let mut nfa = self.bare_states(self.letters().len());
        for state in self.states() {
            for member in old.closure_with(&[state], &mut seen) {
                budget.spend(1 + old.empty_moves(member).len() + 4 * old.moves(member).len())?;
                old.moves(member).iter().for_each(|&(letter, to)| nfa.add_move(state, letter, to));
                if old.is_accepting(member) {
                    nfa.set_accepting(state);
                }
            }
        }
        Ok(self.with_nfa(self.letters().to_vec(), nfa))
    }

    /// Merges the two ends of each empty move that is the only way out of the one, or into the other.
    ///
    /// Nothing is copied, so this never grows. Most of Thompson's states go, and subsets shrink with them.
    pub(super) fn contracted(&self) -> Cow<'_, Self> {
        if !self.has_empty_moves() {
            return Cow::Borrowed(self);
        }
        Cow::Owned(self.without_lone_empty_moves().reversal().without_lone_empty_moves().reversal())
    }

    /// Skips the states that do nothing but lead on to one other. They stay, with no move.
    fn without_lone_empty_moves(&self) -> Self {
        let old = self.nfa();
        let mut next: Vec<usize> = self.states().collect();
        let last = |next: &mut [usize], mut state: usize| {
            while next[state] != state {
                next[state] = next[next[state]];
                state = next[state];
            }
            state
        };
        for state in self.states().filter(|&state| old.moves(state).is_empty() && !old.is_accepting(state)) {
            if let [to] = *old.empty_moves(state) {
                next[state] = last(&mut next, to);
            }
        }
        let mut nfa = Nfa::new(old.letter_count());
        self.states().for_each(|_| _ = nfa.add_state());
        self.accepting_states().for_each(|state| nfa.set_accepting(state));
        old.starts().iter().for_each(|&start| nfa.add_start(last(&mut next, start)));
        for (from, letter, to) in self.moves() {
            if next[from] == from {
                nfa.add(from, letter, last(&mut next, to));
            }
        }
        Self::new(self.letters().to_vec(), nfa)
    }
}
