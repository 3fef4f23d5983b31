//! The expression that makes a production's value, for any engine.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syntagme_theory::BitSet;
use syntagme_theory::grammar::{RuleId, Symbol, Terminal};

use super::Emitter;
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
    /// Moves out a variable's value or a `__Token`.
    fn value(&self, position: usize) -> TokenStream;
    /// Where the first token after a gap starts: what `p.cursor.start` was there.
    fn start(&self, gap: usize) -> TokenStream;
    /// Where the last token before a gap ends: what `p.end` was there.
    fn end(&self, gap: usize) -> TokenStream;
}

impl Emitter<'_> {
    /// The type that a symbol has while it waits for its production to end.
    pub(super) fn type_of(&self, symbol: Symbol) -> &Type {
        symbol
            .variable()
            .map_or(&Type::Lexeme, |variable| &self.expansion.variables[variable.index()].value_type)
    }

    pub(super) fn needs(&self, rule: RuleId) -> Needs {
        let (right, mut needs) = (&self.expansion.grammar.rule(rule).right, Needs::default());
        self.expansion.productions[rule.index()].value.walk(&mut |value| match *value {
            Value::Symbol(at) if *self.type_of(right[at]) != Type::Unit => needs.values.push(at),
            Value::Token(at, token) if !self.is_bare(token) => needs.values.push(at),
            Value::Span(ref symbols) => needs.spans.push(symbols.clone()),
            Value::Action(action, _) if self.program.actions[action].may_fail() => {
                needs.spans.push(0..right.len())
            }
            _ => {}
        });
        needs
    }

    /// Whether a token's value is `()`, with no code to run.
    fn is_bare(&self, token: Terminal) -> bool {
        let token = &self.vocabulary.tokens[token.index()];
        token.value_type == Type::Unit && matches!(token.value, TokenValue::Plain)
    }

    /// Whether ending the production runs no code and makes no value.
    pub(super) fn is_silent(&self, rule: RuleId) -> bool {
        self.expansion.productions[rule.index()].value == Value::Unit
    }

    /// It may return `None`, and needs the parser as `p`.
    pub(super) fn value(&self, rule: RuleId, symbols: &dyn Symbols) -> TokenStream {
        self.part(&self.expansion.productions[rule.index()].value, rule, symbols)
    }

    fn part(&self, value: &Value, rule: RuleId, symbols: &dyn Symbols) -> TokenStream {
        let right = &self.expansion.grammar.rule(rule).right;
        let part = |value: &Value| self.part(value, rule, symbols);
        let span = |range: &Range<usize>| {
            let (start, end) = (symbols.start(range.start), symbols.end(range.end));
            quote!(__rt::span(#start, #end))
        };
        match value {
            Value::Unit => quote!(()),
            Value::Symbol(at) if *self.type_of(right[*at]) == Type::Unit => quote!(()),
            Value::Symbol(at) => symbols.value(*at),
            Value::Token(_, token) if self.is_bare(*token) => quote!(()),
            Value::Token(at, token) => self.token_value(*token, &symbols.value(*at)),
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
            Value::EmptyList => quote!(__Vec::new()),
            Value::Push(parts) => {
                let [list, item] = parts.each_ref().map(part);
                let goes_on = self.list_goes_on(rule);
                quote!(__rt::pushed(#list, #item, #goes_on))
            }
            Value::Action(index, arguments) => {
                let call = self.action_call(*index, arguments, &part);
                if self.program.actions[*index].may_fail() {
                    checked(&call, &span(&(0..right.len())))
                } else {
                    call
                }
            }
        }
    }

    /// Whether the next token could bring another item to the list that this rule adds to.
    fn list_goes_on(&self, rule: RuleId) -> TokenStream {
        let grammar = &self.expansion.grammar;
        let (list, mut next) = (grammar.rule(rule).left, BitSet::new(grammar.terminal_count() + 1));
        for rest in grammar
            .rules_of(list)
            .iter()
            .filter_map(|&rule| grammar.rule(rule).right.strip_prefix(&[list.into()]))
        {
            self.first.add_sequence(rest, &mut next);
        }
        let kinds = self.kinds.any_of(next.iter());
        if next.is_empty() { quote!(false) } else { quote!(::core::matches!(p.cursor.kind, #kinds)) }
    }

    fn action_call(
        &self,
        action: usize,
        arguments: &[Value],
        part: &dyn Fn(&Value) -> TokenStream,
    ) -> TokenStream {
        let (function, context) = (&self.action_names[action], self.context_argument());
        let (mut converts, mut may_fail) = (false, false);
        for argument in arguments {
            argument.walk(&mut |value| {
                if let Value::Token(_, token) = value {
                    converts = true;
                    may_fail |= self.vocabulary.tokens[token.index()].may_fail();
                }
            });
        }
        let is_held = |argument: &Value| matches!(argument, Value::Symbol(_));
        if !converts || may_fail || !arguments.iter().any(is_held) {
            let arguments = arguments.iter().map(part);
            return quote!(#function(#(#arguments,)* #context));
        }
        // A value that a panic would drop must stay in memory, and copying it from there stalls. So the
        // others are leaked if a token's conversion panics.
        let (mut held, mut converted, mut passed) = (Vec::new(), Vec::new(), Vec::new());
        for (at, argument) in arguments.iter().enumerate() {
            let (name, value) = (format_ident!("argument{at}"), part(argument));
            if is_held(argument) {
                held.push(quote!(let #name = __rt::ManuallyDrop::new(#value);));
                passed.push(quote!(__rt::ManuallyDrop::into_inner(#name)));
            } else {
                converted.push(quote!(let #name = #value;));
                passed.push(quote!(#name));
            }
        }
        quote!(({ #(#held)* #(#converted)* #function(#(#passed,)* #context) }))
    }

    fn context_argument(&self) -> Option<TokenStream> {
        self.program.context.as_ref().map(|_| quote!(p.context))
    }

    fn token_value(&self, terminal: Terminal, lexeme: &TokenStream) -> TokenStream {
        let token = &self.vocabulary.tokens[terminal.index()];
        if matches!(token.value, TokenValue::Plain) {
            return quote!(p.slice(#lexeme));
        }
        let (function, context) = (format_ident!("__convert{}", terminal.index()), self.context_argument());
        let input = match self.vocabulary.source {
            TokenSource::Text(_) => quote!(p.slice(token)),
            TokenSource::Outside { .. } => quote!(token.2),
        };
        let call = quote!(#function(#input, #context));
        let call = if token.may_fail() { checked(&call, &quote!(token.0..token.1)) } else { call };
        if matches!(self.vocabulary.source, TokenSource::Text(_)) && token.is_parsed() {
            let value_type = &token.value_type;
            return quote!({
                use __rt::NotNumber as _;
                let token = #lexeme;
                match __rt::Decimal::<#value_type>::read(p.text, token.0, token.1) { __Some(value) => value, __None => #call }
            });
        }
        quote!({ let token = #lexeme; #call })
    }
}

fn checked(call: &TokenStream, span: &TokenStream) -> TokenStream {
    quote! {
        match #call {
            __rt::ActionResult::Ok(value) => value,
            __rt::ActionResult::Err(error) => {
                p.stop = __rt::failed(#span, error);
                return __None;
            }
        }
    }
}
