//! The representation of a bottom-up tree automaton.

use std::collections::{HashMap, HashSet};

use super::{Label, RankedAlphabet, TreeError};
use crate::id::dense_id;
use crate::name_table::NameTable;

dense_id! {
    /// A state of a tree automaton.
    State
}

/// `label(children…) → target`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// The symbol at the node.
    pub label: Label,
    /// The states of its children.
    pub children: Vec<State>,
    /// A state that the node can then take.
    pub target: State,
}

/// A bottom-up automaton on terms, which may be nondeterministic and have ε-rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeAutomaton {
    pub(super) alphabet: RankedAlphabet,
    names: NameTable,
    pub(super) accepting: Vec<bool>,
    pub(super) transitions: Vec<Transition>,
    pub(super) empty_rules: Vec<(State, State)>,
}

impl TreeAutomaton {
    /// An automaton with no state.
    pub fn new(alphabet: RankedAlphabet) -> Self {
        let names = NameTable::default();
        Self { alphabet, names, accepting: Vec::new(), transitions: Vec::new(), empty_rules: Vec::new() }
    }

    /// Adds a state. A name that a state or a constant already has gets a suffix.
    pub fn add_state(&mut self, name: &str) -> State {
        let mut name = name.to_owned();
        while self.alphabet.find(&name).is_some_and(|label| self.alphabet.arity(label) == 0) {
            name.insert(0, 'q');
        }
        self.accepting.push(false);
        State::new(self.names.fresh(&name))
    }

    /// Adds a state named after its number: `q0`, `q1`…
    pub(crate) fn add_numbered_state(&mut self) -> State {
        self.add_state(&format!("q{}", self.state_count()))
    }

    /// Accepts the terms whose root can take this state.
    pub fn set_accepting(&mut self, state: State) {
        self.accepting[state.index()] = true;
    }

    /// Adds `label(children…) → target`.
    ///
    /// # Panics
    ///
    /// If the children are not as many as the label's arity.
    pub fn add_transition(&mut self, label: Label, children: Vec<State>, target: State) {
        assert_eq!(children.len(), self.alphabet.arity(label), "a transition respects its label's arity");
        self.transitions.push(Transition { label, children, target });
    }

    /// Adds the ε-rule `from → to`: a node that can take the first state can take the second.
    pub fn add_empty_rule(&mut self, from: State, to: State) {
        self.empty_rules.push((from, to));
    }

    /// The symbols of the terms.
    pub fn alphabet(&self) -> &RankedAlphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + use<> {
        (0..self.state_count()).map(State::new)
    }

    /// A state's name.
    pub fn state_name(&self, state: State) -> &str {
        &self.names.names()[state.index()]
    }

    /// Whether a term whose root takes this state is accepted.
    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    /// The accepting states.
    pub fn accepting_states(&self) -> impl Iterator<Item = State> + '_ {
        self.states().filter(|&state| self.is_accepting(state))
    }

    /// The transitions, without the ε-rules.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The ε-rules, as (from, to).
    pub fn empty_rules(&self) -> &[(State, State)] {
        &self.empty_rules
    }

    /// Whether there is no ε-rule, and no left side with two targets.
    pub fn is_deterministic(&self) -> bool {
        self.empty_rules.is_empty()
            && self.left_sides().len() == self.transitions.iter().collect::<HashSet<_>>().len()
    }

    pub(super) fn left_sides(&self) -> HashSet<(Label, &[State])> {
        self.transitions.iter().map(|transition| (transition.label, &transition.children[..])).collect()
    }

    /// The same states, with no transition and no ε-rule.
    pub(super) fn without_rules(&self) -> Self {
        Self {
            names: self.names.clone(),
            accepting: self.accepting.clone(),
            ..Self::new(self.alphabet.clone())
        }
    }

    /// The same automaton, over an alphabet that also has the symbols of `more`.
    pub fn widened(&self, more: &RankedAlphabet) -> Result<Self, TreeError> {
        let mut alphabet = self.alphabet.clone();
        alphabet.include(more)?;
        Ok(self.over(alphabet))
    }

    /// The same automaton over an alphabet that has at least the symbols of its transitions.
    pub(super) fn over(&self, alphabet: RankedAlphabet) -> Self {
        let mut copy = Self::new(alphabet);
        let states = copy.embed(self, None);
        self.accepting_states().for_each(|state| copy.set_accepting(states[state.index()]));
        copy
    }

    /// Copies in the states and rules of `other`, but for the transitions of the symbol `skipped`,
    /// and gives what each state has become. None is accepting. The symbols must be there already.
    pub(super) fn embed(&mut self, other: &Self, skipped: Option<&str>) -> Vec<State> {
        let states: Vec<State> =
            other.states().map(|state| self.add_state(other.state_name(state))).collect();
        for transition in &other.transitions {
            let name = other.alphabet.name(transition.label);
            if Some(name) != skipped {
                let label = self.alphabet.find(name).expect("the alphabets were merged");
                let children = transition.children.iter().map(|child| states[child.index()]).collect();
                self.add_transition(label, children, states[transition.target.index()]);
            }
        }
        self.empty_rules
            .extend(other.empty_rules.iter().map(|(from, to)| (states[from.index()], states[to.index()])));
        states
    }

    /// For each state, the transitions that have it as a child: once for each place.
    pub(super) fn uses(&self) -> Vec<Vec<usize>> {
        let mut uses = vec![Vec::new(); self.state_count()];
        for (at, transition) in self.transitions.iter().enumerate() {
            transition.children.iter().for_each(|child| uses[child.index()].push(at));
        }
        uses
    }

    /// The transitions, by their symbol and the state of their first child.
    pub(super) fn by_first_child(&self) -> HashMap<(Label, Option<State>), Vec<&Transition>> {
        let mut index: HashMap<_, Vec<_>> = HashMap::new();
        for transition in &self.transitions {
            index
                .entry((transition.label, transition.children.first().copied()))
                .or_default()
                .push(transition);
        }
        index
    }

    /// The same automaton with its states named `q0`, `q1`…
    pub(super) fn renamed(self) -> Self {
        let mut blank = Self::new(self.alphabet.clone());
        for _ in self.states() {
            blank.add_numbered_state();
        }
        Self { names: blank.names, ..self }
    }
}
