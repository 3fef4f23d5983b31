//! From an automaton to a regular expression, by eliminating states.
//!
//! Moves carry expressions. A state `s` goes once each path `p → s → q` has become a move from `p` to
//! `q` that reads `in loop* out`. The state whose going copies the least text goes first.

use std::collections::{BTreeMap, BTreeSet};

use crate::regular::{Automaton, Expression};
use crate::{Budget, OverBudget};

/// Expressions nest no deeper than this, as all that is done with them recurses.
pub const MAX_NESTING: usize = 300;

/// The going of one state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Elimination {
    /// The state that went.
    pub state: usize,
    /// The moves that changed. `None` is the fresh start on the left, and the fresh end on the right.
    pub moves: Vec<(Option<usize>, Expression, Option<usize>)>,
}

/// An expression for the language, at one unit of the budget for each letter and operator written.
pub fn eliminate_states(
    automaton: &Automaton,
    budget: &mut Budget,
    mut steps: Option<&mut Vec<Elimination>>,
) -> Result<Expression, OverBudget> {
    let (start, end) = (automaton.states().len(), automaton.states().len() + 1);
    budget.spend(end * Graph::COST_OF_STATE)?;
    let mut graph =
        Graph { outgoing: vec![BTreeMap::new(); end + 1], incoming: vec![BTreeSet::new(); end + 1] };
    let is_useful = automaton.useful_states();
    let entries = automaton.nfa().starts().iter().map(|&state| (start, None, state));
    let exits = automaton.accepting_states().map(|state| (state, None, end));
    for (from, letter, to) in entries.chain(automaton.moves()).chain(exits) {
        if [from, to].iter().all(|&state| state >= start || is_useful[state]) {
            let label = letter.map_or(Expression::EPSILON, |letter| Expression::Letters(vec![letter]));
            graph.add(from, label, to, budget)?;
        }
    }
    let mut costs: Vec<_> = automaton.states().map(|state| graph.cost(state)).collect();
    let mut queue: BTreeSet<_> =
        costs.iter().copied().zip(0..).filter(|&(_, state)| is_useful[state]).collect();
    while let Some((_, state)) = queue.pop_first() {
        let (sources, targets) = graph.eliminate(state, budget)?;
        for &near in sources.iter().chain(&targets).filter(|&&near| near < start) {
            budget.spend(graph.incoming[near].len() + graph.outgoing[near].len())?;
            queue.remove(&(costs[near], near));
            costs[near] = graph.cost(near);
            queue.insert((costs[near], near));
        }
        if let Some(steps) = &mut steps {
            let written = |state: usize| (state < start).then_some(state);
            let pairs = sources.iter().flat_map(|&from| targets.iter().map(move |&to| (from, to)));
            let moves =
                pairs.map(|(from, to)| (written(from), graph.outgoing[from][&to].0.clone(), written(to)));
            steps.push(Elimination { state, moves: moves.collect() });
        }
    }
    Ok(graph.outgoing[start].remove(&end).map_or(Expression::NOTHING, |(label, _)| label))
}

struct Graph {
    /// By target: the label and its size.
    outgoing: Vec<BTreeMap<usize, (Expression, usize)>>,
    incoming: Vec<BTreeSet<usize>>,
}

impl Graph {
    /// A node of an expression, and a state's two maps, take as much memory as this many steps of a search.
    const COST_OF_NODE: usize = 4;
    const COST_OF_STATE: usize = 64;

    fn add(
        &mut self,
        from: usize,
        label: Expression,
        to: usize,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let label = match self.outgoing[from].remove(&to) {
            Some((old, _)) => old.or(label),
            None => label,
        };
        let size = label.size();
        budget.spend(size * Self::COST_OF_NODE)?;
        Budget::new("levels of nesting in an expression", MAX_NESTING).spend(label.depth())?;
        self.outgoing[from].insert(to, (label, size));
        self.incoming[to].insert(from);
        Ok(())
    }

    /// How much text the state's going adds, then how much it touches, which keeps long chains balanced.
    fn cost(&self, state: usize) -> (usize, usize) {
        let total = |sizes: &mut dyn Iterator<Item = usize>| {
            sizes.fold((0_usize, 0), |(n, sum), size| (n + 1, sum + size))
        };
        let sources = self.incoming[state].iter().filter(|&&from| from != state);
        let (ins, in_size) = total(&mut sources.map(|&from| self.outgoing[from][&state].1));
        let targets = self.outgoing[state].iter().filter(|&(&to, _)| to != state);
        let (outs, out_size) = total(&mut targets.map(|(_, label)| label.1));
        let loop_size = self.outgoing[state].get(&state).map_or(0, |label| label.1);
        let copies = |size: usize, times: usize| size.saturating_mul(times.saturating_sub(1));
        let added = copies(in_size, outs).saturating_add(copies(out_size, ins));
        (added.saturating_add(copies(loop_size, ins * outs)), in_size + loop_size + out_size)
    }

    /// Returns the states that led to it, and those that it led to.
    fn eliminate(
        &mut self,
        state: usize,
        budget: &mut Budget,
    ) -> Result<(Vec<usize>, Vec<usize>), OverBudget> {
        let mut outgoing = std::mem::take(&mut self.outgoing[state]);
        let looping = outgoing.remove(&state).map_or(Expression::EPSILON, |(label, _)| label.star());
        let sources: Vec<usize> =
            self.incoming[state].iter().copied().filter(|&from| from != state).collect();
        for &from in &sources {
            let Some((label, _)) = self.outgoing[from].remove(&state) else { continue };
            let prefix = label.then(looping.clone());
            for (&to, (label, _)) in &outgoing {
                self.add(from, prefix.clone().then(label.clone()), to, budget)?;
            }
        }
        for &to in outgoing.keys() {
            self.incoming[to].remove(&state);
        }
        Ok((sources, outgoing.into_keys().collect()))
    }
}
