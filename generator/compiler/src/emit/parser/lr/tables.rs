//! An LR parser as a loop around the runtime's `Walker`, which keeps the states and the depth.

use std::collections::HashMap;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syntagme_theory::grammar::{RuleId, Symbol, Terminal};

use super::layout::Slot;
use super::{Lr, gap_here, stack_name};
use crate::emit::fragments::number;
use crate::emit::parser::tokens::{Hotness, look_up, settle_if};
use crate::lower::{TokenSource, Type};

/// The bits that tell the loop what a state pushes.
const KEEPS_TOKEN: u8 = 1;
const KEEPS_GAP: u8 = 2;

pub(super) fn body(lr: &Lr<'_>) -> TokenStream {
    let layout = &lr.layout;
    let flags = |(slot, symbol): (&Slot, &Option<Symbol>)| {
        let keeps_token = slot.stack.is_some() && symbol.is_some_and(|symbol| symbol.terminal().is_some());
        u8::from(keeps_token) * KEEPS_TOKEN + u8::from(slot.has_gap) * KEEPS_GAP
    };
    let flags: Vec<u8> = layout.slots.iter().zip(&layout.symbols).map(flags).collect();
    let when = |bit: u8, code: TokenStream| {
        flags
            .iter()
            .any(|flags| flags & bit != 0)
            .then(|| quote!(if _flags[_walker.state()] & #bit != 0 { #code }))
    };
    let tokens = layout.stacks.iter().position(|stack| *stack == Type::Lexeme).map(stack_name);
    let keep_token = tokens.and_then(|stack| when(KEEPS_TOKEN, quote!(_s.#stack.push(_token);)));
    let gap = gap_here();
    let keep_gap = when(KEEPS_GAP, quote!(_s.gaps.push(#gap);));
    let flags = Literal::byte_string(if keep_token.is_some() || keep_gap.is_some() { &flags } else { &[] });

    let (functions, arms) = reductions(lr);
    let (take, stop) = (take_any(lr, keep_token.as_ref()), lr.stop_too_deep());
    let has_conditions = !lr.emitter.readings.is_empty();
    let [before_move, before_take] = [
        quote!(_p.cursor.readings_part(|_kind| _walker.move_for(&__TABLES, _kind))),
        quote!(_p.cursor.input.is_unsettled()),
    ]
    .map(|test| has_conditions.then(|| settle_if(&test)));
    quote! {
        #functions
        let _flags = #flags;
        let mut _walker = __rt::Walker::new(&__TABLES, _next);
        loop {
            #keep_gap
            #before_move
            let _kind = _p.cursor.kind;
            match _walker.step(&__TABLES, _kind) {
                __rt::Step::Shift => { #before_take #take }
                __rt::Step::Reduce(_rule) => match _rule { #arms _ => {} },
                __rt::Step::Accept => return __Some(()),
                __rt::Step::Reject => return __None,
            }
            if _walker.is_too_deep(&__TABLES) { #stop }
        }
    }
}

/// Each reduction has a function, so that an unoptimised loop has a small frame. The copies of a rule share it.
fn reductions(lr: &Lr<'_>) -> (TokenStream, TokenStream) {
    let (mut bodies, mut known) = (Vec::<(TokenStream, Vec<usize>)>::new(), HashMap::new());
    for (index, rule) in lr.emitter.expansion.grammar.rules().iter().enumerate() {
        // No state completes a rule whose slots are not all there, or that has no reduction.
        let is_live = lr.layout.rules[index].len() == rule.right.len()
            && lr.machine.reductions.get(index).is_some_and(|reduction| reduction.completes.is_some());
        let Some(value) = is_live.then(|| lr.reduction(RuleId::new(index), rule.right.len())).flatten()
        else {
            continue;
        };
        let value_type = lr.emitter.rust_type(lr.emitter.type_of(rule.left.into()));
        let push = lr.layout.stack_of(rule.left).map(stack_name).map(|stack| quote!(_s.#stack.push(_value);));
        let body = quote!(let _value: #value_type = #value; #push __Some(()));
        let at = *known.entry(body.to_string()).or_insert_with(|| {
            bodies.push((body, Vec::new()));
            bodies.len() - 1
        });
        bodies[at].1.push(index);
    }
    let (mut functions, mut arms) = (TokenStream::new(), TokenStream::new());
    let arguments = lr.emitter.generics.arguments();
    for (body, rules) in bodies {
        let (name, rules) = (format_ident!("__reduce{}", rules[0]), rules.into_iter().map(number));
        let head = lr.emitter.method(&name, &quote!(_s: &mut __Stacks<#arguments>), &quote!(()));
        functions.extend(quote!(#head { #body }));
        arms.extend(quote!(#(#rules)|* => __rt::or_stop!(#name(_p, _s)),));
    }
    (functions, arms)
}

/// Takes a token of any kind. Markers, and other tokens that cover no text, are taken differently.
fn take_any(lr: &Lr<'_>, keep: Option<&TokenStream>) -> TokenStream {
    let emitter = lr.emitter;
    let sort = |terminal: &Terminal| match &emitter.vocabulary.source {
        _ if emitter.vocabulary.tokens[terminal.index()].is_marker() => 0,
        TokenSource::Text(spec) if spec.tokens[terminal.index()].pattern.is_none() => 1,
        _ => 2,
    };
    let point = look_up(&emitter.job.engines.points.of_state, &quote!(_walker.state()));
    let arms = (0..3).filter_map(|wanted| {
        let terminals: Vec<Terminal> =
            emitter.expansion.grammar.terminals().filter(|terminal| sort(terminal) == wanted).collect();
        let take = emitter.take(*terminals.first()?, true, Hotness::Cold, &point);
        let (kinds, keep) = (
            emitter.kinds.any_of(terminals.iter().map(|terminal| terminal.index())),
            keep.filter(|_| wanted > 0),
        );
        let pattern = if wanted == 2 { quote!(_) } else { kinds };
        Some(quote!(#pattern => { let _token = #take; #keep }))
    });
    quote!(match _kind { #(#arms)* _ => {} })
}
