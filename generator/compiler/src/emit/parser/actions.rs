//! The functions and aliases that hold the user's actions, conversions and types.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::names::Names;
use crate::diagnostic::source::Place;
use crate::lower::{Action, Program, Token, TokenSource, TokenValue, Type};
use crate::read::gram::ast::Conversion;
use crate::read::{Code, rust};

struct Function<'a> {
    name: Ident,
    place: Place,
    parameters: Vec<TokenStream>,
    result: &'a Type,
    body: TokenStream,
    may_fail: bool,
}

pub fn names(program: &Program) -> Vec<Ident> {
    let mut names = Names::default();
    let name =
        |action: &Action| names.fresh("action", &action.body.as_ref().map_or(String::new(), Code::words));
    program.actions.iter().map(name).collect()
}

impl Emitter<'_> {
    pub(super) fn type_aliases(&self) -> TokenStream {
        let alias = |(index, definition): (usize, &crate::lower::TypeDefinition)| {
            let (name, tokens) = (Type::Written(index), self.tokens(definition.tokens.clone()));
            self.item_from(definition.place, &TokenStream::new(), &quote!(type #name = #tokens;))
        };
        self.program.types.iter().enumerate().map(alias).collect()
    }

    /// A function for each action, and `__convert<terminal>`. Each takes the context last, if there is one.
    pub(super) fn actions(&self) -> TokenStream {
        let actions =
            self.program.actions.iter().enumerate().map(|(index, action)| self.action(index, action));
        let tokens = self.vocabulary.tokens.iter().enumerate();
        let conversions = tokens.filter_map(|(index, token)| self.conversion(index, token));
        conversions.chain(actions).map(|function| self.function(function)).collect()
    }

    fn function(
        &self,
        Function { name, place, mut parameters, result, body, may_fail }: Function<'_>,
    ) -> TokenStream {
        if let Some((name, context)) = &self.program.context {
            let name = name.to_stream();
            parameters.push(quote!(#name: &mut #context));
        }
        let item = match may_fail {
            true => quote! {
                fn #name<'src>(#(#parameters),*) -> __rt::ActionResult<#result> {
                    let __value: #result = { #body };
                    __rt::ActionResult::Ok(__value)
                }
            },
            false => quote!(fn #name<'src>(#(#parameters),*) -> #result { #body }),
        };
        self.item_from(place, &quote!(#[inline]), &item)
    }

    fn action<'t>(&self, index: usize, action: &'t Action) -> Function<'t> {
        // Where there is no code, rustc is to point at the symbol that gives the value.
        let only = Ident::new("value_of_the_symbol", action.place.span());
        let parameter = |(pattern, value_type): &(Option<Code>, Option<Type>)| {
            let value_type = value_type.as_ref().map_or(quote!(__rt::Range<usize>), |it| quote!(#it));
            let mutable = pattern.as_ref().and_then(Code::as_name).map(|_| quote!(mut));
            let pattern = pattern.as_ref().map_or(quote!(#only), Code::to_stream);
            quote!(#mutable #pattern: #value_type)
        };
        let arguments: Vec<_> =
            action.type_arguments.iter().map(|(name, it)| (name.as_str(), it.clone())).collect();
        let body = match &action.body {
            Some(body) => self.code(&rust::substitute(body, &arguments)),
            None => self.expression_from(action.place, quote!(#only)),
        };
        Function {
            name: self.action_names[index].clone(),
            place: action.body.as_ref().map_or(action.place, Code::place),
            parameters: action.parameters.iter().map(parameter).collect(),
            result: &action.result,
            body,
            may_fail: action.may_fail(),
        }
    }

    fn conversion<'t>(&self, index: usize, token: &'t Token) -> Option<Function<'t>> {
        let (parameter, body) = match (&token.value, &self.vocabulary.source) {
            (TokenValue::Plain, _) => return None,
            (TokenValue::Parsed, _) => {
                (quote!(text: &'src str), self.expression_from(token.place, quote!(text.parse()?)))
            }
            (TokenValue::Converted(Conversion::Function(function)), _) => {
                let function = self.code(function);
                (quote!(__text: &'src str), quote!((#function)(__text)))
            }
            (TokenValue::Converted(Conversion::Closure { parameter, body }), TokenSource::Text(_)) => {
                let parameter = parameter.to_stream();
                (quote!(#parameter: &'src str), self.code(body))
            }
            (
                TokenValue::Converted(Conversion::Closure { parameter, body }),
                TokenSource::Outside { token_type, .. },
            ) => {
                let (pattern, body) = (self.code(parameter), self.code(body));
                (
                    quote!(__token: #token_type),
                    quote!(match __token { #pattern => #body, _ => ::core::unreachable!() }),
                )
            }
        };
        let (name, may_fail) = (format_ident!("__convert{index}"), token.may_fail());
        Some(Function {
            name,
            place: token.place,
            parameters: vec![parameter],
            result: &token.value_type,
            body,
            may_fail,
        })
    }
}
