//! The local variables of a procedure, and where each is live.

use std::collections::{BTreeSet, HashMap};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syntagme_theory::descent::{Call, Exit, Plan, Procedure, Step};

use super::ascent::exit_type;
use crate::emit::parser::Emitter;
use crate::lower::Type;

/// Positions count from the bottom of the procedure's stack. Gap `i` is just before symbol `i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Local {
    Value(usize),
    Start(usize),
    End(usize),
    /// What a procedure that ascends has just left with.
    Exit,
}

/// What a step does to the stack: the symbols from `from` up to `to` become one.
#[derive(Clone, Copy)]
pub struct Effect {
    pub from: usize,
    pub to: usize,
}

pub struct Locals<'a> {
    emitter: &'a Emitter<'a>,
    plan: &'a Plan,

    procedure: &'a Procedure,
    /// By state. The gap on top of the stack is never here: the parser itself knows it.
    live: Vec<BTreeSet<Local>>,
    /// One position may hold different types in different states, each in a variable of its own.
    type_numbers: HashMap<&'a Type, usize>,
}

/// What a procedure is given besides the parser and its precedence, for a left corner at this position.
pub fn corner_locals(emitter: &Emitter<'_>, procedure: &Procedure, at: usize) -> Vec<Local> {
    let Some(&corner) = procedure.states[0].stack.first() else { return Vec::new() };
    let value = (*emitter.type_of(corner) != Type::Unit).then_some(Local::Value(at));
    value
        .into_iter()
        .chain([Local::Start(at), Local::End(at)].into_iter().filter(|_| emitter.tracks_spans))
        .collect()
}

/// What the rule of an exit needs of the symbols that were read since the call, counted from the first of those.
pub fn exit_locals(emitter: &Emitter<'_>, exit: Exit) -> Vec<Local> {
    let (needs, length) = (emitter.needs(exit.rule), emitter.expansion.grammar.rule(exit.rule).right.len());
    let place = |at: usize| at.checked_sub(length - exit.length).filter(|&at| at < exit.length);
    let values = needs.values.iter().map(|&at| place(at).map(Local::Value));
    let gaps =
        needs.spans.iter().flat_map(|it| [place(it.start).map(Local::Start), place(it.end).map(Local::End)]);
    values.chain(gaps).flatten().collect::<BTreeSet<_>>().into_iter().collect()
}

impl Local {
    /// The same, in a stack that has so many more symbols under it.
    pub fn raised(self, below: usize) -> Self {
        self.moved(|at| at + below)
    }

    fn moved(self, place: impl Fn(usize) -> usize) -> Self {
        match self {
            Self::Value(at) => Self::Value(place(at)),
            Self::Start(gap) => Self::Start(place(gap)),
            Self::End(gap) => Self::End(place(gap)),
            Self::Exit => Self::Exit,
        }
    }
}

impl<'a> Locals<'a> {
    pub fn new(emitter: &'a Emitter<'a>, plan: &'a Plan, procedure: &'a Procedure) -> Self {
        let mut type_numbers = HashMap::new();
        for &symbol in procedure.states.iter().flat_map(|state| &state.stack) {
            let fresh = type_numbers.len();
            type_numbers.entry(emitter.type_of(symbol)).or_insert(fresh);
        }
        let mut locals = Self { emitter, plan, procedure, live: Vec::new(), type_numbers };
        let mut predecessors = vec![Vec::new(); procedure.states.len()];
        for (at, state) in procedure.states.iter().enumerate() {
            state.next.iter().for_each(|&next| predecessors[next].push(at));
        }
        locals.live = vec![BTreeSet::new(); procedure.states.len()];
        let mut pending: Vec<(usize, Local)> = (0..procedure.states.len())
            .flat_map(|at| locals.used(at).into_iter().map(move |local| (at, local)))
            .collect();
        while let Some((at, local)) = pending.pop() {
            if !locals.is_on_top(at, local) && locals.live[at].insert(local) {
                pending.extend(
                    predecessors[at]
                        .iter()
                        .filter_map(|&before| Some((before, locals.source(before, local)?))),
                );
            }
        }
        locals
    }

    pub fn live(&self, state: usize) -> &BTreeSet<Local> {
        &self.live[state]
    }

    pub fn effect(&self, state: usize) -> Option<Effect> {
        let state = &self.procedure.states[state];
        let (taken, to) = match state.step {
            Step::Shift(_) => (0, state.stack.len()),
            Step::Call(call) => {
                (self.plan.procedures[call.procedure].states[0].stack.len(), state.stack.len())
            }
            Step::Complete(it) => {
                (self.emitter.expansion.grammar.rule(it.rule).right.len(), state.stack.len() - it.delay)
            }
            _ => return None,
        };
        Some(Effect { from: to - taken, to })
    }

    /// The local that takes the value which a state makes.
    pub fn made(&self, state: usize) -> Option<Local> {
        match self.procedure.states[state].step {
            Step::Call(_) if self.ascends(state) => Some(Local::Exit),
            _ => self.effect(state).map(|effect| Local::Value(effect.from)),
        }
    }

    /// Where a local of the next state comes from; `None` for one that this state makes.
    pub fn source(&self, state: usize, local: Local) -> Option<Local> {
        let (height, step) = (self.procedure.states[state].stack.len(), &self.procedure.states[state].step);
        match (step, local, self.effect(state)) {
            _ if self.made(state) == Some(local) => None,
            (Step::Resume(_), Local::Value(at) | Local::Start(at) | Local::End(at), _) if at >= height => {
                None
            }
            (_, _, Some(Effect { from, to })) if !self.ascends(state) => {
                Some(local.moved(|at| if at <= from { at } else { at - from - 1 + to }))
            }
            _ => Some(local),
        }
    }

    fn ascends(&self, state: usize) -> bool {
        matches!(self.procedure.states[state].step, Step::Call(call) if self.plan.procedures[call.procedure].ascends)
    }

    /// The locals that a call passes.
    pub fn arguments(&self, state: usize, call: Call) -> Vec<Local> {
        let corner = self.procedure.states[state].stack.len().saturating_sub(1);
        corner_locals(self.emitter, &self.plan.procedures[call.procedure], corner)
    }

    fn used(&self, at: usize) -> Vec<Local> {
        let state = &self.procedure.states[at];
        match (&state.step, self.effect(at)) {
            (Step::Call(call), _) => self.arguments(at, *call),
            (Step::Complete(completion), Some(Effect { from, .. })) => {
                let needs = self.emitter.needs(completion.rule);
                let gaps = needs
                    .spans
                    .iter()
                    .flat_map(|span| [Local::Start(from + span.start), Local::End(from + span.end)]);
                needs.values.iter().map(|position| Local::Value(from + position)).chain(gaps).collect()
            }
            (Step::Leave(exit), _) => exit_locals(self.emitter, *exit),
            (Step::Resume(_), _) => vec![Local::Exit],
            (Step::Return, _) if *self.emitter.type_of(state.stack[0]) != Type::Unit => vec![Local::Value(0)],
            _ => Vec::new(),
        }
    }

    fn is_on_top(&self, state: usize, local: Local) -> bool {
        matches!(local, Local::Start(gap) | Local::End(gap) if gap == self.procedure.states[state].stack.len())
    }

    pub fn name(&self, state: usize, local: Local) -> Ident {
        match local {
            Local::Value(at) => {
                let value_type = self.emitter.type_of(self.procedure.states[state].stack[at]);
                format_ident!("_v{at}_{}", self.type_numbers[value_type])
            }
            Local::Start(gap) => format_ident!("_start{gap}"),
            Local::End(gap) => format_ident!("_end{gap}"),
            Local::Exit => format_ident!("_exit"),
        }
    }

    pub fn type_of(&self, state: usize, local: Local) -> TokenStream {
        match local {
            Local::Value(at) => {
                self.emitter.rust_type(self.emitter.type_of(self.procedure.states[state].stack[at]))
            }
            Local::Start(_) | Local::End(_) => quote!(usize),
            Local::Exit => exit_type(self.emitter),
        }
    }

    /// The expression that reads a local in a state.
    pub fn read(&self, state: usize, local: Local) -> TokenStream {
        match local {
            Local::Start(_) if self.is_on_top(state, local) => quote!(_p.cursor.start),
            Local::End(_) if self.is_on_top(state, local) => quote!(_p.end),
            _ => {
                let name = self.name(state, local);
                quote!(#name)
            }
        }
    }
}
