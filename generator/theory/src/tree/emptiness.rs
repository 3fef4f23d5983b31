//! Useful states, the smallest accepted term, and finiteness.
//!
//! Smallest terms come from Knuth's generalisation of Dijkstra's algorithm: a term is larger than
//! its children, so the states are settled in the order of their smallest terms.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Label, RankedAlphabet, State, Term, TreeAutomaton};
use crate::graph::{self, Components};
use crate::{Budget, OverBudget};

impl TreeAutomaton {
    /// For each state that some term reaches, the size of the smallest and the transition at its root.
    fn smallest_ways(&self) -> Vec<Option<(usize, usize)>> {
        let uses = self.uses();
        let mut follows = vec![Vec::new(); self.state_count()];
        self.empty_rules.iter().for_each(|&(from, to)| follows[from.index()].push(to));
        let mut unsettled: Vec<usize> = self.transitions.iter().map(|way| way.children.len()).collect();
        let mut sizes = vec![1usize; self.transitions.len()];
        let offer = |size, way: usize| Reverse((size, way, self.transitions[way].target));
        let mut offers: BinaryHeap<_> =
            (0..sizes.len()).filter(|&way| unsettled[way] == 0).map(|way| offer(1, way)).collect();
        let mut best = vec![None; self.state_count()];
        while let Some(Reverse((size, way, state))) = offers.pop() {
            if best[state.index()].is_some() {
                continue;
            }
            best[state.index()] = Some((size, way));
            offers.extend(follows[state.index()].iter().map(|&next| Reverse((size, way, next))));
            for &user in &uses[state.index()] {
                sizes[user] = sizes[user].saturating_add(size);
                unsettled[user] -= 1;
                if unsettled[user] == 0 {
                    offers.push(offer(sizes[user], user));
                }
            }
        }
        best
    }

    /// Whether no term is accepted.
    pub fn is_empty(&self) -> bool {
        let best = self.smallest_ways();
        self.accepting_states().all(|state| best[state.index()].is_none())
    }

    /// An accepted term with the fewest nodes. It can be exponentially large, hence the budget.
    pub fn smallest_term(&self, budget: &mut Budget) -> Result<Option<Term>, OverBudget> {
        let best = self.smallest_ways();
        let Some((size, root)) = self.accepting_states().filter_map(|state| best[state.index()]).min() else {
            return Ok(None);
        };
        let parts = |way: usize| {
            let way = &self.transitions[way];
            (way.label, way.children.iter().filter_map(|child| Some(best[child.index()]?.1)).collect())
        };
        unfold(&self.alphabet, root, size, &parts, budget).map(Some)
    }

    /// The automaton without the states that take part in no accepting run.
    pub fn trimmed(&self) -> Self {
        let reached: Vec<bool> = self.smallest_ways().iter().map(Option::is_some).collect();
        let mut below = vec![Vec::new(); self.state_count()];
        for way in
            self.transitions.iter().filter(|way| way.children.iter().all(|child| reached[child.index()]))
        {
            below[way.target.index()].extend(way.children.iter().map(|child| child.index()));
        }
        self.empty_rules.iter().for_each(|(from, to)| below[to.index()].push(from.index()));
        let needed = graph::reachable(&below, self.accepting_states().map(State::index));

        let mut result = Self::new(self.alphabet.clone());
        let mut kept = vec![None; self.state_count()];
        for state in self.states().filter(|state| reached[state.index()] && needed[state.index()]) {
            let new = result.add_state(self.state_name(state));
            result.accepting[new.index()] = self.is_accepting(state);
            kept[state.index()] = Some(new);
        }
        for way in &self.transitions {
            let children = way.children.iter().map(|child| kept[child.index()]).collect();
            if let (Some(children), Some(target)) = (children, kept[way.target.index()]) {
                result.add_transition(way.label, children, target);
            }
        }
        let both_kept = |(from, to): &(State, State)| kept[from.index()].zip(kept[to.index()]);
        result.empty_rules = self.empty_rules.iter().filter_map(both_kept).collect();
        result
    }

    /// Whether finitely many terms are accepted: no useful state can stand above itself.
    pub fn is_finite(&self) -> bool {
        let useful = self.trimmed();
        let mut above = vec![Vec::new(); useful.state_count()];
        useful.empty_rules.iter().for_each(|(from, to)| above[from.index()].push(to.index()));
        let steps = || {
            useful
                .transitions
                .iter()
                .flat_map(|way| way.children.iter().map(|child| (child.index(), way.target.index())))
        };
        steps().for_each(|(child, parent)| above[child].push(parent));
        let components = Components::new(&above);
        steps().all(|(child, parent)| components.of(child) != components.of(parent))
    }
}

/// Writes out a term of `size` nodes that is stored with its equal subterms shared.
pub(super) fn unfold(
    alphabet: &RankedAlphabet,
    root: usize,
    size: usize,
    parts: &dyn Fn(usize) -> (Label, Vec<usize>),
    budget: &mut Budget,
) -> Result<Term, OverBudget> {
    budget.spend(size.saturating_mul(2))?;
    let mut pending = vec![root];
    let symbols = std::iter::from_fn(|| {
        let (label, children) = parts(pending.pop()?);
        pending.extend(children.iter().rev());
        Some((alphabet.name(label), children.len()))
    });
    Ok(Term::from_prefix(symbols).expect("each node is followed by its children"))
}
