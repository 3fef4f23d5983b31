//! Offers the actions to the runtime, which runs them from the tables over a text that it may have repaired.
//!
//! Any symbol may lack its value there, so each part of a value is an `Option`.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syntagme_theory::grammar::Symbol;

use super::values::OnFailure;
use super::{Emitter, lists};
use crate::emit::fragments::number;
use crate::lower::{TokenSource, Type, Value};

struct Executor<'a> {
    emitter: &'a Emitter<'a>,
    /// The variants of `__Value`.
    types: Vec<&'a Type>,
    numbers: HashMap<&'a Type, usize>,
}

impl Emitter<'_> {
    /// The types of all values, each once. `__Value::V<i>` holds the one at `i`.
    pub(super) fn value_types(&self) -> Vec<&Type> {
        let variables = self.expansion.written().variables.iter().map(|variable| &variable.value_type);
        let mut seen = std::collections::HashSet::new();
        [&Type::Unit, &Type::Lexeme].into_iter().chain(variables).filter(|&it| seen.insert(it)).collect()
    }

    pub(super) fn executor(&self) -> Option<TokenStream> {
        let types = self.job.checked.runs_actions_from_tables().then(|| self.value_types())?;
        let executor = Executor { emitter: self, numbers: types.iter().copied().zip(0..).collect(), types };
        let (values, actions) = (executor.values(), executor.actions());
        Some(self.needs_feature("tree", &quote!(#values #actions)))
    }
}

impl Executor<'_> {
    fn values(&self) -> TokenStream {
        let emitter = self.emitter;
        let (generics, arguments, bounds) =
            (emitter.generics.parameters(), emitter.generics.arguments(), emitter.bounds());
        let variants: Vec<_> = (0..self.types.len()).map(|at| format_ident!("V{at}")).collect();
        let getters = (0..self.types.len()).map(|at| format_ident!("get{at}"));
        let (types, phantom): (Vec<_>, _) =
            (self.types.iter().map(|it| emitter.rust_type(it)).collect(), emitter.phantom());
        quote! {
            enum __Value<#generics> #bounds { #(#variants(#types),)* Never(__rt::Never<#phantom>) }
            impl<#generics> __Value<#arguments> #bounds {
                #(fn #getters(_value: __Option<Self>) -> __Option<#types> {
                    match _value { __Some(Self::#variants(_value)) => __Some(_value), _ => __None }
                })*
            }
        }
    }

    fn actions(&self) -> TokenStream {
        let emitter = self.emitter;
        let (generics, arguments, bounds) =
            (emitter.generics.parameters(), emitter.generics.arguments(), emitter.bounds());
        let (expansion, mut makers, mut arms) = (emitter.expansion.written(), Vec::new(), Vec::new());
        let mut known = HashMap::new();
        for (at, (left, symbols, production)) in
            expansion.all_productions().enumerate().filter(|(_, it)| it.2.value != Value::Unit)
        {
            let (name, at) = (format_ident!("make{at}"), number(at));
            let variant = format_ident!("V{}", self.numbers[&expansion.variables[left.index()].value_type]);
            let value =
                self.value(&production.value, &symbols, &expansion.variables[left.index()].value_type);
            // Alternatives such as the keywords that serve as names all do the same.
            let maker = known.entry((variant.clone(), value.to_string())).or_insert(name.clone());
            arms.push(quote!(#at => self.#maker(_symbols),));
            if *maker != name {
                continue;
            }
            makers.push(quote! {
                fn #name(&mut self, _symbols: &mut __rt::Symbols<'_, __Value<#arguments>>) -> __Option<__Value<#arguments>> {
                    __Some(__Value::#variant(__rt::or_stop!(#value)))
                }
            });
        }
        let token = match emitter.vocabulary.source {
            TokenSource::Text(_) => quote!((_span.start, _span.end)),
            TokenSource::Outside { .. } => {
                quote!((_span.start, _span.end, self.tokens.get_mut(_position)?.take()?))
            }
        };
        let entries = || emitter.program.entries.iter().enumerate();
        // A run uses outside tokens up.
        let is_text = matches!(emitter.vocabulary.source, TokenSource::Text(_));
        let resettable =
            entries().filter(|(_, entry)| is_text && emitter.can_reset(entry)).map(|(at, _)| number(at));
        let resets = entries().filter_map(|(at, _)| Some((number(at), emitter.reset(at, &quote!(self))?)));
        let (resets, failure) = (resets.map(|(at, reset)| quote!(#at => { #reset })), emitter.failure_type());
        quote! {
            impl<#generics> __User<'_, #arguments> #bounds { #(#makers)* }
            impl<#generics> __rt::Actions for __User<'_, #arguments> #bounds {
                type Value = __Value<#arguments>;
                type Failure = #failure;
                fn token(&mut self, _position: usize, _span: __Span) -> __Option<Self::Value> { __Some(__Value::V1(#token)) }
                fn reduce(&mut self, _production: usize, _symbols: &mut __rt::Symbols<'_, Self::Value>) -> __Option<Self::Value> {
                    match _production { #(#arms)* _ => __Some(__Value::V0(())) }
                }
                fn failures(&mut self) -> &mut __rt::Failures<#failure> { &mut self.failures }
                fn can_reset(&self, _entry: usize) -> bool { match _entry { #(#resettable => true,)* _ => false } }
                fn reset(&mut self, _entry: usize) { match _entry { #(#resets)* _ => {} } }
            }
        }
    }

    /// An `Option` of a production's value, which has the type `result`.
    fn value(&self, value: &Value, symbols: &[Option<Symbol>], result: &Type) -> TokenStream {
        let finish = |at: usize| {
            let variables = &self.emitter.expansion.written().variables;
            let list_type = symbols[at]
                .and_then(Symbol::variable)
                .map_or(&Type::Unit, |it| &variables[it.index()].value_type);
            let (list, finished) = (
                self.part(&Value::Symbol(at), symbols, result),
                self.emitter.finished(list_type, &quote!(_list), &quote!(self)),
            );
            quote!(match #list { __Some(_list) => __Some(#finished), __None => __None })
        };
        lists::with_gathered(value, &finish, self.part(value, symbols, result))
    }

    fn part(&self, value: &Value, symbols: &[Option<Symbol>], result: &Type) -> TokenStream {
        let (emitter, user) = (self.emitter, &quote!(self));
        let part = |value: &Value| self.part(value, symbols, result);
        let take = |at: usize, value_type: &Type| {
            let (getter, at) = (format_ident!("get{}", self.numbers[value_type]), number(at));
            let arguments = emitter.generics.arguments();
            quote!(__Value::<#arguments>::#getter(_symbols.take(#at)))
        };
        let span = |from, to| {
            let (from, to) = (number(from), number(to));
            quote!(_symbols.span(#from, #to))
        };
        // `make` gets the names of the parts, once all are there.
        let all = |parts: &[Value], make: &dyn Fn(Vec<TokenStream>) -> TokenStream| {
            let names: Vec<_> = (0..parts.len()).map(|at| format_ident!("_part{at}")).collect();
            let (parts, made) =
                (parts.iter().map(part), make(names.iter().map(|name| quote!(#name)).collect()));
            quote!(match (#(#parts,)*) { (#(__Some(#names),)*) => #made, _ => __None })
        };
        match value {
            Value::Unit | Value::Tree(_) => quote!(__Some(())),
            Value::Symbol(at) => match symbols[*at].and_then(Symbol::variable) {
                None => take(*at, &Type::Lexeme),
                Some(variable) => match &emitter.expansion.written().variables[variable.index()].value_type {
                    Type::Unit => quote!(__Some(())),
                    value_type => take(*at, value_type),
                },
            },
            Value::Token(_, token) if emitter.vocabulary.tokens[token.index()].is_bare() => {
                quote!(__Some(()))
            }
            Value::Token(at, token) => {
                let value = emitter.token_value(*token, &take(*at, &Type::Lexeme), user, OnFailure::GiveNone);
                quote!((#value))
            }
            Value::Span(range) => {
                let span = span(range.start, range.end);
                quote!(__Some(#span))
            }
            Value::None => quote!(__Some(__None)),
            Value::Some(inner) => {
                let inner = part(inner);
                quote!(__Some(match #inner { __None => { _symbols.leave_out(); __None } _item => _item }))
            }
            Value::Tuple(parts) => all(parts, &|names| quote!(__Some((#(#names),*)))),
            Value::EmptyList => {
                let list = emitter.empty_list(user);
                quote!(__Some(#list))
            }
            Value::Gathered(at) => lists::gathered(*at).into_token_stream(),
            Value::Push(parts) => {
                let (started, item) = (emitter.started_list(result, user), part(&parts[1]));
                let list =
                    if parts[0] == Value::EmptyList { quote!(__Some(#started)) } else { part(&parts[0]) };
                let pushed = emitter.pushed(result, Some(quote!(_list)), &quote!(_item), user);
                quote!(match (#list, #item) {
                    (__Some(_list), __Some(_item)) => __Some(#pushed),
                    (_list, _) => { _symbols.leave_out(); _list }
                })
            }
            Value::Action(action, arguments) => all(arguments, &|names| {
                let call = emitter.call(*action, &names, user);
                OnFailure::GiveNone.value(
                    &call,
                    emitter.program.actions[*action].may_fail(),
                    &span(0, symbols.len()),
                    user,
                )
            }),
        }
    }
}
