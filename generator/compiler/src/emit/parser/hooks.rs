//! Lets a driven lexer call the user's conditions, and the actions of skips.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Emitter;

impl Emitter<'_> {
    pub(super) fn hooks(&self) -> Option<TokenStream> {
        let (turbofish, span) = (self.generics.turbofish(), quote!(_token.start.._token.end));
        let text = quote!(self.slice((_token.start, _token.end)));
        let context = self.program.context.as_ref().map(|_| quote!(self.context));
        let (mut conditions, mut skips) = (Vec::new(), Vec::new());
        for (kind, token) in self.vocabulary.tokens.iter().enumerate() {
            let (pattern, holds, action) =
                (self.kinds.one(kind), format_ident!("__holds{kind}"), format_ident!("__convert{kind}"));
            conditions.extend(
                token
                    .condition
                    .iter()
                    .map(|_| quote!(#pattern => #holds #turbofish(#text, #span, #context),)),
            );
            let call = quote!(#action #turbofish(#text, #span, #context));
            skips.extend(token.skip_action().map(|_| match token.may_fail() {
                true => quote!(#pattern => if let __Err(_error) = #call { __rt::failed(&mut self.failures, #span, _error) },),
                false => quote!(#pattern => #call,),
            }));
        }
        let holds = (!conditions.is_empty()).then(|| {
            quote!(fn holds(&mut self, _token: __rt::Lexeme) -> bool { match _token.kind { #(#conditions)* _ => false } })
        });
        // What follows an item of a stream belongs to the next one.
        let skipped = (!skips.is_empty()).then(|| {
            quote!(fn skipped(&mut self, _token: __rt::Lexeme) { if _token.end <= self.skips_end { match _token.kind { #(#skips)* _ => {} } } })
        });
        let (generics, arguments, bounds) =
            (self.generics.parameters(), self.generics.arguments(), self.bounds());
        (self.is_driven || self.job.checked.runs_actions_from_tables()).then(
            || quote!(impl<#generics> __rt::Hooks for __User<'_, #arguments> #bounds { #holds #skipped }),
        )
    }
}
