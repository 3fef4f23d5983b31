//! The lexer of a parser that tells it, at each token, what it can accept.
//!
//! The parser passes a row of bits. Direct code finds the longest match as if every token took part, but for the
//! gates before tokens that would cost a long scan. One bit then says whether that match is all there is to it.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syntagme_theory::acceptance::{Point, Relevant};

use super::constants::Constants;
use super::guess::Guesses;
use super::scanner::{Keeper, longest_match};
use super::{Host, inline_when_optimised, module, number};
use crate::analysis::Checked;
use crate::analysis::tables::{Empty, empties, first_node_kind};
use crate::emit::kinds::Kinds;
use crate::lexer::Lexer;

/// For each point, three sets of kinds: those that are acceptable, those that take part in longest match, and those
/// that are *plain*, which the parser can have as they are.
pub struct Rows {
    /// The bytes of one set.
    width: usize,
    bytes: Vec<u8>,
}

impl Rows {
    /// Without points, there is one row.
    pub fn new(checked: &Checked, points: &[Point]) -> Self {
        let (tokens, relevant, empties) = (&checked.vocabulary.tokens, checked.relevant(), empties(checked));
        let mut rows = Self { width: first_node_kind(tokens.len()).div_ceil(8), bytes: Vec::new() };
        let only = [Point { acceptable: Relevant::new(tokens.len()).always, example: Vec::new() }];
        for Point { acceptable, .. } in if points.is_empty() { &only } else { points } {
            let supplied: Vec<&Empty> =
                empties.iter().filter(|empty| acceptable.contains(empty.kind)).collect();
            let is_known = |kind| relevant.always.contains(kind) || acceptable.intersects(&relevant.triggers);
            let accepts = |kind| kind <= tokens.len() && acceptable.contains(kind);
            let is_contextual = |kind| {
                checked.lexer.as_ref().and_then(|lexer| lexer.dependence.is_contextual.get(kind))
                    == Some(&true)
            };
            rows.add_set(&accepts);
            rows.add_set(&|kind| {
                !is_contextual(kind)
                    || accepts(kind)
                    || supplied.iter().any(|empty| empty.before.contains(kind))
            });
            rows.add_set(&|kind| {
                kind <= tokens.len()
                    && tokens.get(kind).is_none_or(|token| !token.is_skipped && token.condition.is_none())
                    && (accepts(kind) || !is_known(kind))
                    && !supplied.iter().any(|empty| empty.is_marker() && empty.before.contains(kind))
            });
        }
        rows
    }

    fn add_set(&mut self, has: &dyn Fn(usize) -> bool) {
        self.bytes.extend(
            (0..self.width).map(|byte| (0..8).map(|bit| u8::from(has(8 * byte + bit)) << bit).sum::<u8>()),
        );
    }

    /// Defines `__Row` and `__row(point)`.
    pub fn items(&self) -> TokenStream {
        let (size, length, bytes) =
            (number(3 * self.width), number(self.bytes.len()), Literal::byte_string(&self.bytes));
        let inline = inline_when_optimised();
        quote! {
            type __Row = [u8; #size];
            static __ROWS: [u8; #length] = *#bytes;
            #inline
            fn __row(_point: usize) -> &'static __Row { &__ROWS.as_chunks().0[_point] }
        }
    }
}

/// Defines, in `__lexer`:
///
/// - `lex(cursor, at, row, hooks)`, which moves a `DrivenCursor` to the first token from `at`;
/// - `advance(cursor, row, hooks)`, which takes the token that it stands at, and gives its end.
///
/// If it `is_traced`, the hooks hear of all skipped text but runs of blanks.
pub fn emit_driven(
    checked: &Checked,
    lexer: &Lexer,
    rows: &Rows,
    host: &Host,
    kinds: &Kinds,
    is_traced: bool,
) -> TokenStream {
    let (tokens, empties, mut constants) =
        (&checked.vocabulary.tokens, empties(checked), Constants::new(kinds));
    let is_passed = |kind: &usize| tokens[*kind].is_skipped && tokens[*kind].condition.is_none();
    let blanks = is_traced.then(|| lexer.run_of_blanks(&checked.vocabulary));
    let is_unheard =
        |kind: usize| tokens[kind].is_idle_skip() && blanks.is_none_or(|blanks| blanks == Some(kind));
    let hidden: Vec<bool> = (0..tokens.len()).map(is_unheard).collect();
    let guesses = Guesses::new(lexer, &hidden);
    let longest = longest_match(lexer, &hidden, guesses.as_ref(), Keeper::Parser, &mut constants);

    let is_nested = lexer.has_modes_or_layout();
    let found = quote!(if runtime::has_bit(row, PLAIN, lexeme.kind) {
        state.set(lexeme);
        return end;
    });
    let guess = guesses.filter(|_| !is_nested).map(|guesses| guesses.code(&mut constants, &found, &quote!()));
    let first_marker = number(tokens.iter().filter(|token| !token.is_marker()).count());
    let take = is_nested.then(
        || quote!(if kind < #first_marker { state.input.scanner.nesting.take(&AUTOMATON, state.token()); }),
    );
    let may_end_in_mode = is_nested && checked.program.entries.iter().any(|entry| entry.has_prefix);
    let note = (!empties.is_empty() || may_end_in_mode).then(|| quote!(state.input.note(kind, end);));
    let unconditional = empties.iter().filter(|empty| empty.is_unconditional());
    let mut before_implied: Vec<usize> =
        unconditional.flat_map(|empty| empty.after.iter().copied()).collect();
    before_implied.sort_unstable();
    before_implied.dedup();
    let doubt = (!before_implied.is_empty())
        .then(|| kinds.any_of(before_implied))
        .map(|kinds| quote!(if let #kinds = kind { lex_in_full(state, at, row, hooks, true); return end; }));
    let (scan, pass) =
        (scan(is_nested), is_nested.then(|| quote!(state.input.scanner.nesting.take(&AUTOMATON, lexeme);)));
    let passed = kinds.any_of((0..tokens.len()).filter(is_passed).chain([tokens.len() + 1]));
    let (width, size) = (number(rows.width), number(3 * rows.width));
    let items = quote! {
        use runtime::{DrivenCursor as Cursor, Hooks};
        type Row = [u8; #size];
        const TAKES_PART: usize = #width;
        const PLAIN: usize = 2 * #width;
        #longest

        #[inline(never)]
        pub fn advance(state: &mut Cursor<'_>, row: &Row, hooks: &mut impl Hooks) -> usize {
            let (bytes, kind, end) = (state.bytes, state.kind, state.end);
            let mut at = end;
            #take
            #note
            #doubt
            #guess
            lex_in_full(state, at, row, hooks, false);
            end
        }

        #[inline]
        pub fn lex(state: &mut Cursor<'_>, at: usize, row: &Row, hooks: &mut impl Hooks) {
            lex_in_full(state, at, row, hooks, false);
        }

        #[inline(never)]
        fn lex_in_full(state: &mut Cursor<'_>, mut at: usize, row: &Row, hooks: &mut dyn Hooks, may_imply: bool) {
            let bytes = state.bytes;
            loop {
                let lexeme = #scan;
                state.set(lexeme);
                if runtime::has_bit(row, PLAIN, lexeme.kind) && !may_imply { return; }
                let (#passed) = lexeme.kind else { return state.consider(row, hooks) };
                hooks.skipped(lexeme);
                #pass
                at = lexeme.end;
            }
        }
    };
    let (module, allow) = (module(lexer, host, &constants, &items), host.lints.ours());
    quote!(#module #allow use __lexer::__kind;)
}

/// An expression for the next lexeme. Layout must only see a token that takes part.
fn scan(is_nested: bool) -> TokenStream {
    if !is_nested {
        return quote!(longest_match(state, bytes, at, false, row));
    }
    quote! {
        match state.input.scanner.nesting.resume(&AUTOMATON, at) {
            Some(lexeme) => lexeme,
            None => {
                let mut lexeme = longest_match(state, bytes, at, false, row);
                if !runtime::has_bit(row, TAKES_PART, lexeme.kind) { lexeme = state.input.reconsider(lexeme, row); }
                state.input.scanner.nesting.filter(&AUTOMATON, bytes, lexeme)
            }
        }
    }
}
