//! Minimisation, by refining a partition.
//!
//! Two states stay together while putting one for the other, at any place of any transition, leads
//! to states that are together. Useless states are dropped first: they all act like a missing
//! transition, and like no useful state.

use std::collections::{BTreeSet, HashMap};

use super::{State, Transition, TreeAutomaton};
use crate::{Budget, OverBudget};

/// The result of [`TreeAutomaton::minimized`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Minimized {
    /// The deterministic automaton without useless states that was refined.
    pub source: TreeAutomaton,
    /// Its classes after each round: round n separates the states that a context of depth n does.
    pub rounds: Vec<Vec<Vec<State>>>,
    /// The smallest deterministic automaton. Equal languages over equal alphabets give equal values.
    /// It has no sink: [`completed`](TreeAutomaton::completed) makes it the minimal complete automaton.
    pub automaton: TreeAutomaton,
}

impl TreeAutomaton {
    /// The smallest deterministic automaton for the same language.
    pub fn minimized(&self, budget: &mut Budget) -> Result<Minimized, OverBudget> {
        let useful = self.trimmed().without_empty_rules(budget)?.trimmed();
        let source = if useful.is_deterministic() { useful } else { useful.determinized(budget)?.automaton };

        // For each state, the contexts of depth one that it can fill, and where they lead.
        let mut contexts = HashMap::new();
        let mut exits = vec![Vec::new(); source.state_count()];
        for Transition { label, children, target } in &source.transitions {
            budget.spend(2 * children.len())?;
            for (place, child) in children.iter().enumerate() {
                let next = contexts.len();
                let context =
                    *contexts.entry((label, &children[..place], &children[place + 1..])).or_insert(next);
                exits[child.index()].push((context, target.index()));
            }
        }
        exits.iter_mut().for_each(|exits| exits.sort_unstable());

        let mut class_of: Vec<usize> =
            source.accepting.iter().map(|&accepting| usize::from(accepting)).collect();
        let mut rounds: Vec<Vec<Vec<State>>> = Vec::new();
        loop {
            let mut numbers = HashMap::new();
            let mut classes: Vec<Vec<State>> = Vec::new();
            let mut refined = Vec::new();
            for state in source.states() {
                let exits = if rounds.is_empty() { &[][..] } else { &exits[state.index()] };
                budget.spend(2 + exits.len() / 4)?;
                let behaviour: Vec<_> =
                    exits.iter().map(|&(context, target)| (context, class_of[target])).collect();
                let class = *numbers.entry((class_of[state.index()], behaviour)).or_insert(classes.len());
                classes.resize(numbers.len(), Vec::new());
                classes[class].push(state);
                refined.push(class);
            }
            class_of = refined;
            let is_stable = rounds.last().is_some_and(|last| last.len() == classes.len());
            rounds.push(classes);
            if is_stable {
                let automaton = source.quotient(&class_of);
                return Ok(Minimized { source, rounds, automaton });
            }
        }
    }

    /// Merges the classes, and numbers them as a traversal from the leaves over sorted symbols meets them.
    fn quotient(&self, class_of: &[usize]) -> Self {
        let mut result = Self::new(self.alphabet.sorted(|_| true));
        let merged = |way: &Transition| {
            let label = result.alphabet.find(self.alphabet.name(way.label)).expect("the same symbols");
            let children: Vec<usize> = way.children.iter().map(|child| class_of[child.index()]).collect();
            (label, children, class_of[way.target.index()], self.is_accepting(way.target))
        };
        let ways = Vec::from_iter(self.transitions.iter().map(merged).collect::<BTreeSet<_>>());
        let mut uses = vec![Vec::new(); self.state_count()];
        for (at, (_, children, ..)) in ways.iter().enumerate() {
            children.iter().for_each(|&child| uses[child].push(at));
        }
        let mut waiting: Vec<usize> = ways.iter().map(|(_, children, ..)| children.len()).collect();
        let mut ready: Vec<usize> = (0..ways.len()).filter(|&at| waiting[at] == 0).collect();
        let mut numbers: Vec<Option<State>> = vec![None; self.state_count()];
        let mut order = Vec::new();
        for done in 0.. {
            let numbered = |at: usize| {
                let children: Vec<State> = ways[at].1.iter().filter_map(|&child| numbers[child]).collect();
                (ways[at].0, children, at)
            };
            for (label, children, at) in ready.drain(..).map(numbered).collect::<BTreeSet<_>>() {
                let (_, _, class, accepting) = ways[at];
                let target = *numbers[class].get_or_insert_with(|| {
                    order.push(class);
                    result.add_numbered_state()
                });
                result.accepting[target.index()] = accepting;
                result.add_transition(label, children, target);
            }
            let Some(&class) = order.get(done) else { break };
            for &at in &uses[class] {
                waiting[at] -= 1;
                ready.extend((waiting[at] == 0).then_some(at));
            }
        }
        result.transitions.sort();
        result
    }
}
