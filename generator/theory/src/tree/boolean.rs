//! Completion, and the Boolean operations. Two automata are combined over both their alphabets.

use std::collections::HashMap;

use super::tuples::each_tuple;
use super::{State, Transition, TreeAutomaton, TreeError};
use crate::{Budget, OverBudget};

impl TreeAutomaton {
    /// Whether every symbol has a transition for every tuple of states.
    pub fn is_complete(&self) -> bool {
        let tuples = |label| self.state_count().checked_pow(self.alphabet.arity(label).try_into().ok()?);
        let needed = self.alphabet.labels().try_fold(0usize, |sum, label| sum.checked_add(tuples(label)?));
        needed == Some(self.left_sides().len())
    }

    /// A complete automaton for the same language: missing transitions lead to a new state, `sink`.
    pub fn completed(&self, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut result = self.clone();
        if self.is_complete() {
            return Ok(result);
        }
        let sink = result.add_state("sink");
        let present = self.left_sides();
        for label in self.alphabet.labels() {
            each_tuple(&vec![0..result.state_count(); self.alphabet.arity(label)], &mut |tuple| {
                let children: Vec<State> = tuple.iter().map(|&child| State::new(child)).collect();
                if !present.contains(&(label, &children[..])) {
                    result.add_transition(label, children, sink);
                }
                budget.spend(4 + tuple.len())
            })?;
        }
        Ok(result)
    }

    /// The terms over the alphabet that are not accepted.
    pub fn complement(&self, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut result = if self.is_deterministic() {
            self.completed(budget)?
        } else {
            self.determinized(budget)?.automaton.completed(budget)?
        };
        result.accepting.iter_mut().for_each(|accepting| *accepting = !*accepting);
        Ok(result)
    }

    /// The terms that either accepts: the two automata side by side.
    pub fn union(&self, other: &Self) -> Result<Self, TreeError> {
        let mut result = self.widened(&other.alphabet)?;
        let states = result.embed(other, None);
        other.accepting_states().for_each(|state| result.set_accepting(states[state.index()]));
        Ok(result)
    }

    /// The terms that both accept: the product, on the pairs of states that some term reaches.
    pub fn intersection(&self, other: &Self, budget: &mut Budget) -> Result<Self, TreeError> {
        let left = self.widened(&other.alphabet)?.without_empty_rules(budget)?;
        let right = other.over(left.alphabet.clone()).without_empty_rules(budget)?;
        let mut right_uses: HashMap<_, Vec<&Transition>> = HashMap::new();
        for way in &right.transitions {
            if way.children.is_empty() {
                right_uses.entry((way.label, None)).or_default().push(way);
            }
            for place in way.children.iter().copied().enumerate() {
                right_uses.entry((way.label, Some(place))).or_default().push(way);
            }
        }
        let partners = |label, place| right_uses.get(&(label, place)).into_iter().flatten().copied();
        let mut left_uses = left.uses();
        left_uses.iter_mut().for_each(Vec::dedup);

        let mut result = Self::new(left.alphabet.clone());
        let mut pairs: Vec<(State, State)> = Vec::new();
        let mut numbers: HashMap<(State, State), State> = HashMap::new();
        let mut ready = Vec::new();
        for ours in left.transitions.iter().filter(|way| way.children.is_empty()) {
            for theirs in partners(ours.label, None) {
                budget.spend(4)?;
                ready.push((ours, theirs, Vec::new()));
            }
        }
        for done in 0.. {
            for (ours, theirs, children) in ready.drain(..) {
                let target = *numbers.entry((ours.target, theirs.target)).or_insert_with_key(|&(p, q)| {
                    pairs.push((p, q));
                    let state = result.add_state(&format!("{}_{}", left.state_name(p), right.state_name(q)));
                    result.accepting[state.index()] = left.is_accepting(p) && right.is_accepting(q);
                    state
                });
                result.add_transition(ours.label, children, target);
            }
            let Some(&(p, q)) = pairs.get(done) else { break };
            budget.spend(24)?;
            for ours in left_uses[p.index()].iter().map(|&at| &left.transitions[at]) {
                for place in (0..ours.children.len()).filter(|&place| ours.children[place] == p) {
                    for theirs in partners(ours.label, Some((place, q))) {
                        budget.spend(1 + ours.children.len())?;
                        // A tuple is taken once: at the first place of its newest pair.
                        let child = |at: usize| {
                            let known = numbers.get(&(ours.children[at], theirs.children[at])).copied();
                            known.filter(|pair| pair.index() < done + usize::from(at >= place))
                        };
                        let children: Option<Vec<State>> = (0..ours.children.len()).map(child).collect();
                        ready.extend(children.map(|children| (ours, theirs, children)));
                    }
                }
            }
        }
        Ok(result)
    }

    /// The terms that this automaton accepts and `other` does not.
    pub fn difference(&self, other: &Self, budget: &mut Budget) -> Result<Self, TreeError> {
        self.intersection(&other.widened(&self.alphabet)?.complement(budget)?, budget)
    }
}
