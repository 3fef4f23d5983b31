//! An LR parser as a loop around the runtime's `Walker`, which keeps the states and the depth.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syntagme_theory::grammar::{RuleId, Symbol, Terminal};

use super::layout::Slot;
use super::{Lr, gap_here, stack_name};
use crate::emit::fragments::number;
use crate::emit::parser::state::Hotness;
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
            .then(|| quote!(if flags[walker.state()] & #bit != 0 { #code }))
    };
    let tokens = layout.stacks.iter().position(|stack| *stack == Type::Lexeme).map(stack_name);
    let keep_token = tokens.and_then(|stack| when(KEEPS_TOKEN, quote!(s.#stack.push(token);)));
    let gap = gap_here();
    let keep_gap = when(KEEPS_GAP, quote!(s.gaps.push(#gap);));
    let flags = Literal::byte_string(if keep_token.is_some() || keep_gap.is_some() { &flags } else { &[] });

    let (functions, arms) = reductions(lr);
    let (take, stop) = (take_any(lr), lr.stop_too_deep());
    quote! {
        #functions
        let flags = #flags;
        let mut walker = __rt::Walker::new(&__TABLES, next);
        loop {
            #keep_gap
            let kind = p.cursor.kind;
            match walker.step(kind) {
                __rt::Step::Shift => {
                    let token = #take;
                    #keep_token
                }
                __rt::Step::Reduce(rule) => match rule { #arms _ => {} },
                __rt::Step::Accept => return __Some(()),
                __rt::Step::Reject => return __None,
            }
            if walker.is_too_deep() { #stop }
        }
    }
}

/// Each reduction has a function, so that an unoptimised loop has a small frame.
fn reductions(lr: &Lr<'_>) -> (TokenStream, TokenStream) {
    let (mut functions, mut arms) = (TokenStream::new(), TokenStream::new());
    for (index, rule) in lr.emitter.expansion.grammar.rules().iter().enumerate() {
        // No state completes a rule whose slots are not all there, or that has no reduction.
        let is_live = lr.layout.rules[index].len() == rule.right.len()
            && lr.machine.reductions.get(index).is_some_and(|reduction| reduction.completes.is_some());
        let Some(value) = is_live.then(|| lr.reduction(RuleId::new(index), rule.right.len())).flatten()
        else {
            continue;
        };
        let (name, index, value_type) =
            (format_ident!("__reduce{index}"), number(index), lr.emitter.type_of(rule.left.into()));
        let push = lr.layout.stack_of(rule.left).map(stack_name).map(|stack| quote!(s.#stack.push(value);));
        functions.extend(quote! {
            fn #name<'src>(p: &mut __Parser<'src, '_>, s: &mut __Stacks<'src>) -> __Option<()> {
                let value: #value_type = #value;
                #push
                __Some(())
            }
        });
        arms.extend(quote!(#index => __rt::or_stop!(#name(p, s)),));
    }
    (functions, arms)
}

/// Takes a token of any kind. Those that cover no text, such as an indent, are taken differently.
fn take_any(lr: &Lr<'_>) -> TokenStream {
    let is_textless = |terminal: &Terminal| match &lr.emitter.vocabulary.source {
        TokenSource::Text(spec) => spec.tokens[terminal.index()].pattern.is_none(),
        TokenSource::Outside { .. } => false,
    };
    let (textless, others): (Vec<Terminal>, Vec<Terminal>) =
        lr.emitter.expansion.grammar.terminals().partition(is_textless);
    let take = |terminals: &[Terminal]| {
        terminals.first().map(|&terminal| lr.emitter.take(terminal, true, Hotness::Cold))
    };
    let kinds = lr.emitter.kinds.any_of(textless.iter().map(|terminal| terminal.index()));
    match (take(&textless), take(&others)) {
        (Some(rare), Some(usual)) => quote!(match kind { #kinds => #rare, _ => #usual }),
        (rare, usual) => rare.or(usual).unwrap_or_else(|| quote!(())),
    }
}
