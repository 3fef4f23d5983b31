//! A procedure as loops and labelled blocks.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Descent;
use super::steps::{Flow, is_exit};
use crate::emit::flow::{self, Edge, Shape, Structure};
use crate::emit::fragments::label;
use crate::emit::parser::tokens::Hotness;

struct Writer<'a> {
    descent: &'a Descent<'a>,
    procedure: usize,
    structure: &'a Structure,
    /// The edges of the state being written that have not been followed yet.
    edges: std::slice::Iter<'a, Edge>,
}

impl Descent<'_> {
    /// The function's body, unless its loops are too tangled or it nests too deeply.
    pub(super) fn structured(&self, procedure: usize, start: usize) -> Option<TokenStream> {
        let (states, locals) = (&self.plan.procedures[procedure].states, &self.locals[procedure]);
        let inner = |next: &[usize]| next.iter().copied().filter(|&next| !is_exit(&states[next])).collect();
        let successors: Vec<Vec<usize>> = states.iter().map(|state| inner(&state.next)).collect();
        let structure = flow::structure(&successors, start, 2 * states.len() + 50)?;
        let mut variables: BTreeMap<Ident, TokenStream> = BTreeMap::new();
        for state in 0..states.len() {
            for &local in locals.live(state) {
                variables.entry(locals.name(state, local)).or_insert_with(|| locals.type_of(state, local));
            }
        }
        for (parameter, _) in self.parameters(procedure) {
            variables.remove(&parameter);
        }
        let (names, types) = (variables.keys(), variables.values());
        let body = Writer { descent: self, procedure, structure: &structure, edges: [].iter() }
            .shape(&structure.root);
        let list = locals.live(start).iter().filter(|_| start > 0).map(|&local| locals.name(start, local));
        let list_type = states[start].stack.first().map(|&list| self.emitter.type_of(list));
        let empty = list_type.map(|list_type| self.emitter.started_list(list_type, &quote!(_p.user)));
        Some(quote!(#(let mut #names: #types;)* #(#list = #empty;)* #body))
    }
}

impl<'a> Writer<'a> {
    fn shape(&self, shape: &'a Shape) -> TokenStream {
        match shape {
            Shape::Loop { header, body } => {
                let (label, body) = (label("again", *header), self.shape(body));
                quote!(#label: loop { #body })
            }
            Shape::Block { join, body, then } => {
                let (label, body, then) = (label("before", *join), self.shape(body), self.shape(then));
                quote!(#label: { #body } #then)
            }
            Shape::Node { node, edges } => {
                let mut writer = Writer { edges: edges.iter(), ..*self };
                self.descent.state(self.procedure, self.structure.origin[*node], &mut writer)
            }
        }
    }
}

impl Flow for Writer<'_> {
    fn hotness(&self) -> Hotness {
        Hotness::Hot
    }

    fn go(&mut self, _: usize) -> TokenStream {
        let (keyword, label) = match self.edges.next().expect("an edge for each successor") {
            Edge::Inline(shape) => return self.shape(shape),
            Edge::Break(join) => (quote!(break), label("before", *join)),
            Edge::Continue(header) => (quote!(continue), label("again", *header)),
        };
        quote!(#keyword #label;)
    }

    fn leave(&mut self, value: TokenStream) -> TokenStream {
        quote!(return __Some(#value);)
    }
}
