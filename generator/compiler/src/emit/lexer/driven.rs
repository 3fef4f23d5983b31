//! The lexer of a parser that tells it, at each token, what it can accept.
//!
//! The parser passes one of its [`Rows`]. Direct code finds the longest match as if every token took part, but for the
//! gates before tokens that would cost a long scan. One byte of the row then says whether that is all there is to it.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::acceptance::{Rows, Verdict};
use super::constants::Constants;
use super::guess::Guesses;
use super::row::Gates;
use super::scanner::{Keeper, longest_match};
use super::{Host, module, number};
use crate::analysis::Checked;
use crate::analysis::tables::{Empty, empties};
use crate::emit::kinds::Kinds;
use crate::lexer::Lexer;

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
    let longest = longest_match(lexer, &hidden, None, Keeper::Parser, &mut constants);

    let is_nested = lexer.has_modes_or_layout();
    let [plain_if_scanned, supply] = [Verdict::PlainIfScanned, Verdict::Supply(0)].map(Verdict::number);
    let (sign, guess) = guesses(checked, lexer, &hidden, &mut constants);
    let (take, may_imply) = (take(checked, lexer, kinds), may_imply(&empties, kinds));
    let may_end_in_mode = is_nested && checked.program.entries.iter().any(|entry| entry.has_prefix);
    let note =
        (!empties.is_empty() || may_end_in_mode).then(|| quote!(state.input.note(state.kind, state.end);));
    let supply = (!empties.is_empty()).then(|| {
        quote!(#supply.. if !may_imply => { state.supply((verdict - #supply) as usize, row, hooks); return end; })
    });
    let (scan, pass) =
        (scan(is_nested), is_nested.then(|| quote!(state.input.scanner.nesting.take(&AUTOMATON, lexeme);)));
    let passed = kinds.any_of((0..tokens.len()).filter(is_passed).chain([tokens.len() + 1]));
    let (width, size) = (number(rows.width()), number(rows.row_size()));
    let items = quote! {
        use runtime::{DrivenCursor as Cursor, Hooks};
        type Row = [u8; #size];
        const TAKES_PART: usize = #width;
        const VERDICTS: usize = 2 * #width;
        #longest

        #[inline(never)]
        pub fn advance(state: &mut Cursor<'_>, row: &Row, hooks: &mut impl Hooks) -> usize {
            let (bytes, kind, end) = (state.bytes, state.kind, state.end);
            let (at, may_imply) = (end, #may_imply);
            if !(#take) || may_imply { return lex_after(state, at, row, hooks, may_imply); }
            #sign
            guess(state, row, hooks)
        }

        // The guess takes more registers than a sign does, and the whole lexer more still.
        #[inline(never)]
        fn guess(state: &mut Cursor<'_>, row: &Row, hooks: &mut impl Hooks) -> usize {
            let (bytes, end) = (state.bytes, state.end);
            let mut at = end;
            #guess
            lex_after(state, at, row, hooks, false)
        }

        #[inline(always)]
        fn lex_after(state: &mut Cursor<'_>, at: usize, row: &Row, hooks: &mut impl Hooks, may_imply: bool) -> usize {
            #note
            lex_in_full(state, at, row, hooks, may_imply)
        }

        #[inline]
        pub fn lex(state: &mut Cursor<'_>, at: usize, row: &Row, hooks: &mut impl Hooks) {
            lex_in_full(state, at, row, hooks, false);
        }

        #[inline(never)]
        fn lex_in_full(state: &mut Cursor<'_>, mut at: usize, row: &Row, hooks: &mut impl Hooks, may_imply: bool) -> usize {
            let (bytes, end) = (state.bytes, state.end);
            loop {
                let lexeme = #scan;
                state.set(lexeme);
                let verdict = row[VERDICTS + lexeme.kind as usize];
                match verdict { ..=#plain_if_scanned if !may_imply => return end, #supply _ => {} }
                let (#passed) = lexeme.kind else { state.consider(row, hooks); return end };
                hooks.skipped(lexeme);
                #pass
                at = lexeme.end;
            }
        }
    };
    let (module, allow) = (module(lexer, host, &constants, &items), host.lints.ours());
    quote!(#module #allow use __lexer::__kind;)
}

/// Statements that return if the next token is a sign right after this one, and if it can be guessed.
fn guesses(
    checked: &Checked,
    lexer: &Lexer,
    hidden: &[bool],
    constants: &mut Constants,
) -> (TokenStream, TokenStream) {
    let Some(guesses) = Guesses::new(lexer, hidden, Gates::Heeded) else { return Default::default() };
    let [plain, either] = [Verdict::Plain, Verdict::Either].map(Verdict::number);
    let may_hesitate =
        checked.vocabulary.tokens.iter().any(|token| token.condition.is_some() && !token.is_skipped);
    let hesitate = may_hesitate.then(|| quote!(#either => { state.set(lexeme); state.hesitate(row) }));
    let verdict = quote!(row[VERDICTS + lexeme.kind as usize]);
    let after_sign = quote!(if #verdict == #plain { state.set(lexeme); return end; });
    let after_guess = quote! {
        'found: {
            match #verdict { #plain => state.set(lexeme), #hesitate _ => break 'found }
            return end;
        }
    };
    (guesses.sign(constants, &after_sign), guesses.code(constants, &after_guess, &quote!()))
}

/// An expression for whether a token may be implied after one of this `kind`, whatever the parser accepts.
fn may_imply(empties: &[Empty], kinds: &Kinds) -> TokenStream {
    let unconditional = empties.iter().filter(|empty| empty.is_unconditional());
    let before_implied = BTreeSet::from_iter(unconditional.flat_map(|empty| empty.after.iter().copied()));
    if before_implied.is_empty() {
        return quote!(false);
    }
    let pattern = kinds.any_of(before_implied);
    quote!(::core::matches!(kind, #pattern))
}

/// An expression that tells modes and layout of the token that is taken, and says whether the next may be guessed.
fn take(checked: &Checked, lexer: &Lexer, kinds: &Kinds) -> TokenStream {
    let nesting = Keeper::Parser.nesting();
    if !lexer.has_modes_or_layout() {
        return quote!(true);
    }
    let first_marker = number(checked.vocabulary.tokens.iter().filter(|token| !token.is_marker()).count());
    let layout = lexer.spec.indentation.iter().map(|it| kinds.any_of([it.newline, it.indent, it.dedent]));
    let (mode, change) = (
        Keeper::Parser.mode(lexer),
        lexer.has_modes().then(|| quote!(#nesting.follow_mode(&AUTOMATON, kind);)),
    );
    quote! {
        match kind {
            #first_marker.. => false,
            #(#layout => { #nesting.take(&AUTOMATON, state.token()); false })*
            _ => {
                #change
                #nesting.take_within_line(&AUTOMATON, kind);
                #mode == 0
            }
        }
    }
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
