//! Procedures that ascend. They return an `__Exit`, which says what rule they have read and holds its symbols.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syntagme_theory::descent::{Exit, Step};

use super::Descent;
use super::locals::{Local, exit_locals};
use super::steps::Flow;
use crate::emit::parser::Emitter;
use crate::emit::parser::tokens::Hotness;

pub fn exit_type(emitter: &Emitter<'_>) -> TokenStream {
    let arguments = emitter.generics.arguments();
    quote!(__Exit<#arguments>)
}

fn variant(exit: Exit) -> Ident {
    format_ident!("Rule{}Last{}", exit.rule.index(), exit.length)
}

impl Descent<'_> {
    pub(super) fn exit_enum(&self) -> Option<TokenStream> {
        let states = self.plan.procedures.iter().flat_map(|procedure| &procedure.states);
        let exits = states.flat_map(|state| match &state.step {
            Step::Leave(exit) => std::slice::from_ref(exit),
            Step::Resume(exits) => exits,
            _ => &[],
        });
        let (exits, emitter) = (exits.copied().collect::<BTreeSet<Exit>>(), self.emitter);
        let variants = exits.iter().map(|&exit| {
            let (name, right) = (variant(exit), &emitter.expansion.grammar.rule(exit.rule).right);
            let types = exit_locals(emitter, exit).into_iter().map(|local| {
                match local.raised(right.len() - exit.length) {
                    Local::Value(at) => emitter.rust_type(emitter.type_of(right[at])),
                    _ => quote!(usize),
                }
            });
            quote!(#name(#(#types),*))
        });
        let (generics, bounds, phantom) =
            (emitter.generics.parameters(), emitter.bounds(), emitter.phantom());
        (!exits.is_empty())
            .then(|| quote!(enum __Exit<#generics> #bounds { #(#variants,)* Never(__rt::Never<#phantom>) }))
    }

    pub(super) fn exit(&self, procedure: usize, state: usize, exit: Exit) -> TokenStream {
        let fields = exit_locals(self.emitter, exit)
            .into_iter()
            .map(|local| self.locals[procedure].read(state, local));
        let name = variant(exit);
        quote!(__Exit::#name(#(#fields),*))
    }

    pub(super) fn resume(
        &self,
        procedure: usize,
        at: usize,
        exits: &[Exit],
        flow: &mut dyn Flow,
    ) -> TokenStream {
        let (state, locals) = (&self.plan.procedures[procedure].states[at], &self.locals[procedure]);
        let binding = (flow.hotness() == Hotness::Cold).then(|| quote!(let));
        let arms = exits.iter().zip(&state.next).map(|(&exit, &next)| {
            let (mut fields, mut assignments) = (Vec::new(), TokenStream::new());
            for local in exit_locals(self.emitter, exit).into_iter().map(|it| it.raised(state.stack.len())) {
                let field = format_ident!("_field{}", fields.len());
                let name = locals.live(next).contains(&local).then(|| locals.name(next, local));
                assignments.extend(name.map(|name| quote!(#binding #name = #field;)));
                fields.push(field);
            }
            let (name, rest) = (variant(exit), self.edge(procedure, next, flow));
            quote!(__Exit::#name(#(#fields),*) => { #assignments #rest })
        });
        let arms: TokenStream = arms.collect();
        quote!(match _exit { #arms _ => return __None })
    }
}
