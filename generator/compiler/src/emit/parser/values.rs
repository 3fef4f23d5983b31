//! The expression that makes a production's value, for any engine.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syntagme_theory::grammar::{RuleId, Symbol, Terminal};

use super::{Emitter, lists};
use crate::lower::{TokenSource, TokenValue, Type, Value};

/// What a production's value is made from.
#[derive(Debug, Default)]
pub(super) struct Needs {
    /// The positions whose values it takes. None has the type `()`.
    pub values: Vec<usize>,
    /// The runs of symbols whose place it needs.
    pub spans: Vec<Range<usize>>,
}

/// Where an engine keeps the symbols of the production that ends.
///
/// Gap `i` is just before symbol `i`, and the last gap is before the next token.
pub(super) trait Symbols {
    /// Moves out a variable's value or a token.
    fn value(&self, position: usize) -> TokenStream;
    /// Where the first token after a gap starts: what `p.cursor.start` was there.
    fn start(&self, gap: usize) -> TokenStream;
    /// Where the last token before a gap ends: what `p.end` was there.
    fn end(&self, gap: usize) -> TokenStream;

    /// How many tokens have been taken after the last symbol.
    fn delay(&self) -> usize {
        0
    }
}

impl Emitter<'_> {
    /// The type that a symbol has while it waits for its production to end.
    pub(super) fn type_of(&self, symbol: Symbol) -> &Type {
        symbol
            .variable()
            .map_or(&Type::Lexeme, |variable| &self.expansion.variables[variable.index()].value_type)
    }

    pub(super) fn needs(&self, rule: RuleId) -> Needs {
        let (right, value) =
            (&self.expansion.grammar.rule(rule).right, &self.expansion.productions[rule.index()].value);
        let mut needs = Needs {
            values: self.expansion.taken(value, |at| Some(right[at]), self.vocabulary),
            spans: Vec::new(),
        };
        value.walk(&mut |value| match *value {
            Value::Span(ref symbols) => needs.spans.push(symbols.clone()),
            Value::Action(action, _) if self.program.actions[action].may_fail() => {
                needs.spans.push(0..right.len())
            }
            _ => {}
        });
        needs
    }

    /// How generated code writes a type.
    pub(super) fn rust_type(&self, value_type: &Type) -> TokenStream {
        match (value_type, &self.vocabulary.source) {
            (Type::Lexeme, TokenSource::Outside { token_type, .. }) => quote!((usize, usize, #token_type)),
            _ => quote!(#value_type),
        }
    }

    /// Whether ending the production runs no code and makes no value.
    pub(super) fn is_silent(&self, rule: RuleId) -> bool {
        self.expansion.productions[rule.index()].value == Value::Unit
    }

    /// It may return `None`, and needs the parser as `_p`.
    pub(super) fn value(&self, rule: RuleId, symbols: &dyn Symbols) -> TokenStream {
        let (right, value) =
            (&self.expansion.grammar.rule(rule).right, &self.expansion.productions[rule.index()].value);
        let finish = |at: usize| self.finished(self.type_of(right[at]), &symbols.value(at), &quote!(_p.user));
        lists::with_gathered(value, &finish, self.part(value, rule, symbols))
    }

    fn part(&self, value: &Value, rule: RuleId, symbols: &dyn Symbols) -> TokenStream {
        let right = &self.expansion.grammar.rule(rule).right;
        let (part, user) = (|value: &Value| self.part(value, rule, symbols), &quote!(_p.user));
        let span = |range: &Range<usize>| {
            let (start, end) = (symbols.start(range.start), symbols.end(range.end));
            quote!(__rt::span(#start, #end))
        };
        match value {
            Value::Unit => quote!(()),
            Value::Symbol(at) if *self.type_of(right[*at]) == Type::Unit => quote!(()),
            Value::Symbol(at) => symbols.value(*at),
            Value::Token(_, token) if self.vocabulary.tokens[token.index()].is_bare() => quote!(()),
            Value::Token(at, token) => self.token_value(*token, &symbols.value(*at), user, OnFailure::Stop),
            Value::Span(range) => span(range),
            Value::None => quote!(__None),
            Value::Some(inner) => {
                let inner = part(inner);
                quote!(__Some(#inner))
            }
            Value::Tuple(parts) => {
                let parts = parts.iter().map(part);
                quote!((#(#parts),*))
            }
            Value::EmptyList => self.empty_list(user),
            Value::Tree(step) => self.tree_step(step, right.len(), symbols.delay()),
            Value::Push(parts) => {
                let ([list, item], left) = (&**parts, self.expansion.grammar.rule(rule).left);
                self.pushed(
                    self.type_of(left.into()),
                    (*list != Value::EmptyList).then(|| part(list)),
                    &part(item),
                    user,
                )
            }
            Value::Gathered(at) => lists::gathered(*at).into_token_stream(),
            Value::Action(index, arguments) => {
                let call = self.action_call(*index, arguments, &part);
                match self.program.actions[*index].may_fail() {
                    true => OnFailure::Stop.value(&call, true, &span(&(0..right.len())), user),
                    false => call,
                }
            }
        }
    }

    fn action_call(
        &self,
        action: usize,
        arguments: &[Value],
        part: &dyn Fn(&Value) -> TokenStream,
    ) -> TokenStream {
        let (user, mut converts, mut may_fail) = (&quote!(_p.user), false, false);
        for argument in arguments {
            argument.walk(&mut |value| {
                if let Value::Token(_, token) = value {
                    converts = true;
                    may_fail |= self.vocabulary.tokens[token.index()].may_fail();
                }
            });
        }
        let is_held = |argument: &Value| matches!(argument, Value::Symbol(_) | Value::Gathered(_));
        if !converts || may_fail || !arguments.iter().any(is_held) {
            return self.call(action, &arguments.iter().map(part).collect::<Vec<_>>(), user);
        }
        // A value that a panic would drop must stay in memory, and copying it from there stalls. So the
        // others are leaked if a token's conversion panics.
        let (mut held, mut converted, mut passed) = (Vec::new(), Vec::new(), Vec::new());
        for (at, argument) in arguments.iter().enumerate() {
            let (name, value) = (format_ident!("_argument{at}"), part(argument));
            if is_held(argument) {
                held.push(quote!(let #name = __rt::ManuallyDrop::new(#value);));
                passed.push(quote!(__rt::ManuallyDrop::into_inner(#name)));
            } else {
                converted.push(quote!(let #name = #value;));
                passed.push(quote!(#name));
            }
        }
        let call = self.call(action, &passed, user);
        quote!(({ #(#held)* #(#converted)* #call }))
    }

    /// `user` is an expression for the `__User`, here and below.
    pub(super) fn call(&self, action: usize, arguments: &[TokenStream], user: &TokenStream) -> TokenStream {
        self.is_called.borrow_mut()[action] = true;
        let (function, turbofish, context) =
            (&self.action_names[action], self.generics.turbofish(), self.context_argument(user));
        quote!(#function #turbofish(#(#arguments,)* #context))
    }

    pub(super) fn context_argument(&self, user: &TokenStream) -> Option<TokenStream> {
        self.program.context.as_ref().map(|_| quote!(#user.context))
    }

    /// With [`OnFailure::GiveNone`], `lexeme` is an `Option` too.
    pub(super) fn token_value(
        &self,
        terminal: Terminal,
        lexeme: &TokenStream,
        user: &TokenStream,
        on_failure: OnFailure,
    ) -> TokenStream {
        let token = &self.vocabulary.tokens[terminal.index()];
        let (function, context) =
            (format_ident!("__convert{}", terminal.index()), self.context_argument(user));
        let (is_text, turbofish, span) = (
            matches!(self.vocabulary.source, TokenSource::Text(_)),
            self.generics.turbofish(),
            quote!(_token.0.._token.1),
        );
        let input = if is_text { quote!(#user.slice(_token)) } else { quote!(_token.2) };
        let call = match token.value {
            TokenValue::Plain if on_failure == OnFailure::Stop => return quote!(#user.slice(#lexeme)),
            TokenValue::Plain => input,
            _ => quote!(#function #turbofish(#input, #span, #context)),
        };
        let (value, value_type) = (on_failure.value(&call, token.may_fail(), &span, user), &token.value_type);
        match on_failure {
            OnFailure::GiveNone => quote!(match #lexeme { __Some(_token) => #value, __None => __None }),
            OnFailure::Stop if is_text && matches!(token.value, TokenValue::Parsed) => quote!({
            use __rt::NotNumber as _;
            let _token = #lexeme;
            match __rt::Decimal::<#value_type>::read(__rt::Text::bytes(#user.text), _token.0, _token.1) { __Some(_value) => _value, __None => #value }
            }),
            OnFailure::Stop => quote!({ let _token = #lexeme; #value }),
        }
    }
}

/// What becomes of a call that fails, once its error has been noted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OnFailure {
    /// The parse stops.
    Stop,
    /// The expression is `None`.
    GiveNone,
}

impl OnFailure {
    pub fn value(
        self,
        call: &TokenStream,
        may_fail: bool,
        span: &TokenStream,
        user: &TokenStream,
    ) -> TokenStream {
        let note = quote!(__rt::failed(&mut #user.failures, #span, _error););
        match (self, may_fail) {
            (Self::Stop, false) => call.clone(),
            (Self::GiveNone, false) => quote!(__Some(#call)),
            (Self::Stop, true) => {
                quote!(match #call { __Ok(_value) => _value, __Err(_error) => { #note return __None; } })
            }
            (Self::GiveNone, true) => {
                quote!(match #call { __Ok(_value) => __Some(_value), __Err(_error) => { #note __None } })
            }
        }
    }
}
