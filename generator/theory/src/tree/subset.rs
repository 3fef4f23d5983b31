//! The subset construction: a term's one state is the set of all those that it could take.
//!
//! Children are chosen one place at a time, keeping the transitions that still fit. Tuples that
//! lead to the empty set are so never listed, which matters for symbols of high arity.

use std::collections::HashMap;

use super::{Label, State, Transition, TreeAutomaton};
use crate::{BitSet, Budget, OverBudget};

/// The result of [`TreeAutomaton::determinized`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Determinized {
    /// The deterministic automaton. The empty set is left out, so it may be incomplete.
    pub automaton: TreeAutomaton,
    /// For each of its states, the states of the original that it stands for.
    pub subsets: Vec<Vec<State>>,
}

/// The subsets that can stand at one place under a symbol, with the transitions that each fits.
type Place = Vec<(State, BitSet)>;

impl TreeAutomaton {
    /// A deterministic automaton for the same language.
    pub fn determinized(&self, budget: &mut Budget) -> Result<Determinized, OverBudget> {
        let plain = self.without_empty_rules(budget)?;
        let mut by_label: Vec<Vec<&Transition>> = vec![Vec::new(); self.alphabet.labels().len()];
        plain.transitions.iter().for_each(|transition| by_label[transition.label.index()].push(transition));
        let labels: Vec<Label> =
            self.alphabet.labels().filter(|label| !by_label[label.index()].is_empty()).collect();
        let mut places: Vec<Vec<Place>> =
            labels.iter().map(|&label| vec![Vec::new(); self.alphabet.arity(label)]).collect();

        let mut result = Determinized { automaton: Self::new(self.alphabet.clone()), subsets: Vec::new() };
        let mut numbers = HashMap::new();
        let mut add = |result: &mut Determinized, label, children, mut subset: Vec<State>| {
            subset.sort();
            subset.dedup();
            let target = *numbers.entry(subset).or_insert_with_key(|subset| {
                let state = result.automaton.add_numbered_state();
                result.automaton.accepting[state.index()] =
                    subset.iter().any(|&member| self.is_accepting(member));
                result.subsets.push(subset.clone());
                state
            });
            result.automaton.add_transition(label, children, target);
        };
        for &label in labels.iter().filter(|&&label| self.alphabet.arity(label) == 0) {
            add(
                &mut result,
                label,
                Vec::new(),
                by_label[label.index()].iter().map(|way| way.target).collect(),
            );
        }
        let mut done = 0;
        while done < result.subsets.len() {
            for (&label, places) in labels.iter().zip(&mut places) {
                let ways = &by_label[label.index()];
                for (at, place) in places.iter_mut().enumerate() {
                    budget.spend(1 + ways.len() / 16)?;
                    let mut fitting = BitSet::new(ways.len());
                    for (number, way) in ways.iter().enumerate() {
                        if result.subsets[done].binary_search(&way.children[at]).is_ok() {
                            fitting.insert(number);
                        }
                    }
                    if !fitting.is_empty() {
                        place.push((State::new(done), fitting));
                    }
                }
                for first in 0..places.len() {
                    for (children, fitting) in
                        new_tuples(places, first, State::new(done), ways.len(), budget)?
                    {
                        budget.spend(12 + fitting.len() / 2)?;
                        add(
                            &mut result,
                            label,
                            children,
                            fitting.iter().map(|way| ways[way].target).collect(),
                        );
                    }
                }
            }
            done += 1;
        }
        Ok(result)
    }
}

/// The tuples that fit some transition, and in which `newest` first stands at place `first`.
fn new_tuples(
    places: &[Place],
    first: usize,
    newest: State,
    way_count: usize,
    budget: &mut Budget,
) -> Result<Vec<(Vec<State>, BitSet)>, OverBudget> {
    let Some((_, fitting)) = places[first].last().filter(|(state, _)| *state == newest) else {
        return Ok(Vec::new());
    };
    let mut tuples = vec![(vec![newest; places.len()], fitting.clone())];
    for (at, place) in places.iter().enumerate().filter(|&(at, _)| at != first) {
        let mut longer = Vec::new();
        for (children, fitting) in &tuples {
            budget.spend(1 + place.len() * (1 + way_count / 512) / 4)?;
            for (state, also) in place {
                if (at > first || *state != newest) && fitting.intersects(also) {
                    budget.spend(2 + places.len() / 4 + way_count / 128)?;
                    let (mut children, mut fitting) = (children.clone(), fitting.clone());
                    children[at] = *state;
                    fitting.intersect_with(also);
                    longer.push((children, fitting));
                }
            }
        }
        tuples = longer;
    }
    Ok(tuples)
}
