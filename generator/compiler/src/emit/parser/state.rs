//! `__Parser`, the state that both engines work on, and its tokens.
//!
//! A function that returns `None` has stopped the parse. `stop` says why, unless it is a syntax error.

use proc_macro2::TokenStream;
use quote::quote;
use syntagme_theory::grammar::Terminal;

use super::Emitter;
use crate::emit::fragments::number;
use crate::emit::lexer::{CursorOptions, emit_cursor};
use crate::lower::TokenSource;

/// How much a place that takes a token matters to speed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hotness {
    Hot,
    /// It shares the code that takes any token.
    Cold,
}

impl Emitter<'_> {
    /// Comes after the engine's code, as the lexer is fitted to the places that take tokens.
    pub(super) fn parser(&self) -> TokenStream {
        let (tokens, fields, methods) = match (&self.vocabulary.source, &self.job.checked.lexer) {
            (TokenSource::Outside { token_type, patterns }, _) => {
                let arms = patterns.iter().enumerate().filter_map(|(kind, pattern)| {
                    let (pattern, guard) = pattern.as_ref()?.split_guard();
                    let (pattern, kind) = (self.code(&pattern), self.kinds.one(kind));
                    let guard = guard.map(|guard| self.code(&guard)).map(|guard| quote!((#guard) &&));
                    // Leaving from the guard keeps the pattern's bindings from moving out of the token.
                    Some(quote!(#pattern if #guard { return __Some(#kind) } => __None,))
                });
                let kinds = self.kinds.module();
                let tokens = quote! {
                    #kinds
                    type __Token<'src> = (usize, usize, #token_type);

                    fn __kind_of<'src>(token: &#token_type) -> __Option<u16> {
                        match *token { #(#arms)* _ => __None }
                    }
                };
                (tokens, quote!(cursor: __rt::OutsideCursor<'run, #token_type>,), None)
            }
            (TokenSource::Text(_), lexer) => {
                let options = CursorOptions {
                    runtime: self.job.runtime.clone(),
                    take_sites: self.take_sites.take(),
                    kinds: self.kinds.clone(),
                };
                let cursor = lexer.as_ref().map(|lexer| emit_cursor(lexer, &options));
                let slice = quote! {
                    #[inline(always)]
                    fn slice(&self, token: __Token<'src>) -> &'src str {
                        &self.text[token.0..token.1]
                    }
                };
                (
                    quote!(#cursor type __Token<'src> = (usize, usize);),
                    quote!(cursor: __Cursor<'src>, text: &'src str,),
                    Some(slice),
                )
            }
        };
        let context =
            self.program.context.as_ref().map_or(quote!(&'run &'src ()), |(_, it)| quote!(&'run mut #it));
        let limit = self.depth_limit();
        quote! {
            #tokens

            struct __Parser<'src, 'run> {
                #fields
                end: usize,
                context: #context,
                depth: __rt::Depth,
                stop: __rt::Stop,
            }

            impl<'src> __Parser<'src, '_> {
                #methods

                #[cold]
                fn too_deep(&mut self) {
                    self.stop = __rt::Stop::TooDeep { at: self.cursor.start, limit: #limit - self.depth.levels_left() };
                }
            }
        }
    }

    pub(super) fn depth_limit(&self) -> proc_macro2::Literal {
        number(self.job.checked.depth_limit())
    }

    /// The kind of the end of input.
    pub(super) fn end_kind(&self) -> TokenStream {
        self.kinds.one(self.vocabulary.tokens.len())
    }

    /// Passes over the next token, which is of this kind. With `keeps`, it is an expression for the `__Token`.
    pub(super) fn take(&self, terminal: Terminal, keeps: bool, hotness: Hotness) -> TokenStream {
        let TokenSource::Text(spec) = &self.vocabulary.source else {
            return quote!({
                let token = __rt::or_stop!(p.cursor.take());
                p.end = token.1;
                token
            });
        };
        let take = self.takes[terminal.index()];
        let method = take.method();
        let end = match hotness {
            Hotness::Hot if take.may_fail() => quote!(__rt::or_stop!(p.cursor.#method())),
            Hotness::Hot => quote!(p.cursor.#method()),
            Hotness::Cold => quote!(__rt::or_stop!(p.cursor.take_any())),
        };
        self.take_sites.borrow_mut()[terminal.index()] += usize::from(hotness == Hotness::Hot);
        // An indent or a dedent covers no text, and must not stretch a span to the next line.
        let moves_end = self.tracks_spans && spec.tokens[terminal.index()].pattern.is_some();
        match (keeps, moves_end) {
            (true, true) => quote!((p.cursor.start, { p.end = #end; p.end })),
            (true, false) => quote!((p.cursor.start, #end)),
            (false, true) => quote!(p.end = #end),
            (false, false) => quote!(#end),
        }
    }
}
