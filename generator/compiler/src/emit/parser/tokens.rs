//! How an engine takes tokens, and asks their conditions.

use std::hash::Hash;

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syntagme_theory::grammar::Terminal;

use super::{Emitter, Mode};
use crate::emit::fragments::number;
use crate::lower::TokenSource;

/// How much a place that takes a token matters to speed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hotness {
    Hot,
    /// It shares the code that takes any token.
    Cold,
}

/// An expression for the entry of `table` at `index`. Entries that are `None` are never asked for.
pub(super) fn look_up(table: &[Option<usize>], index: &TokenStream) -> TokenStream {
    let known = || table.iter().enumerate().filter_map(|(at, entry)| Some((at, (*entry)?)));
    let greatest = known().map(|(_, entry)| entry).max().unwrap_or(0);
    if known().all(|(_, entry)| entry == greatest) {
        let only = number(greatest);
        return quote!(#only);
    }
    if known().all(|(at, entry)| at == entry) {
        return index.clone();
    }
    let width = (greatest.ilog2() / 8 + 1) as usize;
    let bytes: Vec<u8> =
        table.iter().flat_map(|entry| entry.unwrap_or(0).to_le_bytes().into_iter().take(width)).collect();
    let (width, bytes) = (number(width), Literal::byte_string(&bytes));
    quote!(__rt::link::<#width>(#bytes, #index))
}

impl Emitter<'_> {
    /// A statement that makes a driven cursor find the first token.
    pub(super) fn start(&self, point: usize) -> Option<TokenStream> {
        let point = number(point);
        self.is_driven.then(|| match self.vocabulary.source {
            TokenSource::Text(_) => quote!(__lexer::lex(&mut _p.cursor, 0, __row(#point), &mut _p.user);),
            TokenSource::Outside { .. } => quote!(_p.cursor.supply(&mut _p.input, __row(#point));),
        })
    }

    /// Passes over the next token, which is of this kind, to a `point`. With `keeps`, it is an expression for the token.
    pub(super) fn take(
        &self,
        terminal: Terminal,
        keeps: bool,
        hotness: Hotness,
        point: &TokenStream,
    ) -> TokenStream {
        let TokenSource::Text(spec) = &self.vocabulary.source else {
            return self.take_from_outside(terminal, point);
        };
        let end = if self.mode == Mode::Tree {
            quote!(_p.take(__row(#point)))
        } else if self.is_driven {
            quote!(__lexer::advance(&mut _p.cursor, __row(#point), &mut _p.user))
        } else {
            self.take_fused(terminal, hotness)
        };
        // An empty token covers no text, and must not stretch a span to the next one.
        let moves_end = self.tracks_spans && spec.tokens[terminal.index()].pattern.is_some();
        let take = match (keeps, moves_end) {
            (true, true) => quote!((_p.cursor.start, { _p.end = #end; _p.end })),
            (true, false) => quote!((_p.cursor.start, #end)),
            (false, true) => quote!(_p.end = #end),
            (false, false) => end,
        };
        match self.settle(terminal) {
            Some(settle) => quote!({ #settle #take }),
            None => take,
        }
    }

    /// Equal for tokens that [`take`](Self::take) has the same code for.
    pub(super) fn way_to_take(&self, terminal: Terminal) -> impl Hash + Eq + use<> {
        let has_text = match &self.vocabulary.source {
            TokenSource::Text(spec) => spec.tokens[terminal.index()].pattern.is_some(),
            TokenSource::Outside { .. } => !self.vocabulary.tokens[terminal.index()].is_marker(),
        };
        let fused = self.takes.get(terminal.index()).filter(|_| !self.is_driven).copied();
        (has_text, fused, self.settle(terminal).is_some())
    }

    fn take_fused(&self, terminal: Terminal, hotness: Hotness) -> TokenStream {
        let take = self.takes[terminal.index()];
        let method = take.method();
        self.take_sites.borrow_mut()[terminal.index()] += usize::from(hotness == Hotness::Hot);
        match hotness {
            Hotness::Hot if take.may_fail() => quote!(__rt::or_stop!(_p.cursor.#method())),
            Hotness::Hot => quote!(_p.cursor.#method()),
            Hotness::Cold => quote!(__rt::or_stop!(_p.cursor.take_any())),
        }
    }

    fn take_from_outside(&self, terminal: Terminal, point: &TokenStream) -> TokenStream {
        let supply = self.is_driven.then(|| quote!(_p.cursor.supply(&mut _p.input, __row(#point));));
        if self.vocabulary.tokens[terminal.index()].is_marker() {
            return quote!({ _p.cursor.take_marker(&mut _p.input); #supply });
        }
        let note = self.is_driven.then(|| quote!(_p.input.note(_p.cursor.kind, 0);));
        quote!({ #note let _token = __rt::or_stop!(_p.cursor.take()); _p.end = _token.1; #supply _token })
    }

    /// A statement that asks the conditions of the next token, if the parser may have guessed that it is this one.
    pub(super) fn settle(&self, terminal: Terminal) -> Option<TokenStream> {
        let is_guessed = self.readings.iter().any(|readings| readings.contains(&terminal.index()));
        is_guessed.then(|| settle_if(&quote!(_p.cursor.input.is_unsettled())))
    }

    /// The same before a choice among `cases` of kinds, which asks only if the answer decides it.
    pub(super) fn settle_for_choice(&self, cases: &[Vec<usize>]) -> Option<TokenStream> {
        let case_of = |kind: &usize| cases.iter().position(|case| case.contains(kind));
        let parts =
            |readings: &&Vec<usize>| readings.iter().any(|kind| case_of(kind) != case_of(&readings[0]));
        self.readings.iter().find(parts)?;
        let is_reading = |kind: &usize| self.readings.iter().any(|readings| readings.contains(kind));
        let cases = cases.iter().filter(|case| case.iter().any(is_reading));
        let (patterns, numbers) =
            (cases.map(|case| self.kinds.any_of(case.iter().copied().filter(is_reading))), (1..).map(number));
        let arms = patterns.zip(numbers).map(|(pattern, number)| quote!(#pattern => #number,));
        Some(settle_if(&quote!(_p.cursor.readings_part(|_kind| match _kind { #(#arms)* _ => 0 }))))
    }
}

pub(super) fn settle_if(test: &TokenStream) -> TokenStream {
    quote!(if #test && !_p.cursor.settle(&mut _p.user) { return __None; })
}
