//! The function that finds the next lexeme, with the state and the slow path that it needs.

use proc_macro2::TokenStream;
use quote::quote;

use super::constants::Constants;
use super::direct::{Goal, direct_code};
use super::guess::Guesses;
use super::{inline_when_optimised, number};
use crate::lexer::{Lexer, tables};

/// Who keeps what the lexer remembers, which the code calls `state`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keeper {
    /// A `State` of its own.
    Lexer,
    /// The `DrivenCursor` of a parser, which also passes a `row` of what it accepts.
    #[cfg_attr(not(feature = "parser"), expect(dead_code, reason = "only parsers drive a lexer"))]
    Parser,
}

impl Keeper {
    pub fn nesting(self) -> TokenStream {
        match self {
            Self::Lexer => quote!(state.nesting),
            Self::Parser => quote!(state.input.scanner.nesting),
        }
    }

    pub fn mode(self, lexer: &Lexer) -> TokenStream {
        let nesting = self.nesting();
        if lexer.has_modes() { quote!(#nesting.mode()) } else { quote!(0) }
    }

    pub fn may_repeat(self) -> TokenStream {
        match self {
            Self::Lexer => quote!(rt::may_repeat(&state.memo, at)),
            Self::Parser => quote!(state.input.scanner.may_repeat(at)),
        }
    }
}

/// Defines `State`, `interpret`, `is_hidden` and `scan(state, bytes, at, all)`, which passes over hidden
/// skips unless `all` is true. The state has a window if `scan` makes guesses, or if its caller does.
pub(super) fn scanner(
    lexer: &Lexer,
    hidden: &[bool],
    guesses: Option<&Guesses>,
    caller_guesses: bool,
    constants: &mut Constants,
) -> TokenStream {
    let (state, interpret, inline) =
        (state(lexer, guesses.is_some() || caller_guesses), interpret(lexer), inline_when_optimised());
    let longest = longest_match(lexer, hidden, guesses, Keeper::Lexer, constants);
    let scan = match lexer.has_modes_or_layout() {
        false => quote!(
            use self::longest_match as scan;
        ),
        true => quote! {
        #inline
        fn scan(state: &mut State, bytes: &[u8], at: usize, all: bool) -> rt::Lexeme {
        let lexeme = match state.nesting.resume(&AUTOMATON, at) {
        Some(lexeme) => lexeme,
        None => { let lexeme = longest_match(state, bytes, at, all); state.nesting.filter(&AUTOMATON, bytes, lexeme) }
        };
        state.nesting.take(&AUTOMATON, lexeme);
        lexeme
        }
        },
    };
    quote!(#state #interpret #longest #scan)
}

/// Defines `is_hidden` and `longest_match`, whose lexeme has yet to go through modes and layout.
pub(super) fn longest_match(
    lexer: &Lexer,
    hidden: &[bool],
    guesses: Option<&Guesses>,
    keeper: Keeper,
    constants: &mut Constants,
) -> TokenStream {
    let (direct, _) = direct_code(lexer, Goal::Lexeme { hidden, guesses, keeper }, constants);
    let hidden: Vec<usize> = (0..hidden.len()).filter(|&kind| hidden[kind]).collect();
    let hidden_arm =
        (!hidden.is_empty()).then(|| constants.kinds.any_of(hidden)).map(|kinds| quote!(#kinds => true,));
    let (inline, nesting) = (inline_when_optimised(), keeper.nesting());
    let pass = lexer.has_modes().then(|| quote!(#nesting.take(&AUTOMATON, rt::Lexeme { kind, start, end });));
    let (state, row, interpret) = match keeper {
        Keeper::Lexer => (quote!(State), None, quote!(let (kind, end) = interpret(state, bytes, start);)),
        Keeper::Parser => (
            quote!(Cursor<'_>),
            Some(quote!(row: &Row)),
            quote!(let rt::Lexeme { kind, end, .. } = state.input.interpret(start, row);),
        ),
    };
    quote! {
    #inline
    fn is_hidden(kind: u16) -> bool { match kind { #hidden_arm _ => false } }

    #inline
    fn longest_match(state: &mut #state, bytes: &[u8], mut at: usize, all: bool, #row) -> rt::Lexeme {
    'token: loop {
    let mut start = at;
    'direct: { #direct }
    #interpret
    if all || !is_hidden(kind) { return rt::Lexeme { kind, start, end }; }
    #pass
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
        (lexer.has_modes_or_layout(), quote!(nesting), quote!(rt::Nesting), default),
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
    let (mode, inline) = (Keeper::Lexer.mode(lexer), inline_when_optimised());
    quote! {
        #inline
        fn interpret(state: &mut State, bytes: &[u8], start: usize) -> (u16, usize) {
            ::core::hint::cold_path();
            #before
            let (kind, end) = AUTOMATON.longest_match(bytes, start, #mode, #memo, #contexts);
            #after
            (kind, end)
        }
    }
}

pub(super) fn open_at(lexer: &Lexer) -> TokenStream {
    let mode = Keeper::Lexer.mode(lexer);
    let pass = lexer
        .has_modes()
        .then(|| quote!(state.nesting.take(&AUTOMATON, rt::Lexeme { kind, start: at, end });));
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
                        return None; }
    #pass
    at = end;
                }
                Some(#stop)
            }
        }
}
