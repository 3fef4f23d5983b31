//! The LR(0) automaton: the subset construction over items.

use std::collections::HashMap;

use super::items::{BITS_PER_UNIT, Items, NOTHING};
use crate::{Budget, OverBudget};

/// States of items. The first ones are the entries'. After splitting, several share a kernel.
#[derive(Clone, Debug)]
pub(super) struct Automaton {
    pub states: Vec<State>,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    /// Sorted.
    pub kernel: Vec<usize>,
    /// Pairs of a symbol and a state, sorted, so terminals come first.
    pub transitions: Vec<(usize, usize)>,
    /// The complete items of the grammar's rules, sorted.
    pub complete: Vec<usize>,
}

impl State {
    fn new(kernel: Vec<usize>) -> Self {
        Self { kernel, transitions: Vec::new(), complete: Vec::new() }
    }

    pub fn target(&self, symbol: usize) -> Option<usize> {
        let at = self.transitions.binary_search_by_key(&symbol, |&(symbol, _)| symbol).ok()?;
        Some(self.transitions[at].1)
    }

    /// The transitions on terminals, and those on variables.
    pub fn shifts_and_gotos(&self, items: &Items) -> [&[(usize, usize)]; 2] {
        let shifts = self.transitions.partition_point(|&(symbol, _)| symbol < items.width);
        self.transitions.split_at(shifts).into()
    }
}

/// What a state of this many items takes from the budget, which so bounds time and memory too.
pub(super) fn cost(items: usize) -> usize {
    1 + items / 128
}

impl Automaton {
    pub fn new(items: &Items, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut states: Vec<State> = items.entries.iter().map(|&item| State::new(vec![item])).collect();
        // Most kernels are a single item, and those need no hashing.
        let mut by_item = vec![NOTHING; items.all.len()];
        let mut by_kernel: HashMap<Vec<usize>, usize> = HashMap::new();
        let mut moved = vec![Vec::new(); items.starts.len()];
        let mut at = 0;
        while at < states.len() {
            let closure = items.closure(&states[at].kernel);
            budget.spend(cost(closure.len()))?;
            let mut symbols = Vec::new();
            for item in closure {
                let symbol = items.next[item];
                if symbol != NOTHING {
                    let kernel = &mut moved[symbol];
                    if kernel.is_empty() {
                        symbols.push(symbol);
                    }
                    kernel.push(item + 1);
                } else if items.left[item] != NOTHING {
                    states[at].complete.push(item);
                }
            }
            states[at].complete.sort();
            symbols.sort();
            let mut transitions = Vec::with_capacity(symbols.len());
            for symbol in symbols {
                let (kernel, fresh) = (&mut moved[symbol], states.len());
                let target = if let [item] = kernel[..] {
                    if by_item[item] == NOTHING {
                        by_item[item] = fresh;
                    }
                    by_item[item]
                } else {
                    kernel.sort();
                    by_kernel.get(kernel).copied().unwrap_or_else(|| {
                        by_kernel.insert(kernel.clone(), fresh);
                        fresh
                    })
                };
                if target == fresh {
                    states.push(State::new(kernel.clone()));
                }
                transitions.push((symbol, target));
                kernel.clear();
            }
            states[at].transitions = transitions;
            at += 1;
        }
        let sets = states.iter().map(|state| state.kernel.len() + state.shifts_and_gotos(items)[1].len());
        budget.spend(sets.sum::<usize>() * items.width / BITS_PER_UNIT)?;
        Ok(Self { states })
    }

    /// For each state, the states with a transition into it, sorted.
    pub fn predecessors(&self) -> Vec<Vec<usize>> {
        let mut predecessors = vec![Vec::new(); self.states.len()];
        for (from, state) in self.states.iter().enumerate() {
            for &(_, target) in &state.transitions {
                predecessors[target].push(from);
            }
        }
        predecessors
    }

    /// Drops the states that no entry reaches and numbers the rest breadth first. Gives their old numbers.
    pub fn trim(&mut self, entries: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..entries).collect();
        let mut renumbered = order.clone();
        renumbered.resize(self.states.len(), NOTHING);
        let mut kept = Vec::new();
        while let Some(&old) = order.get(kept.len()) {
            let mut state = std::mem::replace(&mut self.states[old], State::new(Vec::new()));
            for (_, target) in &mut state.transitions {
                let number = &mut renumbered[*target];
                if *number == NOTHING {
                    *number = order.len();
                    order.push(*target);
                }
                *target = *number;
            }
            kept.push(state);
        }
        self.states = kept;
        order
    }
}
