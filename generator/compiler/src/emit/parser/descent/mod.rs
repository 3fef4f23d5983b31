//! The descent engine: a function for each procedure of the plan.
//!
//! A symbol that waits for its production to end is a local variable. Functions have loops and labelled
//! blocks (`structured`); right-recursive lists also get a form that keeps its frames on the heap (`flat`).

mod flat;
mod inlining;
mod locals;
mod precedence;
mod representatives;
mod rotation;
mod steps;
mod structured;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syntagme_theory::descent::{Plan, Recursion};

use self::locals::Locals;
use self::precedence::Precedences;
use super::Emitter;
use super::names::Names;

struct Descent<'a> {
    emitter: &'a Emitter<'a>,
    plan: &'a Plan,
    recursion: Recursion,
    /// By procedure.
    names: Vec<Ident>,
    locals: Vec<Locals<'a>>,
    precedences: Vec<Precedences<'a>>,
}

pub(super) fn procedures(emitter: &Emitter<'_>, plan: &Plan) -> TokenStream {
    let plan = &plan.merged(&representatives::representatives(emitter));
    let (grammar, mut names) = (&emitter.expansion.grammar, Names::default());
    let descent = Descent {
        emitter,
        plan,
        recursion: Recursion::new(plan),
        names: plan
            .procedures
            .iter()
            .map(|procedure| names.fresh("rule", grammar.name(procedure.goal)))
            .collect(),
        locals: plan.procedures.iter().map(|procedure| Locals::new(emitter, plan, procedure)).collect(),
        precedences: plan.procedures.iter().map(Precedences::new).collect(),
    };
    let mut items = TokenStream::new();
    for (index, &call) in plan.entries.iter().enumerate() {
        let (name, function) = (format_ident!("__entry{index}"), &descent.names[call.procedure]);
        let (precedence, result, end) =
            (descent.precedence_argument(call), descent.result_type(call.procedure), emitter.end_kind());
        items.extend(quote! {
            #[inline]
            fn #name<'src>(p: &mut __Parser<'src, '_>) -> __Option<#result> {
                let value = #function(p, #precedence)?;
                if p.cursor.kind == #end { __Some(value) } else { __None }
            }
        });
    }
    let mut groups = descent.recursion.groups().to_vec();
    let first_state = |(procedure, locals)| rotation::first_state(emitter, procedure, locals);
    let starts: Vec<usize> = plan.procedures.iter().zip(&descent.locals).map(first_state).collect();
    for (procedure, attribute) in inlining::attributes(plan, &starts).into_iter().enumerate() {
        let body = descent.structured(procedure, starts[procedure]).unwrap_or_else(|| {
            if !groups.iter().flatten().any(|&member| member == procedure) {
                groups.push(vec![procedure]);
            }
            descent.flat_call(procedure)
        });
        let (name, signature) = (&descent.names[procedure], descent.signature(procedure));
        items.extend(quote!(#attribute fn #name #signature { #body }));
    }
    items.extend(groups.iter().enumerate().map(|(index, group)| descent.flat(index, group)));
    items
}
