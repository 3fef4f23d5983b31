//! Merging the states and procedures that behave alike, by refining a partition as for a minimal automaton.

use std::collections::HashMap;

use super::plan::{Call, Plan, Precedence, Procedure, State, Step};
use crate::grammar::{Grammar, RuleId, Symbol, Terminal, Variable};
use crate::machine::Completion;
use crate::numbering::{classify, index_in};

/// What a user of a plan cannot tell apart. Each table gives, for each thing, the one that stands for it.
#[derive(Clone, Debug)]
pub struct Representatives {
    /// Terminals that are alike once they are on the stack.
    pub terminals: Vec<Terminal>,
    /// Variables that are alike once they are on the stack.
    pub variables: Vec<Variable>,
    /// Rules whose completion has the same effect; they must be equally long.
    pub rules: Vec<RuleId>,
    /// Variables that read the same words wherever they are called, and so can share a procedure.
    pub languages: Vec<Variable>,
}

impl Representatives {
    /// Each thing is only like itself.
    pub fn identity(grammar: &Grammar) -> Self {
        Self {
            terminals: grammar.terminals().collect(),
            variables: grammar.variables().collect(),
            rules: (0..grammar.rules().len()).map(RuleId::new).collect(),
            languages: grammar.variables().collect(),
        }
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> Symbol {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal.index()].into(),
            Symbol::Variable(variable) => self.variables[variable.index()].into(),
        }
    }
}

/// All the states of a plan, numbered through.
struct Graph<'a> {
    plan: &'a Plan,
    /// By procedure, the number of the first state of the one that serves for it.
    starts: Vec<usize>,
    /// Each state, with its successors. A call's last successor is the start of the callee.
    states: Vec<(&'a State, Vec<usize>)>,
}

impl<'a> Graph<'a> {
    fn new(plan: &'a Plan, representatives: &Representatives) -> Self {
        let mut offsets = vec![0];
        for procedure in &plan.procedures {
            offsets.push(offsets[offsets.len() - 1] + procedure.states.len());
        }
        let mut by_language: HashMap<Variable, (Variable, usize)> = HashMap::new();
        let start = |(procedure, &offset): (&Procedure, &usize)| {
            if !procedure.states[0].stack.is_empty() || procedure.ascends {
                return offset;
            }
            let first = *by_language
                .entry(representatives.languages[procedure.goal.index()])
                .or_insert((procedure.goal, offset));
            if first.0 == procedure.goal { offset } else { first.1 }
        };
        let starts: Vec<usize> = plan.procedures.iter().zip(&offsets).map(start).collect();
        let mut states = Vec::new();
        for (procedure, offset) in plan.procedures.iter().zip(offsets) {
            for state in &procedure.states {
                let mut next: Vec<usize> =
                    state.next.iter().map(|&next| offset + procedure.past_jumps(next)).collect();
                if let Step::Call(call) = state.step {
                    next.push(starts[call.procedure]);
                }
                states.push((state, next));
            }
        }
        Self { plan, starts, states }
    }

    fn precedence(&self, call: Call) -> &'a Precedence {
        &self.plan.procedures[call.procedure].precedences[call.precedence]
    }

    fn classes(&self, representatives: &Representatives) -> Vec<usize> {
        let label = |(state, _): &(&State, _)| {
            let stack: Vec<Symbol> =
                state.stack.iter().map(|&symbol| representatives.symbol(symbol)).collect();
            match state.step {
                Step::Call(call) => (
                    stack,
                    Step::Call(Call { procedure: 0, precedence: 0, ..call }),
                    Some(self.precedence(call)),
                ),
                Step::Complete(Completion { rule, delay }) => (
                    stack,
                    Step::Complete(Completion { rule: representatives.rules[rule.index()], delay }),
                    None,
                ),
                _ => (stack, state.step.clone(), None),
            }
        };
        let (classes, count) = classify(self.states.iter().map(label));
        self.refine(classes, count)
    }

    /// A round looks only at states with a successor that changed class, so long chains stay cheap.
    fn refine(&self, mut classes: Vec<usize>, count: usize) -> Vec<usize> {
        let (mut sizes, mut predecessors) = (vec![0; count], vec![Vec::new(); classes.len()]);
        for (state, (_, successors)) in self.states.iter().enumerate() {
            sizes[classes[state]] += 1;
            successors.iter().for_each(|&next| predecessors[next].push(state));
        }
        let mut touched: Vec<usize> = (0..classes.len()).collect();
        while !touched.is_empty() {
            touched.sort_unstable();
            touched.dedup();
            let signed = |state: usize| -> (usize, Vec<usize>, usize) {
                (classes[state], self.states[state].1.iter().map(|&next| classes[next]).collect(), state)
            };
            let mut signed: Vec<_> = touched.drain(..).map(signed).collect();
            signed.sort();
            for members in signed.chunk_by(|a, b| a.0 == b.0) {
                let class = members[0].0;
                let mut parts: Vec<_> = members.chunk_by(|a, b| a.1 == b.1).collect();
                // The untouched members keep the class; if there are none, the largest part does.
                if members.len() == sizes[class] {
                    parts.sort_by_key(|part| part.len());
                    parts.pop();
                }
                for part in parts {
                    for &(_, _, state) in part {
                        classes[state] = sizes.len();
                        touched.extend(&predecessors[state]);
                    }
                    sizes[class] -= part.len();
                    sizes.push(part.len());
                }
            }
        }
        classes
    }
}

impl Procedure {
    /// A choice without cases only leads on.
    fn past_jumps(&self, mut state: usize) -> usize {
        while matches!(&self.states[state].step, Step::Choose(cases) if cases.is_empty()) {
            state = self.states[state].next[0];
        }
        state
    }
}

impl Plan {
    /// The smallest plan that does the same, as far as `representatives` can tell.
    pub fn merged(&self, representatives: &Representatives) -> Self {
        let graph = Graph::new(self, representatives);
        let mut quotient = Quotient {
            classes: graph.classes(representatives),
            graph,
            procedures: Vec::new(),
            starts: Vec::new(),
            known: HashMap::new(),
        };
        let entries = self.entries.iter().map(|&call| quotient.call(call)).collect();
        let mut done = 0;
        while let Some(&start) = quotient.starts.get(done) {
            quotient.procedures[done].states = quotient.states(start);
            done += 1;
        }
        Self { entries, procedures: quotient.procedures, bottom_up: self.bottom_up.clone() }
    }
}

struct Quotient<'a> {
    graph: Graph<'a>,
    classes: Vec<usize>,
    procedures: Vec<Procedure>,
    starts: Vec<usize>,
    /// The new procedure for the class of a first state, and for whether it ascends.
    known: HashMap<(usize, bool), usize>,
}

impl Quotient<'_> {
    fn call(&mut self, call: Call) -> Call {
        let start = self.graph.starts[call.procedure];
        let Procedure { goal, ascends, .. } = self.graph.plan.procedures[call.procedure];
        let procedure = *self.known.entry((self.classes[start], ascends)).or_insert_with(|| {
            self.procedures.push(Procedure { goal, ascends, states: Vec::new(), precedences: Vec::new() });
            self.starts.push(start);
            self.starts.len() - 1
        });
        let precedence =
            index_in(&mut self.procedures[procedure].precedences, self.graph.precedence(call).clone());
        Call { procedure, precedence, ..call }
    }

    fn states(&mut self, start: usize) -> Vec<State> {
        let (mut members, mut numbers) = (vec![start], HashMap::from([(self.classes[start], 0)]));
        let mut states = Vec::new();
        while let Some(&member) = members.get(states.len()) {
            let (state, successors) = &self.graph.states[member];
            let mut state = (*state).clone();
            for (next, &successor) in state.next.iter_mut().zip(successors) {
                *next = *numbers.entry(self.classes[successor]).or_insert_with(|| {
                    members.push(successor);
                    members.len() - 1
                });
            }
            if let Step::Call(call) = &mut state.step {
                *call = self.call(*call);
            }
            state.join_cases();
            states.push(state);
        }
        states
    }
}

impl State {
    /// Leaves a choice one case for each successor, and none for the default's.
    pub fn join_cases(&mut self) {
        let Self { step: Step::Choose(cases), next, .. } = self else { return };
        let default = next[cases.len()];
        let (mut joined, mut targets) = (Vec::new(), Vec::new());
        for (terminals, &target) in cases.drain(..).zip(next.iter()).filter(|&(_, &target)| target != default)
        {
            let at = index_in(&mut targets, target);
            joined.resize(targets.len(), Vec::new());
            joined[at].extend(terminals);
            joined[at].sort();
        }
        targets.push(default);
        (*cases, *next) = (joined, targets);
    }
}
