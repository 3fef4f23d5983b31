//! An LR parser's [`Graph`] as loops and labelled blocks.
//!
//! The topmost symbol's value is in `value`, and the topmost number in `top`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syntagme_theory::grammar::{RuleId, Symbol};
use syntagme_theory::machine::StateId;

use super::graph::{Graph, Node};
use super::layout::Nesting;
use super::{Lr, gap_here, stack_name};
use crate::emit::flow::{Edge, Shape};
use crate::emit::fragments::{label, number};
use crate::emit::kinds::Kinds;
use crate::emit::parser::state::Hotness;

struct Writer<'a> {
    lr: &'a Lr<'a>,
    graph: &'a Graph,
}

pub(super) fn body(lr: &Lr<'_>, graph: &Graph) -> TokenStream {
    let code = Writer { lr, graph }.shape(&graph.structure.root);
    quote! {
        let mut numbers: __Vec<u16> = __Vec::new();
        let mut top: u16 = 0;
        let mut depth: usize = 0;
        #code
    }
}

impl Writer<'_> {
    /// The stack whose type the value has that a node of the structure starts with, if there is one.
    fn carried(&self, copy: usize) -> Option<usize> {
        let layout = &self.lr.layout;
        match self.graph.nodes[self.graph.structure.origin[copy]] {
            Node::Enter(state) | Node::Push(state) => layout.slots[state.index()].stack,
            Node::Reduce(rule) => layout.rules[rule.index()].last()?.stack,
            Node::Goto(variable) => layout.stack_of(variable),
            _ => None,
        }
    }

    fn shape(&self, shape: &Shape) -> TokenStream {
        match shape {
            Shape::Loop { header, body } => {
                let (label, body, held) =
                    (label("again", *header), self.shape(body), format_ident!("held{header}"));
                match self.carried(*header) {
                    Some(_) => quote!(let mut #held = value; #label: loop { let value = #held; #body }),
                    None => quote!(#label: loop { #body }),
                }
            }
            Shape::Block { join, body, then } => {
                let (label, body, then) = (label("before", *join), self.shape(body), self.shape(then));
                match self.carried(*join).map(|stack| &self.lr.layout.stacks[stack]) {
                    Some(value_type) => quote!(let value: #value_type = #label: { #body }; #then),
                    None => quote!(#label: { #body } #then),
                }
            }
            Shape::Node { node, edges } => {
                let origin = self.graph.structure.origin[*node];
                let (work, branch) = (self.work(self.graph.nodes[origin]), self.branch(origin, edges));
                quote!(#work #branch)
            }
        }
    }

    fn work(&self, node: Node) -> TokenStream {
        let Lr { emitter, machine, layout, .. } = self.lr;
        match node {
            Node::Shift(state) => {
                let Some(Symbol::Terminal(token)) = layout.symbols[state.index()] else {
                    unreachable!("a shift takes a token")
                };
                let keeps = layout.slots[state.index()].stack.is_some();
                let take = emitter.take(token, keeps, Hotness::Hot);
                if keeps { quote!(let value = #take;) } else { quote!(#take;) }
            }
            Node::Enter(state) if machine.states[state.index()].nests => {
                let (limit, stop) = (emitter.depth_limit(), self.lr.stop_too_deep());
                quote!(if depth >= #limit { #stop })
            }
            Node::Push(state) => self.push(state),
            Node::Resume(row) => {
                let next = number(machine.entries.len() + row);
                quote!(next = #next;)
            }
            Node::Reduce(rule) => self.reduce(rule),
            _ => TokenStream::new(),
        }
    }

    fn push(&self, state: StateId) -> TokenStream {
        let (slot, own) =
            (self.lr.layout.slots[state.index()], number(self.lr.layout.numbers[state.index()]));
        let gap = gap_here();
        let steps = [
            slot.stack.map(stack_name).map(|stack| quote!(s.#stack.push(value);)),
            slot.has_gap.then(|| quote!(s.gaps.push(#gap);)),
            slot.has_number.then(|| quote!(numbers.push(top); top = #own;)),
            self.lr.machine.states[state.index()].nests.then(|| quote!(depth += 1;)),
        ];
        steps.into_iter().flatten().collect()
    }

    fn reduce(&self, rule: RuleId) -> TokenStream {
        let Lr { emitter, machine, layout, .. } = self.lr;
        let pushed = layout.rules[rule.index()].len().saturating_sub(1);
        let mut code = TokenStream::new();
        for slot in layout.rules[rule.index()][..pushed].iter().rev() {
            code.extend(match slot.nesting {
                Nesting::None => None,
                Nesting::All => Some(quote!(depth -= 1;)),
                Nesting::Some => {
                    let states = (0..machine.states.len())
                        .filter(|&at| machine.states[at].nests && layout.slots[at] == *slot);
                    let nesting = states.map(|state| number(layout.numbers[state]));
                    Some(quote!(if let #(#nesting)|* = top { depth -= 1; }))
                }
            });
            code.extend(slot.has_number.then(|| quote!(top = __rt::popped(&mut numbers);)));
        }
        let value_type = emitter.type_of(emitter.expansion.grammar.rule(rule).left.into());
        code.extend(self.lr.reduction(rule, pushed).map(|value| quote!(let value: #value_type = #value;)));
        code
    }

    fn branch(&self, origin: usize, edges: &[Edge]) -> TokenStream {
        let Some(branch) = &self.graph.branches[origin] else { return TokenStream::new() };
        let go = |target: Node| match self.graph.targets[origin].iter().position(|&known| known == target) {
            Some(at) => self.jump(&edges[at]),
            None if target == Node::Accept => quote!(return __Some(());),
            None => quote!(return __None;),
        };
        let mut arms: Vec<(Node, Vec<_>)> = Vec::new();
        for &(case, target) in branch.cases.iter().filter(|case| case.1 != branch.otherwise) {
            match arms.iter_mut().find(|arm| arm.0 == target) {
                Some((_, cases)) => cases.push(case),
                None => arms.push((target, vec![case])),
            }
        }
        let otherwise = go(branch.otherwise);
        if arms.is_empty() {
            return otherwise;
        }
        let numbers = &Kinds::default();
        let (subject, names) = match self.graph.nodes[origin] {
            Node::Dispatch => (quote!(next), numbers),
            Node::Goto(_) => (quote!(top), numbers),
            _ => (quote!(p.cursor.kind), &self.lr.emitter.kinds),
        };
        let arms = arms.into_iter().map(|(target, cases)| {
            let (cases, code) = (names.any_of(cases), go(target));
            quote!(#cases => { #code })
        });
        quote!(match #subject { #(#arms)* _ => { #otherwise } })
    }

    fn jump(&self, edge: &Edge) -> TokenStream {
        match *edge {
            Edge::Inline(ref shape) => self.shape(shape),
            Edge::Break(join) => {
                let (label, value) = (label("before", join), self.carried(join).map(|_| quote!(value)));
                quote!(break #label #value;)
            }
            Edge::Continue(header) => {
                let (label, held) = (label("again", header), format_ident!("held{header}"));
                let hand_over = self.carried(header).map(|_| quote!(#held = value;));
                quote!(#hand_over continue #label;)
            }
        }
    }
}
