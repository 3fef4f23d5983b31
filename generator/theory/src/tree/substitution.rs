//! Product and star at a variable: a constant at whose leaves other terms are grafted.
//!
//! Each leaf is replaced on its own, so two leaves may get different terms.

use super::{State, TreeAutomaton, TreeError};

impl TreeAutomaton {
    /// The accepted terms, with each leaf `variable` replaced by a term that `other` accepts.
    pub fn concatenation(&self, variable: &str, other: &Self) -> Result<Self, TreeError> {
        let mut alphabet = self.alphabet.clone();
        alphabet.include(&other.alphabet)?;
        alphabet.add(variable, 0)?;
        let mut result = Self::new(alphabet);
        let ours = result.embed(self, Some(variable));
        let theirs = result.embed(other, None);
        let graft = result.add_state("graft");
        other.accepting_states().for_each(|state| result.add_empty_rule(theirs[state.index()], graft));
        self.states_of_leaf(variable).for_each(|state| result.add_empty_rule(graft, ours[state.index()]));
        self.accepting_states().for_each(|state| result.set_accepting(ours[state.index()]));
        Ok(result)
    }

    /// The least set that holds the leaf `variable`, and each accepted term with its leaves
    /// `variable` replaced by members of the set.
    ///
    /// The leaf is accepted by a new state: making one of its old states accepting would let in
    /// the other terms that reach that state.
    pub fn star(&self, variable: &str) -> Result<Self, TreeError> {
        let mut alphabet = self.alphabet.clone();
        let leaf = alphabet.add(variable, 0)?;
        let mut result = Self::new(alphabet);
        let ours = result.embed(self, Some(variable));
        let member = result.add_state("star");
        result.set_accepting(member);
        result.add_transition(leaf, Vec::new(), member);
        self.accepting_states().for_each(|state| result.add_empty_rule(ours[state.index()], member));
        self.states_of_leaf(variable).for_each(|state| result.add_empty_rule(member, ours[state.index()]));
        Ok(result)
    }

    fn states_of_leaf(&self, name: &str) -> impl Iterator<Item = State> + '_ {
        let leaf = self.alphabet.find(name);
        self.transitions.iter().filter(move |way| Some(way.label) == leaf).map(|way| way.target)
    }
}
