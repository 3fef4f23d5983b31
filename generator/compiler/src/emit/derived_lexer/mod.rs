//! The `impl`s that a derive adds, around the scanner of the token compiler.

mod scanner;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::emit::lexer::Host;
use crate::emit::lints::Lints;
use crate::lexer::Lexer;
use crate::read::Code;
use crate::read::derive::attributes::Attributes;
use crate::read::derive::definition::{Callback, Definition};
use crate::read::derive::generics::Header;
use crate::read::derive::item::{Enum, Fields};
use crate::read::derive::plan::Plan;
use crate::read::derive::soft::SoftKeyword;

pub struct Emitter<'a> {
    pub item: &'a Enum,
    pub attributes: &'a Attributes,
    pub header: &'a Header,
    pub lints: &'a Lints,
}

/// Code whose local variables users' callbacks cannot see, and which lints know to be generated.
macro_rules! code {
    (at $place:expr => $($code:tt)*) => { quote_spanned!(Span::mixed_site().located_at($place)=> $($code)*) };
    ($($code:tt)*) => { quote_spanned!(Span::mixed_site()=> $($code)*) };
}

impl Emitter<'_> {
    pub fn lexer(&self, plan: &Plan, soft: &[SoftKeyword], lexer: &Lexer) -> TokenStream {
        let scanner = scanner::scanner(
            lexer,
            &Host { runtime: self.header.runtime.clone(), lints: self.lints.clone() },
            &plan.reported,
        );
        let private = self.private();
        let (plain_count, plain) = self.plain_tokens();
        let arms = self.arms(plan, plain_count);
        let end = Literal::usize_unsuffixed(plan.spec.tokens.len());
        let error = self.error();
        let blank = plan.blank.map(|variant| {
            let token = self.constructor(variant);
            code!(else if #private::is_line_break(_lexer) { return #private::token(#token); })
        });
        let body = code! {
            loop {
                let _kind = #private::advance(_lexer, #end, __scan, __open_at);
                #plain
                let _verdict: #private::Verdict<Self, _> = match _kind {
                    #arms
                    #end => return ::core::option::Option::None,
                    _ => {
                        if let ::core::option::Option::Some(_fault) = #private::fault_of(_kind, #end) {
                            return #private::refuse(_lexer, _fault, #error);
                        } #blank
                        #private::Verdict::Skip
                    }
                };
                if let _item @ ::core::option::Option::Some(_) = #private::settle(_lexer, _verdict, #error) {
                    return _item;
                }
            }
        };
        let impls = self.impls(&code!(__State), &body, &self.demote(soft));
        quote!(#scanner #impls)
    }

    /// Stands in for a lexer with mistakes, so that its uses raise no errors of their own.
    pub fn placeholder(&self) -> TokenStream {
        let body = code!(let _ = _lexer; ::core::option::Option::None);
        self.impls(&code!(()), &body, &TokenStream::new())
    }

    fn private(&self) -> TokenStream {
        let runtime = &self.header.runtime;
        code!(#runtime::__private::derive)
    }

    fn impls(&self, state: &TokenStream, lex: &TokenStream, demote: &TokenStream) -> TokenStream {
        let Header { runtime, parameters, token_type, bounds, .. } = self.header;
        let options = &self.attributes.options;
        let lifetime = &self.header.lifetime;
        let or_unit =
            |given: &Option<Code>| given.as_ref().map_or(code!(()), |given| self.header.adopt(given));
        let (extras, error) = (or_unit(&options.extras), or_unit(&options.error));
        let source =
            if options.is_bytes() { code!([::core::primitive::u8]) } else { code!(::core::primitive::str) };
        let lex_trait = code!(#runtime::Lex<#lifetime>);
        let lexer = code!(#runtime::Lexer<#lifetime, Self>);
        let signature = self.signature();
        // A callback is often written as a closure only to suit the attribute.
        let allow = self.lints.allowing([
            "unused_parens",
            "clippy::redundant_closure",
            "clippy::redundant_closure_for_method_calls",
        ]);
        let same_names = self.lints.allowing(["clippy::same_name_method"]);
        code! {
            #allow
            #[automatically_derived]
            impl<#(#parameters),*> #lex_trait for #token_type #bounds {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type __State = #state;

                #[inline]
                fn lex(_lexer: &mut #lexer) -> #signature {
                    #lex
                }

                #demote
            }

            // These spare users from importing the trait.
            #same_names
            impl<#(#parameters),*> #token_type #bounds {
                /// An iterator over the tokens of `source`.
                #[inline]
                pub fn lexer(source_: &#lifetime #source) -> #lexer
                where
                    <Self as #lex_trait>::Extras: ::core::default::Default,
                {
                    #runtime::Lexer::new(source_)
                }

                /// An iterator over the tokens of `source`, whose callbacks are given `extras`.
                #[inline]
                pub fn lexer_with_extras(source_: &#lifetime #source, extras_: <Self as #lex_trait>::Extras) -> #lexer {
                    #runtime::Lexer::with_extras(source_, extras_)
                }
            }
        }
    }

    /// The type that `lex` returns.
    fn signature(&self) -> TokenStream {
        let (runtime, lifetime) = (&self.header.runtime, &self.header.lifetime);
        code!(::core::option::Option<::core::result::Result<Self, <Self as #runtime::Lex<#lifetime>>::Error>>)
    }

    fn constructor(&self, variant: usize) -> TokenStream {
        let name = &self.item.variants[variant].name;
        code!(Self::#name)
    }

    /// How many kinds stand for constants, and code that returns them. The scanner finds keywords and
    /// one-byte tokens without a branch, and a `match` would put back a jump that mispredicts.
    fn plain_tokens(&self) -> (usize, TokenStream) {
        let plain =
            self.attributes.definitions.iter().take_while(|definition| definition.is_plain(self.item));
        let tokens: Vec<_> =
            plain.filter_map(|definition| Some(self.constructor(definition.variant?))).collect();
        let Some((last, others)) = tokens.split_last() else { return (0, TokenStream::new()) };
        let tokens = &tokens;
        let kinds = (0..others.len()).map(Literal::usize_unsuffixed);
        let (private, count) = (self.private(), Literal::usize_unsuffixed(tokens.len()));
        let code = code! {
            if _kind < #count {
                return #private::token(if const { #private::suits_a_table::<Self>(#count) } {
                    #private::pick(const { [#(#tokens),*] }, _kind, #last)
                } else {
                    match _kind { #(#kinds => #others,)* _ => #last }
                });
            }
        };
        (tokens.len(), code)
    }

    /// The arms that give a verdict on each kind from `first` on.
    fn arms(&self, plan: &Plan, first: usize) -> TokenStream {
        let private = self.private();
        let defined = self.attributes.definitions.iter().map(|definition| self.verdict(definition));
        let from_layout = plan.without_pattern.iter().map(|&variant| {
            let token = self.constructor(variant);
            code!(#private::Verdict::Emit(#token))
        });
        let arm = |(kind, verdict)| {
            let kind = Literal::usize_unsuffixed(kind);
            code!(#kind => #verdict,)
        };
        defined.chain(from_layout).enumerate().skip(first).map(arm).collect()
    }

    fn verdict(&self, definition: &Definition) -> TokenStream {
        let private = self.private();
        let variant = definition.variant.map(|index| (self.constructor(index), &self.item.variants[index]));
        let Some(callback) = &definition.callback else {
            return match variant {
                None => code!(#private::Verdict::Skip),
                Some((token, variant)) if variant.fields == Fields::None => {
                    code!(#private::Verdict::Emit(#token))
                }
                Some((token, variant)) => {
                    let slice = code!(at variant.name.span() => _lexer.slice());
                    code!(#private::with_text(#token, #slice))
                }
            };
        };
        let value = self.call(callback);
        match variant {
            None => code!(#private::skip_verdict(#value)),
            Some((token, variant)) if variant.fields == Fields::None => {
                code!(#private::verdict(|()| #token, #value))
            }
            Some((token, _)) => code!(#private::verdict(#token, #value)),
        }
    }

    fn call(&self, callback: &Callback) -> TokenStream {
        let (code, span) = (self.header.adopt(&callback.code), callback.code.place().span());
        if callback.is_closure {
            let private = self.private().into_iter().map(|mut token| {
                token.set_span(token.span().located_at(span));
                token
            });
            code!(at span => #(#private)*::call(_lexer, #code))
        } else {
            code!(at span => #code(_lexer))
        }
    }

    /// A closure that makes the error for the lexer's fault.
    fn error(&self) -> TokenStream {
        let (private, runtime, lifetime) = (self.private(), &self.header.runtime, &self.header.lifetime);
        let error = match &self.attributes.options.error_callback {
            Some(callback) => {
                let value = self.call(callback);
                code!(::core::convert::Into::into(#value))
            }
            None => code! {{
                use #private::makers::*;
                (&ErrorMaker::<<Self as #runtime::Lex<#lifetime>>::Error>(::core::marker::PhantomData))
                    .__make(_lexer.fault())
            }},
        };
        code!(|_lexer| #error)
    }

    fn demote(&self, soft: &[SoftKeyword]) -> TokenStream {
        if soft.is_empty() {
            return TokenStream::new();
        }
        let (private, runtime, lifetime) = (self.private(), &self.header.runtime, &self.header.lifetime);
        let keywords = soft.iter().map(|keyword| self.constructor(keyword.variant));
        let verdicts =
            soft.iter().map(|keyword| self.verdict(&self.attributes.definitions[keyword.ordinary]));
        let (signature, error) = (self.signature(), self.error());
        code! {
            fn __demote(self, _lexer: &mut #runtime::Lexer<#lifetime, Self>) -> #signature {
                let _verdict = match self {
                    #(#keywords { .. } => #verdicts,)*
                    _other => #private::Verdict::Emit(_other),
                };
                #private::settle(_lexer, _verdict, #error)
            }
        }
    }
}
