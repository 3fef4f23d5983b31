//! The functions and aliases that hold the user's actions, conversions, conditions and types.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::Emitter;
use super::names::Names;
use super::user_code::Linting;
use crate::diagnostic::source::Place;
use crate::lower::{Action, Entry, Program, Rule, Token, TokenSource, TokenValue, Type, TypeDefinition};
use crate::read::gram::ast::{Conversion, ListMaker, Lists};
use crate::read::{Code, rust};

struct Function {
    name: Ident,
    place: Place,
    /// A generic parameter after the grammar's.
    item_type: Option<TokenStream>,
    parameters: Vec<TokenStream>,
    /// The parameters that are `mut` whether or not the body needs that.
    mutable: Vec<TokenStream>,
    context: Access,
    result: TokenStream,
    body: TokenStream,
    may_fail: bool,
    linting: Linting,
}

/// What a function may do with the context, which it takes last.
#[derive(Clone, Copy)]
enum Access {
    None,
    Read,
    Write,
}

impl Function {
    fn new(name: Ident, place: Place, result: TokenStream, body: TokenStream) -> Self {
        Self {
            name,
            place,
            item_type: None,
            parameters: Vec::new(),
            mutable: Vec::new(),
            context: Access::Write,
            result,
            body,
            may_fail: false,
            linting: Linting::On,
        }
    }
}

pub fn names(program: &Program) -> Vec<Ident> {
    let mut names = Names::default();
    let name =
        |action: &Action| names.fresh("action", &action.body.as_ref().map_or(String::new(), Code::words));
    program.actions.iter().map(name).collect()
}

impl Emitter<'_> {
    pub(super) fn type_aliases(&self) -> TokenStream {
        let (allow, lifetimes) = (self.host.lints.ours(), self.generics.lifetimes());
        let gives =
            |rule: &Rule, index: usize| matches!(rule.value_type, Type::Written(it, _) if it == index);
        // Where a public signature cannot fill one in either, the alias is to fail too, as it leads to the grammar.
        let can_infer = |index: usize| {
            let mut entries = self.program.entries.iter().map(|entry| &self.program.rules[entry.rule]);
            self.program.rules.iter().any(|rule| gives(rule, index))
                && (self.borrows_only_text() || !entries.any(|rule| gives(rule, index)))
        };
        let alias = |(index, TypeDefinition { tokens, place, alias }): (usize, &TypeDefinition)| {
            let (alias, written) = (alias.as_ref()?, self.tokens(tokens.clone()));
            // `Cow<str>` hides a lifetime, which only a function's signature can fill in.
            let may_hide = self.generics.is_empty() && !tokens.to_string().contains('\'') && can_infer(index);
            let written = if may_hide {
                quote!(<fn(&()) -> #written as __rt::Borrowing<'src>>::Output)
            } else {
                written
            };
            Some(self.item_from(*place, Linting::Off, &allow, &quote!(type #alias<#lifetimes> = #written;)))
        };
        self.program.types.definitions.iter().enumerate().filter_map(alias).collect()
    }

    /// A function for each action, `__convert<terminal>`, `__holds<terminal>`, `__reset<entry>`, and those for lists.
    ///
    /// Those without any code of the user's come first. It is called after all other code has been written.
    pub(super) fn actions(&self) -> [TokenStream; 2] {
        // An imported rule that is not used may have been written for other lists, or another input.
        let mut is_wanted = self.is_called.take();
        let is_own = |rule: &&Rule| !self.job.checked.declarations.rules[rule.declaration].is_imported;
        let own = self.program.rules.iter().filter(is_own).flat_map(|rule| &rule.alternatives);
        own.filter_map(|alternative| alternative.action).for_each(|action| is_wanted[action] = true);
        let actions = self.program.actions.iter().enumerate().filter(|&(index, _)| is_wanted[index]);
        let actions = actions.map(|(index, action)| self.action(index, action));
        let tokens = || self.vocabulary.tokens.iter().enumerate();
        let conversions = tokens().filter_map(|(index, token)| self.conversion(index, token));
        let conditions = tokens().filter_map(|(index, token)| {
            let function = self.on_token(format_ident!("__holds{index}"), token, token.condition.as_ref()?);
            Some(Function { context: Access::Read, result: quote!(bool), ..function })
        });
        let resets = self.program.entries.iter().enumerate().filter_map(|(index, entry)| {
            let reset = entry.recover.as_ref()?.reset.as_ref()?;
            Some(Function::new(format_ident!("__reset{index}"), reset.place(), quote!(()), self.code(reset)))
        });
        let lists = self.job.checked.declarations.lists.iter().flat_map(|lists| self.list_functions(lists));
        let functions = conversions.chain(conditions).chain(resets).chain(lists).chain(actions);
        let (ours, users): (Vec<_>, _) = functions.partition(|function| function.linting == Linting::Off);
        [(ours, self.host.lints.ours()), (users, TokenStream::new())].map(|(functions, attributes)| {
            functions.into_iter().map(|function| self.function(function, &attributes)).collect()
        })
    }

    /// Whether an entry's actions can run twice on one input.
    pub(super) fn can_reset(&self, entry: &Entry) -> bool {
        self.program.context.is_none()
            || entry.recover.as_ref().is_some_and(|recover| recover.reset.is_some())
    }

    /// A statement that runs an entry's `reset`.
    pub(super) fn reset(&self, entry: usize, user: &TokenStream) -> Option<TokenStream> {
        self.program.entries[entry].recover.as_ref()?.reset.as_ref()?;
        let (function, turbofish) = (format_ident!("__reset{entry}"), self.generics.turbofish());
        let context = self.program.context.as_ref().map(|_| quote!(#user.context));
        Some(quote!(#function #turbofish(#context);))
    }

    fn function(&self, function: Function, attributes: &TokenStream) -> TokenStream {
        let Function {
            name,
            place,
            item_type,
            mut parameters,
            mutable,
            context,
            result,
            body,
            may_fail,
            linting,
        } = function;
        let mut used = TokenStream::new();
        if let (Some((name, value_type)), Access::Read | Access::Write) = (&self.program.context, context) {
            let (name, mutable) = (name.to_stream(), matches!(context, Access::Write).then(|| quote!(mut)));
            parameters.push(quote!(#name: &#mutable #value_type));
            used = quote!(let _ = &#name;);
        }
        let (generics, mut bounds, failure) =
            (self.generics.parameters(), self.bounds(), self.failure_type());
        let mut body = body;
        if self.host.lints.forbids_allowances() {
            let (lifetimes, predicates) = (&self.generics.lifetimes, &self.generics.predicates);
            bounds = self.tokens(quote!(where 'src: 'src #(, #lifetimes: #lifetimes)* #(, #predicates)*));
            used.extend(quote!(#(let _ = &mut #mutable;)*));
            body = quote!(match true { true => #body, false => __rt::never() });
        }
        let head = quote!(fn #name<#generics, #item_type>(#(#parameters),*));
        let item = match may_fail {
            true => {
                quote!(#head -> __Result<#result, #failure> #bounds { #used let __value: #result = { #body }; __Ok(__value) })
            }
            false if result.to_string() == "()" => quote!(#head #bounds { #used #body }),
            false => quote!(#head -> #result #bounds { #used #body }),
        };
        self.item_from(place, linting, &quote!(#attributes #[inline]), &item)
    }

    fn action(&self, index: usize, action: &Action) -> Function {
        // Where there is no code, rustc is to point at the symbol that gives the value.
        let only = Ident::new("value_of_the_symbol", action.place.span());
        // One that the action does not mention is left for rustc to call unused.
        let is_mutable = |pattern: &&Code| {
            pattern.as_name().zip(action.body.as_ref()).is_some_and(|(name, body)| body.mentions(name))
        };
        let parameter = |(pattern, value_type): &(Option<Code>, Option<Type>)| {
            let value_type = value_type.as_ref().unwrap_or(&Type::Span);
            let mutable = pattern.as_ref().filter(is_mutable).map(|_| quote!(mut));
            let pattern = pattern.as_ref().map_or(quote!(#only), Code::to_stream);
            quote!(#mutable #pattern: #value_type)
        };
        let arguments: Vec<_> =
            action.type_arguments.iter().map(|(name, it)| (name.as_str(), it.clone())).collect();
        let body = match &action.body {
            Some(body) => self.code(&rust::substitute(body, &arguments)),
            None => self.expression_from(action.place, quote!(#only)),
        };
        let patterns = action.parameters.iter().filter_map(|(pattern, _)| pattern.as_ref());
        let (place, result) = (action.body.as_ref().map_or(action.place, Code::place), &action.result);
        Function {
            parameters: action.parameters.iter().map(parameter).collect(),
            mutable: patterns.filter(is_mutable).map(Code::to_stream).collect(),
            may_fail: action.may_fail(),
            ..Function::new(self.action_names[index].clone(), place, quote!(#result), body)
        }
    }

    fn conversion(&self, index: usize, token: &Token) -> Option<Function> {
        let (name, result) = (format_ident!("__convert{index}"), &token.value_type);
        let function = match &token.value {
            TokenValue::Plain => return None,
            TokenValue::Converted(conversion) => self.on_token(name, token, conversion),
            TokenValue::Parsed => {
                let span = proc_macro2::Span::call_site().located_at(token.place.span());
                let text = match self.job.checked.declarations.bytes {
                    Some(_) => quote_spanned!(span=> ::core::str::from_utf8(__text)?),
                    None => quote_spanned!(span=> __text),
                };
                let body = self.expression_from(token.place, quote_spanned!(span=> #text.parse()?));
                let parameters = vec![quote!(__text: &'src __Text), quote!(_: __Span)];
                Function {
                    parameters,
                    linting: Linting::Off,
                    ..Function::new(name, token.place, quote!(#result), body)
                }
            }
        };
        Some(Function { may_fail: token.may_fail(), ..function })
    }

    /// A function of a token and its span.
    fn on_token(&self, name: Ident, token: &Token, code: &Conversion) -> Function {
        let (input, span, body) = match (code, &self.vocabulary.source) {
            (Conversion::Function(function), _) => {
                let function = self.code(function);
                (quote!(__text: &'src __Text), &None, quote!((#function)(__text)))
            }
            (Conversion::Closure { parameter, span, body }, TokenSource::Text(_)) => {
                let parameter = parameter.to_stream();
                (quote!(#parameter: &'src __Text), span, self.code(body))
            }
            (Conversion::Closure { parameter, span, body }, TokenSource::Outside { token_type, .. }) => {
                let ((pattern, guard), body) = (parameter.split_guard(), self.code(body));
                let (pattern, guard) = (self.code(&pattern), guard.iter().map(|guard| self.code(guard)));
                (
                    quote!(__token: #token_type),
                    span,
                    // With the `bool`, the last arm can be reached whatever the pattern is.
                    quote!(match (__token, true) { (#pattern, true) #(if #guard)* => #body, _ => __rt::never() }),
                )
            }
        };
        let (span, result) = (span.as_ref().map_or(quote!(_), Code::to_stream), &token.value_type);
        Function {
            parameters: vec![input, quote!(#span: __Span)],
            ..Function::new(name, token.place, quote!(#result), body)
        }
    }

    fn list_functions(&self, Lists { item, bound, list_type, maker }: &Lists) -> Vec<Function> {
        let (item, source, body) = (item.to_stream(), rust::lifetime("src"), maker.expression());
        let list = self.tokens(rust::with_lifetimes(list_type, &source, rust::Lifetimes::Elided));
        let make = Function::new(format_ident!("__list"), body.place(), list.clone(), self.code(body));
        let functions = match maker {
            ListMaker::Whole { items, .. } => {
                let items = items.to_stream();
                let parameters = vec![quote!(#items: __rt::Drain<'_, #item>)];
                vec![Function { parameters, ..make }]
            }
            ListMaker::Empty(_) => {
                let push = self.expression_from(
                    list_type.place(),
                    quote!({
                        __list.push(__item);
                        __list
                    }),
                );
                let pushed = Function {
                    parameters: vec![quote!(mut __list: #list), quote!(__item: #item)],
                    context: Access::None,
                    linting: Linting::Off,
                    ..Function::new(format_ident!("__pushed"), list_type.place(), list, push)
                };
                vec![make, pushed]
            }
        };
        let bound = bound.iter().map(|bound| self.code(bound));
        let item = quote!(#item #(: #bound)*);
        functions.into_iter().map(|function| Function { item_type: Some(item.clone()), ..function }).collect()
    }
}
