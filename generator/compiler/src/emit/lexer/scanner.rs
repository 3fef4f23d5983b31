//! The function that finds the next lexeme, with the state and the slow path that it needs.

use proc_macro2::TokenStream;
use quote::quote;

use super::constants::Constants;
use super::direct::{Goal, direct_code};
use super::guess::Guesses;
use super::{inline_when_optimised, number};
use crate::lexer::{Lexer, tables};

/// The current mode, as an expression.
pub(super) fn mode(lexer: &Lexer) -> TokenStream {
    if lexer.has_modes() { quote!(state.modes.current()) } else { quote!(0) }
}

/// Defines `State`, `interpret`, `is_hidden` and `scan(state, bytes, at, all)`, which passes over hidden
/// skips unless `all` is true.
pub(super) fn scanner(
    lexer: &Lexer,
    hidden: &[bool],
    guesses: Option<&Guesses>,
    constants: &mut Constants,
) -> TokenStream {
    let (direct, _) = direct_code(lexer, Goal::Lexeme { hidden, guesses }, constants);
    let hidden: Vec<usize> = (0..hidden.len()).filter(|&kind| hidden[kind]).collect();
    let hidden_arm =
        (!hidden.is_empty()).then(|| constants.kinds.any_of(hidden)).map(|kinds| quote!(#kinds => true,));
    let (state, interpret, inline) =
        (state(lexer, guesses.is_some()), interpret(lexer), inline_when_optimised());
    let (name, with_layout) = match lexer.spec.indentation {
        None => (quote!(scan), None),
        Some(_) => (
            quote!(scan_without_layout),
            Some(quote! {
                #inline
                fn scan(state: &mut State, bytes: &[u8], at: usize, all: bool) -> rt::Lexeme {
                    if let Some(lexeme) = state.layout.resume(&AUTOMATON, at) {
                        return lexeme;
                    }
                    let lexeme = scan_without_layout(state, bytes, at, all);
                    state.layout.filter(&AUTOMATON, bytes, lexeme)
                }
            }),
        ),
    };
    quote! {
        #state
        #interpret
        #with_layout

        #inline
        fn is_hidden(kind: u16) -> bool {
            match kind { #hidden_arm _ => false }
        }

        #inline
        fn #name(state: &mut State, bytes: &[u8], mut at: usize, all: bool) -> rt::Lexeme {
            'token: loop {
                let mut start = at;
                'direct: { #direct }
                let (kind, end) = interpret(state, bytes, start);
                if all || !is_hidden(kind) {
                    return rt::Lexeme { kind, start, end };
                }
                at = end;
            }
        }
    }
}

/// Only what this lexer needs: for most, nothing.
fn state(lexer: &Lexer, guesses: bool) -> TokenStream {
    let (words, default) = (number(tables::memo_words(lexer)), quote!(::core::default::Default::default()));
    let fields = [
        (guesses, quote!(window), quote!(rt::Window), default.clone()),
        (lexer.backups.is_unbounded(), quote!(memo), quote!([u64; #words]), quote!([0; #words])),
        (lexer.has_unbounded_context(), quote!(contexts), quote!(rt::ContextMemo), default.clone()),
        (lexer.has_modes(), quote!(modes), quote!(rt::Modes), default.clone()),
        (lexer.spec.indentation.is_some(), quote!(layout), quote!(rt::Layout), default),
    ];
    let fields = fields.iter().filter(|(is_needed, ..)| *is_needed);
    let declared = fields.clone().map(|(_, name, type_, _)| quote!(#name: #type_));
    let initial = fields.map(|(_, name, _, value)| quote!(#name: #value));
    quote! {
        #[derive(::core::clone::Clone)]
        pub struct State { #(#declared),* }

        impl ::core::default::Default for State {
            #[inline]
            fn default() -> Self {
                Self { #(#initial),* }
            }
        }
    }
}

/// The interpreter is lent no part of the caller's lexer if it can be helped, so that the position, which
/// is kept beside the state, can stay in a register.
fn interpret(lexer: &Lexer) -> TokenStream {
    let words = tables::memo_words(lexer);
    let (before, memo, after) = match words {
        0 => (quote!(), quote!(&mut []), quote!()),
        1..=8 => (quote!(let mut memo = state.memo;), quote!(&mut memo), quote!(state.memo = memo;)),
        _ => (quote!(), quote!(&mut state.memo), quote!()),
    };
    let contexts = if lexer.has_unbounded_context() { quote!(&mut state.contexts) } else { quote!(&mut ()) };
    let kind = if lexer.has_modes() { quote!(state.modes.follow(&AUTOMATON, kind)) } else { quote!(kind) };
    let (mode, inline) = (mode(lexer), inline_when_optimised());
    quote! {
        #inline
        fn interpret(state: &mut State, bytes: &[u8], start: usize) -> (u16, usize) {
            ::core::hint::cold_path();
            #before
            let (kind, end) = AUTOMATON.longest_match(bytes, start, #mode, #memo, #contexts);
            #after
            (#kind, end)
        }
    }
}

pub(super) fn open_at(lexer: &Lexer) -> TokenStream {
    let mode = mode(lexer);
    // The skips may have entered a mode, which a lexer that starts after them would not be in.
    let stop = if lexer.has_modes() { quote!(start) } else { quote!(at) };
    quote! {
        #[inline]
        pub fn open_at(state: &State, bytes: &[u8], start: usize) -> Option<usize> {
            let mut at = start;
            let state = &mut ::core::clone::Clone::clone(state);
            while at < bytes.len() && !AUTOMATON.is_open(bytes, at, #mode) {
                let (kind, end) = interpret(state, bytes, at);
                if !is_hidden(kind) {
                    return None;
                }
                at = end;
            }
            Some(#stop)
        }
    }
}
