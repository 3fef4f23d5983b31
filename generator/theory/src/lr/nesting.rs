//! What each state of an LR parser adds to the depth of nesting while it is on the stack.
//!
//! A state adds a level if it waits for a part that can hold its own rule, with more to read after it. It stays on the
//! stack when that part is whole, so a later state of the rule takes the level back. With `S → if ( E ) S else S`:
//!
//! ```text
//! state after   if   (   E   )   S   else
//! adds           0   1   0   0   0    -1
//! ```
//!
//! The `)` ends one level and starts another. A chain of `else if` is then as flat as a list.

use std::collections::BTreeMap;

use super::items::NOTHING;
use super::parser::Parser;
use crate::graph::Components;
use crate::machine::LEAST_NESTING;

impl Parser {
    pub(super) fn nesting_by_state(&self) -> Vec<i8> {
        let (items, states, embeds) = (&self.items, &self.automaton.states, self.embedding_items());
        let mut sources = vec![Vec::new(); states.len()];
        for (source, state) in states.iter().enumerate() {
            for &(_, target) in state.shifts_and_gotos(items).into_iter().flatten() {
                sources[target].push(source);
            }
        }
        // A state's *run* is the top of the stack that all its items have read: so many states, itself included.
        let least_dot = |kernel: &[usize]| kernel.iter().map(|&item| items.all[item].dot).min().unwrap_or(0);
        let run: Vec<usize> = states.iter().map(|state| least_dot(&state.kernel)).collect();
        let mut order: Vec<usize> = (0..states.len()).collect();
        order.sort_by_key(|&state| run[state]);

        let (mut nesting, mut least_in_run) = (vec![0; states.len()], vec![0; states.len()]);
        for state in order {
            // Walks down the run by every path, until it meets a state whose own run is all the rest.
            let (mut sums, mut whole_sums) = (BTreeMap::from([(state, 0)]), Vec::new());
            for rest in (1..run[state]).rev() {
                if sums.is_empty() {
                    break;
                }
                for (above, sum) in std::mem::take(&mut sums) {
                    for &below in &sources[above] {
                        if run[below] == rest {
                            whole_sums.push(sum + least_in_run[below]);
                        } else {
                            let sum = sum + i32::from(nesting[below]);
                            sums.entry(below).and_modify(|least| *least = sum.min(*least)).or_insert(sum);
                        }
                    }
                }
            }
            let ended = whole_sums.into_iter().min().unwrap_or(0);
            let waits = states[state].kernel.iter().any(|&item| embeds[item]);
            nesting[state] = (i32::from(waits) - ended).max(LEAST_NESTING.into()) as i8;
            least_in_run[state] = ended + i32::from(nesting[state]);
        }
        nesting
    }

    /// Marks the items `A → α • B β`, with β not empty, where `B` can hold an `A`.
    ///
    /// The stack grows without bound only through these, or through a right-recursive list.
    fn embedding_items(&self) -> Vec<bool> {
        let items = &self.items;
        let is_call = |item: usize| items.calls(item) && items.left[item] != NOTHING;
        let mut holds = vec![Vec::new(); items.starts.len()];
        for item in (0..items.all.len()).filter(|&item| is_call(item)) {
            holds[items.left[item]].push(items.next[item]);
        }
        let components = Components::new(&holds);
        let embeds = |item: usize| {
            is_call(item)
                && items.next[item + 1] != NOTHING
                && components.of(items.left[item]) == components.of(items.next[item])
        };
        (0..items.all.len()).map(embeds).collect()
    }
}
