//! The start of a token, where most of the time goes.
//!
//! A jump table on the first byte is hard to predict, so blanks, names and one-byte tokens are each
//! dealt with before it.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::byte_set::ByteSet;
use super::direct::{BROAD, Goal, Node, Writer};
use super::number;
use super::row::{Gates, Row, Step, group};
use crate::lexer::automaton::union::Choice;
use crate::lexer::{Lexer, tables};

/// Fewer one-byte tokens than this are as quick in the jump table.
const FEWEST_SINGLES: usize = 3;

impl Writer<'_> {
    pub(super) fn root(&mut self) -> TokenStream {
        if !self.lexer.has_modes() {
            return self.go(Node::Entry(0));
        }
        let (entries, mode) = (&self.lexer.union.entries, self.keeper().mode(self.lexer));
        let arms = entries.iter().enumerate().map(|(mode, own)| {
            let first_alike = entries.iter().position(|other| other == own).unwrap_or(mode);
            let (mode, then) = (number(mode), self.go(Node::Entry(first_alike)));
            quote!(#mode => { #then })
        });
        quote!(match #mode { #(#arms)* _ => break 'direct })
    }

    pub(super) fn anchored(&mut self, mode: usize) -> TokenStream {
        let first = Row::first(self.lexer, mode, self.direct_states, Gates::Heeded);
        let settled =
            ByteSet::of(|byte| first.as_ref().is_none_or(|row| row.bytes[byte] != Step::Anchored(mode)));
        let entries: BTreeSet<usize> = self.lexer.union.entries[mode].iter().flatten().copied().collect();
        let arms = entries.into_iter().map(|state| {
            let (key, row) = (number(tables::state_number(state)), self.row(state, true));
            let then = self.branch(&row, &settled, true);
            quote!(#key => { #then })
        });
        let mode = number(mode);
        quote!(match AUTOMATON.entry(bytes, at, #mode) { #(#arms)* _ => break 'direct })
    }

    pub(super) fn entry(&mut self, mode: usize) -> TokenStream {
        let Some(row) = Row::first(self.lexer, mode, self.direct_states, Gates::Heeded) else {
            return quote!(break 'direct;);
        };
        let (hidden, guesses) = match self.goal {
            Goal::Lexeme { hidden, guesses, .. } => (hidden, guesses),
            Goal::End { first_bytes } => {
                let steps = group(first_bytes.members().into_iter().map(|byte| (byte, row.bytes[byte])));
                return match steps[..] {
                    [(step, _)] => self.step(step, &row, true),
                    _ => self.branch(&row, &ByteSet::of(|byte| !first_bytes.0[byte]), true),
                };
            }
        };
        let mut code = TokenStream::new();
        let blanks = blanks(self.lexer, mode, hidden);
        let mut passing = if blanks.0[usize::from(b' ')] {
            let set = self.constants.set(&blanks);
            quote!(at = #set.run_of_blanks(bytes, at);)
        } else {
            self.run(&blanks)
        };
        if let Some(guesses) = guesses.filter(|_| mode == 0) {
            passing = guesses.code(self.constants, &quote!(return lexeme;), &passing);
        }
        code.extend(quote!(if !all { #passing start = at; }));
        let end = self.constants.kinds.one(self.lexer.spec.tokens.len());
        code.extend(quote!(if at >= bytes.len() { return rt::Lexeme { kind: #end, start, end: at }; }));

        let mut settled = ByteSet::of(|_| false);
        let moves =
            group(row.bytes.iter().copied().enumerate().filter(|(_, step)| matches!(step, Step::Move(_))));
        if let Some((step, bytes)) = moves.iter().max_by_key(|(_, bytes)| bytes.len())
            && bytes.len() >= BROAD
        {
            settled = row.bytes_with(*step);
            let (set, then) = (self.constants.set(&settled), self.step(*step, &row, true));
            code.extend(quote!(if #set.contains(bytes[at]) { #then }));
        }

        let mut singles = vec![hidden.len(); 256];
        for (step, bytes) in &moves {
            if let Step::Move(next) = *step
                && let Some(kind) = self.sole_token(next)
                && !(hidden[kind] || self.has_keywords(kind))
            {
                bytes.iter().for_each(|&byte| singles[byte] = kind);
            }
        }
        if singles.iter().filter(|&&kind| kind < hidden.len()).count() >= FEWEST_SINGLES {
            settled = ByteSet::of(|byte| settled.0[byte] || singles[byte] < hidden.len());
            let bound =
                number(singles.iter().filter(|&&kind| kind < hidden.len()).max().map_or(0, |kind| kind + 1));
            let singles = self.constants.table(singles);
            code.extend(quote! {
                let kind = #singles[bytes[at] as usize] as u16;
                if kind < #bound { return rt::Lexeme { kind, start, end: at + 1 }; }
            });
        }
        code.extend(self.branch(&row, &settled, true));
        code
    }
}

/// The bytes of which any run, in this mode, is nothing but hidden skips, and ends where one ends.
pub(super) fn blanks(lexer: &Lexer, mode: usize, hidden: &[bool]) -> ByteSet {
    let union = &lexer.union;
    let first_move = |letter: usize| {
        union.next(union.entries[mode][0]?, letter).filter(|_| !union.is_anchored(mode, letter))
    };
    let is_skip = |state: usize| {
        matches!(union.accept_set(state), &[Choice { kind, trailing: None }]
            if hidden[kind] && lexer.tokens[kind].closer.is_none() && lexer.spec.tokens[kind].mode_change.is_none())
    };
    let mut is_blank: Vec<bool> =
        (0..lexer.alphabet.len()).map(|letter| first_move(letter).is_some_and(is_skip)).collect();
    // A letter is out if a token that starts with it can be anything but a skip of blank letters.
    let stays_blank = |letter: usize, is_blank: &[bool]| {
        let mut reached: Vec<usize> = first_move(letter).into_iter().collect();
        let mut at = 0;
        while let Some(&state) = reached.get(at) {
            for (letter, next) in union.dfa.moves(state) {
                if !is_blank[letter] || !is_skip(next) || reached.len() > 16 {
                    return false;
                }
                reached.extend(Some(next).filter(|next| !reached.contains(next)));
            }
            at += 1;
        }
        true
    };
    while let Some(out) =
        (0..is_blank.len()).find(|&letter| is_blank[letter] && !stays_blank(letter, &is_blank))
    {
        is_blank[out] = false;
    }
    ByteSet::of(|byte| byte < 0x80 && is_blank[lexer.alphabet.letter(byte as u32)])
}
