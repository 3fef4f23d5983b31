//! `__Parser`, the state that both engines work on, and `__User`, the part of it that the user's code needs.
//!
//! A function that returns `None` has stopped the parse. `stop` says why, unless it is a syntax error.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::emit::fragments::number;
use crate::emit::lexer::{CursorOptions, Rows, emit_cursor, emit_driven};
use crate::lower::{TokenSource, Type};
use crate::read::Code;
use crate::read::rust::with_raw_gen;

impl Emitter<'_> {
    /// Comes after the engine's code, as the lexer is fitted to the places that take tokens.
    pub(super) fn parser(&self, rows: &Rows) -> TokenStream {
        let (generics, arguments, bounds) =
            (self.generics.parameters(), self.generics.arguments(), self.bounds());
        let (tokens, cursor) = match (&self.vocabulary.source, &self.job.checked.lexer) {
            (TokenSource::Outside { token_type, patterns }, _) => {
                let input = self.is_driven.then(|| quote!(input: __rt::Input<'run>,));
                (
                    self.classifier(token_type, patterns),
                    quote!(cursor: __rt::OutsideCursor<'run, #token_type>, #input),
                )
            }
            (_, Some(lexer)) if self.is_driven => (
                emit_driven(self.job.checked, lexer, rows, &self.host, &self.kinds, self.has_tracer()),
                quote!(cursor: __rt::DrivenCursor<'src>,),
            ),
            (_, lexer) => {
                let options = CursorOptions {
                    host: self.host.clone(),
                    take_sites: self.take_sites.take(),
                    kinds: self.kinds.clone(),
                };
                (
                    lexer.iter().map(|lexer| emit_cursor(lexer, &options)).collect(),
                    quote!(cursor: __Cursor<'src>,),
                )
            }
        };
        let (rows, user) = (self.is_driven.then(|| rows.items()), self.user());
        quote! {
            #tokens
            #rows
            #user
            struct __Parser<'run, #generics> #bounds {
                #cursor
                end: usize,
                depth: __rt::Depth,
                stop: __rt::Stop,
                user: __User<'run, #arguments>,
            }
            impl<#generics> __Parser<'_, #arguments> #bounds {
                #[cold]
                fn too_deep(&mut self) {
                    self.stop = self.depth.refusal(self.cursor.start);
                }
            }
        }
    }

    fn classifier(&self, token_type: &Type, patterns: &[Option<Code>]) -> TokenStream {
        let arms = patterns.iter().enumerate().filter_map(|(kind, pattern)| {
            let (pattern, guard) = with_raw_gen(pattern.as_ref()?).split_guard();
            let (pattern, kind) = (self.code(&pattern), self.kinds.one(kind));
            let guard = guard.map(|guard| self.code(&guard)).map_or(quote!(true), |guard| quote!((#guard)));
            // Leaving from the guard keeps the pattern's bindings from moving out of the token.
            Some(quote!(#pattern if #guard && { return __Some(#kind) } => __None,))
        });
        let (kinds, generics, bounds) = (self.kinds.module(), self.generics.parameters(), self.bounds());
        quote! {
            #kinds
            fn __kind_of<#generics>(_token: &#token_type) -> __Option<u16> #bounds {
                match *_token { #(#arms)* _ => __None }
            }
        }
    }

    fn user(&self) -> TokenStream {
        let (generics, arguments, bounds) =
            (self.generics.parameters(), self.generics.arguments(), self.bounds());
        let (failure, phantom, (stacks, items)) = (self.failure_type(), self.phantom(), self.stack_fields());
        let context = self.program.context.as_ref().map(|(_, it)| quote!(context: &'run mut #it,));
        let (input, slice) = match &self.vocabulary.source {
            TokenSource::Outside { token_type, .. } => (quote!(tokens: __Vec<__Option<#token_type>>,), None),
            TokenSource::Text(_) => {
                let slice = quote! {
                    #[inline(always)]
                    fn slice(&self, _token: (usize, usize)) -> &'src __Text {
                        __rt::Text::part(self.text, _token.0, _token.1)
                    }
                };
                (quote!(text: &'src __Text, skips_end: usize,), Some(slice))
            }
        };
        quote! {
            struct __User<'run, #generics> #bounds {
                #input
                #context
                #(#stacks: __Vec<#items>,)*
                failures: __rt::Failures<#failure>,
                parameters: __rt::PhantomData<(&'run (), #phantom)>,
            }
            impl<#generics> __User<'_, #arguments> #bounds { #slice }
        }
    }

    /// An expression for a `__User`, from `text_` and `context_`.
    pub(super) fn new_user(&self) -> TokenStream {
        let input = match self.vocabulary.source {
            TokenSource::Outside { .. } => quote!(tokens: __Vec::new()),
            TokenSource::Text(_) => quote!(text: text_, skips_end: usize::MAX),
        };
        let (arguments, context) =
            (self.generics.arguments(), self.program.context.as_ref().map(|_| quote!(context: context_,)));
        let stacks = self.stack_fields().0;
        quote!(__User::<'_, #arguments> {
            #input, #context #(#stacks: __Vec::new(),)* failures: __Vec::new(), parameters: __rt::PhantomData
        })
    }

    /// Declares `_p`, with these fields for its cursor.
    pub(super) fn new_parser(&self, cursor: &TokenStream) -> TokenStream {
        let (user, levels, bytes) =
            (self.new_user(), self.depth_limit(), number(self.job.checked.stack_limit()));
        quote!(let mut _p = __Parser { #cursor, end: 0, depth: __rt::Depth::new(#levels, #bytes), stop: __rt::Stop::Fault, user: #user };)
    }

    pub(super) fn depth_limit(&self) -> proc_macro2::Literal {
        number(self.job.checked.depth_limit())
    }

    /// The kind of the end of input.
    pub(super) fn end_kind(&self) -> TokenStream {
        self.kinds.one(self.vocabulary.tokens.len())
    }
}
