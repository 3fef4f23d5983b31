//! An LR parser's [`Graph`] as loops and labelled blocks.
//!
//! The topmost symbol's value is in `_value`, and the topmost number in `_top`.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syntagme_theory::grammar::{RuleId, Symbol};
use syntagme_theory::machine::{Action, StateId};

use super::graph::{Graph, Node};
use super::layout::Slot;
use super::{Lr, gap_here, stack_name};
use crate::emit::flow::{Edge, Shape};
use crate::emit::fragments::{label, number};
use crate::emit::kinds::Kinds;
use crate::emit::parser::tokens::Hotness;

struct Writer<'a> {
    lr: &'a Lr<'a>,
    graph: &'a Graph,
}

pub(super) fn body(lr: &Lr<'_>, graph: &Graph) -> TokenStream {
    let code = Writer { lr, graph }.shape(&graph.structure.root);
    quote! {
        let mut _numbers: __Vec<u16> = __Vec::new();
        let mut _top: u16 = 0;
        let mut _depth: usize = 0;
        #code
    }
}

fn add_to_depth(levels: i8) -> Option<TokenStream> {
    let count = number(levels.unsigned_abs().into());
    (levels != 0).then(|| if levels > 0 { quote!(_depth += #count;) } else { quote!(_depth -= #count;) })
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
                    (label("again", *header), self.shape(body), format_ident!("_held{header}"));
                match self.carried(*header) {
                    Some(_) => quote!(let mut #held = _value; #label: loop { let _value = #held; #body }),
                    None => quote!(#label: loop { #body }),
                }
            }
            Shape::Block { join, body, then } => {
                let (label, body, then) = (label("before", *join), self.shape(body), self.shape(then));
                match self
                    .carried(*join)
                    .map(|stack| self.lr.emitter.rust_type(&self.lr.layout.stacks[stack]))
                {
                    Some(value_type) => quote!(let _value: #value_type = #label: { #body }; #then),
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
                let (keeps, point) =
                    (layout.slots[state.index()].stack.is_some(), number(self.lr.point(state)));
                let take = emitter.take(token, keeps, Hotness::Hot, &quote!(#point));
                if keeps { quote!(let _value = #take;) } else { quote!(#take;) }
            }
            Node::Enter(state) => {
                let (limit, stop, settle) =
                    (emitter.depth_limit(), self.lr.stop_too_deep(), self.settle(state));
                let check = (machine.states[state.index()].nesting > 0)
                    .then(|| quote!(if _depth >= #limit { #stop }));
                quote!(#check #settle)
            }
            Node::Push(state) => self.push(state),
            Node::Resume(row) => {
                let next = number(self.lr.entries().len() + row);
                quote!(_next = #next;)
            }
            Node::Reduce(rule) => self.reduce(rule),
            _ => TokenStream::new(),
        }
    }

    fn settle(&self, state: StateId) -> Option<TokenStream> {
        let mut cases: Vec<(Action, Vec<usize>)> = Vec::new();
        for &(terminal, action) in self.lr.machine.states[state.index()]
            .actions
            .iter()
            .filter(|_| !self.lr.emitter.readings.is_empty())
        {
            match cases.iter_mut().find(|case| case.0 == action) {
                Some((_, kinds)) => kinds.push(terminal.index()),
                None => cases.push((action, vec![terminal.index()])),
            }
        }
        self.lr.emitter.settle_for_choice(&cases.into_iter().map(|(_, kinds)| kinds).collect::<Vec<_>>())
    }

    fn push(&self, state: StateId) -> TokenStream {
        let (slot, own) =
            (self.lr.layout.slots[state.index()], number(self.lr.layout.numbers[state.index()]));
        let gap = gap_here();
        let steps = [
            slot.stack.map(stack_name).map(|stack| quote!(_s.#stack.push(_value);)),
            slot.has_gap.then(|| quote!(_s.gaps.push(#gap);)),
            slot.has_number.then(|| quote!(_numbers.push(_top); _top = #own;)),
            add_to_depth(self.lr.machine.states[state.index()].nesting),
        ];
        steps.into_iter().flatten().collect()
    }

    /// Undoes what the topmost state, which has this slot, has added to the depth.
    fn restore_depth(&self, slot: &Slot) -> Option<TokenStream> {
        if let Some(levels) = slot.nesting {
            return add_to_depth(-levels);
        }
        let (layout, mut numbers) = (&self.lr.layout, BTreeMap::<i8, Vec<_>>::new());
        for (state, row) in self.lr.machine.states.iter().enumerate() {
            if row.nesting != 0 && layout.slots[state] == *slot {
                numbers.entry(row.nesting).or_default().push(number(layout.numbers[state]));
            }
        }
        let test = |(levels, numbers): (i8, Vec<_>)| {
            let undo = add_to_depth(-levels);
            quote!(if let #(#numbers)|* = _top { #undo })
        };
        Some(numbers.into_iter().map(test).collect())
    }

    fn reduce(&self, rule: RuleId) -> TokenStream {
        let Lr { emitter, layout, .. } = self.lr;
        let pushed = layout.rules[rule.index()].len().saturating_sub(1);
        let mut code = TokenStream::new();
        for slot in layout.rules[rule.index()][..pushed].iter().rev() {
            code.extend(self.restore_depth(slot));
            code.extend(slot.has_number.then(|| quote!(_top = __rt::popped(&mut _numbers);)));
        }
        let value_type = emitter.rust_type(emitter.type_of(emitter.expansion.grammar.rule(rule).left.into()));
        code.extend(self.lr.reduction(rule, pushed).map(|value| quote!(let _value: #value_type = #value;)));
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
            Node::Dispatch => (quote!(_next), numbers),
            Node::Goto(_) => (quote!(_top), numbers),
            _ => (quote!(_p.cursor.kind), &self.lr.emitter.kinds),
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
                let (label, value) = (label("before", join), self.carried(join).map(|_| quote!(_value)));
                quote!(break #label #value;)
            }
            Edge::Continue(header) => {
                let (label, held) = (label("again", header), format_ident!("_held{header}"));
                let hand_over = self.carried(header).map(|_| quote!(#held = _value;));
                quote!(#hand_over continue #label;)
            }
        }
    }
}
