//! The descent engine: a function for each procedure of the plan.
//!
//! A symbol that waits for its production to end is a local variable. Functions have loops and labelled
//! blocks (`structured`); right-recursive lists also get a form that keeps its frames on the heap (`flat`).

mod ascent;
mod flat;
mod inlining;
mod locals;
mod precedence;
mod representatives;
mod rotation;
mod shifts;
mod steps;
mod structured;
mod variants;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syntagme_theory::descent::{Plan, Recursion};

use self::locals::Locals;
use self::precedence::Precedences;
use self::variants::Variants;
use super::Emitter;
use super::names::Names;
use crate::diagnostic::Diagnostic;
use crate::emit::fragments::number;
use crate::emit::lexer::Rows;

struct Descent<'a> {
    emitter: &'a Emitter<'a>,
    plan: &'a Plan,
    variants: Variants,
    recursion: Recursion,
    /// By procedure.
    names: Vec<Ident>,

    locals: Vec<Locals<'a>>,
    precedences: Vec<Precedences<'a>>,
}

pub(super) fn procedures(emitter: &Emitter<'_>, plan: &Plan) -> Result<(TokenStream, Rows), Box<Diagnostic>> {
    let (mut plan, variants, points) = variants::shared(emitter, plan)?;
    plan.procedures
        .iter_mut()
        .zip(&variants.links)
        .for_each(|(procedure, links)| shifts::join(emitter, procedure, links));
    let plan = &plan;
    let (grammar, mut names) = (&emitter.expansion.grammar, Names::default());

    let descent = Descent {
        emitter,
        plan,
        variants,
        recursion: Recursion::new(plan),
        names: plan
            .procedures
            .iter()
            .map(|procedure| names.fresh("rule", grammar.name(procedure.goal)))
            .collect(),
        locals: plan.procedures.iter().map(|procedure| Locals::new(emitter, plan, procedure)).collect(),
        precedences: plan.procedures.iter().map(Precedences::new).collect(),
    };
    let mut items = descent.exit_enum().unwrap_or_default();
    for (index, &call) in plan.entries.iter().enumerate() {
        let (name, function) = (format_ident!("__entry{index}"), &descent.names[call.procedure]);
        let (precedence, end, (variant, point)) =
            (descent.precedence_argument(call), emitter.end_kind(), descent.variants.entries[index]);
        let variant = descent.variants.are_several(call.procedure).then(|| number(variant));
        let head = emitter.method(&name, &quote!(), &descent.spelled(descent.result_type(call.procedure)));
        let (start, settle) = (emitter.start(point), emitter.settle(grammar.end()));
        items.extend(quote! {
            #[inline]
            #head { #start let _value = #function(_p, #precedence #variant)?; #settle
                if _p.cursor.kind == #end { __Some(_value) } else { __None }
            }
        });
    }
    let mut groups = descent.recursion.groups().to_vec();
    let first_state =
        |((procedure, locals), links): (_, &Vec<_>)| rotation::first_state(emitter, procedure, locals, links);
    let starts: Vec<usize> =
        plan.procedures.iter().zip(&descent.locals).zip(&descent.variants.links).map(first_state).collect();
    for (procedure, attribute) in inlining::attributes(plan, &starts).into_iter().enumerate() {
        let body = descent.structured(procedure, starts[procedure]).unwrap_or_else(|| {
            if !groups.iter().flatten().any(|&member| member == procedure) {
                groups.push(vec![procedure]);
            }
            descent.flat_call(procedure)
        });
        let head = descent.head(&descent.names[procedure], procedure);
        items.extend(quote!(#attribute #head { #body }));
    }
    items.extend(groups.iter().enumerate().map(|(index, group)| descent.flat(index, group)));
    Ok((items, Rows::new(emitter.job.checked, &points)))
}
