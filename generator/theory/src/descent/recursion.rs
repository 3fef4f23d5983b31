//! Which calls can repeat without bound, and so must not simply use the machine's stack.

use std::collections::HashMap;

use super::plan::{Call, Plan, Step};
use crate::graph::Components;

/// How a call can come round to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallKind {
    /// It cannot, or only through a call of another kind.
    Plain,
    /// With something left to read afterwards, such as a closing bracket. It counts as a level of nesting.
    Nesting,
    /// With nothing left to read: a right-recursive list, whose length has no limit.
    Chain,
}

/// The kinds of a plan's calls.
#[derive(Clone, Debug)]
pub struct Recursion {
    kinds: HashMap<(usize, usize), CallKind>,
    groups: Vec<Vec<usize>>,
}

impl Recursion {
    /// Follows each procedure under each of its precedences, as precedence bounds most chains of operators.
    pub fn new(plan: &Plan) -> Self {
        let mut offsets = vec![0];
        for procedure in &plan.procedures {
            offsets.push(offsets[offsets.len() - 1] + procedure.precedences.len());
        }
        let mut calls: Vec<(usize, usize, usize, Call)> = Vec::new();
        for (caller, procedure) in plan.procedures.iter().enumerate() {
            for precedence in 0..procedure.precedences.len() {
                for state in procedure.states_under(precedence) {
                    if let Step::Call(call) = procedure.states[state].step {
                        calls.push((caller, precedence, state, call));
                    }
                }
            }
        }
        let node = |procedure: usize, precedence: usize| offsets[procedure] + precedence;
        let size = offsets[plan.procedures.len()];
        let (mut all, mut last) = (vec![Vec::new(); size], vec![Vec::new(); size]);
        for &(caller, precedence, _, call) in &calls {
            all[node(caller, precedence)].push(node(call.procedure, call.precedence));
            last[node(caller, precedence)]
                .extend(call.is_last.then_some(node(call.procedure, call.precedence)));
        }
        let (all, last) = (Components::new(&all), Components::new(&last));
        let (mut kinds, mut chains) = (HashMap::new(), vec![Vec::new(); plan.procedures.len()]);
        for (caller, precedence, state, call) in calls {
            let cycles = if call.is_last { &last } else { &all };
            if cycles.of(node(caller, precedence)) == cycles.of(node(call.procedure, call.precedence)) {
                kinds.insert((caller, state), if call.is_last { CallKind::Chain } else { CallKind::Nesting });
                chains[caller].extend(call.is_last.then_some(call.procedure));
            }
        }
        let chains = Components::new(&chains);
        let groups =
            chains.members().iter().filter(|members| chains.is_on_cycle(members[0])).cloned().collect();
        Self { kinds, groups }
    }

    /// The kind of the call in a state of a procedure.
    pub fn kind(&self, procedure: usize, state: usize) -> CallKind {
        self.kinds.get(&(procedure, state)).copied().unwrap_or(CallKind::Plain)
    }

    /// The sets of procedures that [chain](CallKind::Chain) to one another.
    pub fn groups(&self) -> &[Vec<usize>] {
        &self.groups
    }
}
