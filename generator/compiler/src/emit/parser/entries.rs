//! What the functions that users call do.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Emitter;
use super::signatures::Function;
use super::tracer::Attempts;
use crate::emit::fragments::number;
use crate::lexer::Lexer;
use crate::lower::{Entry, TokenSource, Type};

struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    index: usize,
    entry: &'a Entry,
    name: &'a str,
    /// The types of the value and of an error, as users read them.
    value: TokenStream,
    error: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn functions<'a>(&'a self, index: usize, entry: &'a Entry) -> Vec<Function<'a>> {
        let rule = &self.program.rules[entry.rule];
        let writer = Writer {
            emitter: self,
            index,
            entry,
            name: &rule.name,
            value: self.spelled(&rule.value_type),
            error: self.error_type(),
        };
        let functions = [
            Some(writer.parse()),
            entry.has_prefix.then(|| writer.prefix()),
            entry.has_stream.then(|| writer.stream()),
            entry.has_tree.then(|| writer.tree()),
            entry.recover.as_ref().map(|_| writer.recover()),
        ];
        functions.into_iter().flatten().collect()
    }
}

impl<'a> Writer<'a> {
    fn function(&self, name: &str, doc: String, result: TokenStream, body: TokenStream) -> Function<'a> {
        let (name, input) = (format_ident!("{name}"), self.emitter.input());
        Function {
            entry: self.entry,
            name,
            docs: vec![doc],
            input,
            runs_actions: true,
            result,
            body,
            feature: None,
        }
    }

    fn is_outside(&self) -> bool {
        matches!(self.emitter.vocabulary.source, TokenSource::Outside { .. })
    }

    /// The function that joins our error and the user's.
    fn finish(&self) -> TokenStream {
        if self.emitter.program.error_type.is_some() { quote!(__rt::typed) } else { quote!(__rt::boxed) }
    }

    fn text_input(is_prefix: bool) -> TokenStream {
        Self::input_with(&quote!(__TABLES), is_prefix)
    }

    fn input_with(tables: &TokenStream, is_prefix: bool) -> TokenStream {
        quote!(__rt::Input::new(&#tables, &__lexer::AUTOMATON, __rt::Text::bytes(text_), #is_prefix))
    }

    /// The tables for trees and recovery.
    fn tree_tables(&self) -> TokenStream {
        if self.emitter.program.entries.iter().any(|entry| entry.has_tree) {
            quote!(__TREE_TABLES)
        } else {
            quote!(__TABLES)
        }
    }

    fn tree_input(&self) -> TokenStream {
        Self::input_with(&self.tree_tables(), false)
    }

    /// How the tokens are read again, to find an error.
    fn rereading(&self, is_prefix: bool) -> TokenStream {
        let is_nested = self.emitter.job.checked.lexer.as_ref().is_some_and(Lexer::has_modes_or_layout);
        if self.emitter.is_driven || is_nested || is_prefix {
            quote!(__rt::Rereading::FULL)
        } else {
            quote!(__rt::Rereading::PLAIN)
        }
    }

    /// Declares `_p`, at the start of `text_`.
    fn text_parser(&self, is_prefix: bool) -> TokenStream {
        let input = Self::text_input(is_prefix);
        self.emitter.new_parser(&match self.emitter.is_driven {
            true => quote!(cursor: __rt::DrivenCursor::new(#input)),
            false => quote!(cursor: __Cursor::new(__rt::Text::bytes(text_))),
        })
    }

    /// An `Option` of the value, from `_p`. A skip's action cannot stop the parser when it fails.
    fn run(&self) -> TokenStream {
        let function = format_ident!("__entry{}", self.index);
        let skips_may_fail =
            self.emitter.vocabulary.tokens.iter().any(|token| token.is_skipped && token.may_fail());
        let check = skips_may_fail.then(|| quote!(.filter(|_| _p.user.failures.is_empty())));
        quote!(#function(&mut _p) #check)
    }

    /// The error for which `_p` has stopped in `text_`.
    fn text_error(&self, is_prefix: bool, finish: &TokenStream) -> TokenStream {
        let (emitter, index) = (self.emitter, number(self.index));
        let input = if emitter.is_driven { quote!(_p.cursor.input) } else { Self::text_input(is_prefix) };
        let settle = (!emitter.readings.is_empty()).then(|| {
            quote!(if _p.cursor.input.is_unsettled() {
                _p.cursor.settle(&mut _p.user);
            })
        });
        let rereading = self.rereading(is_prefix);
        quote!({ #settle #input.diagnose(#rereading, #index, _p.stop, _p.user.failures, __Vec::new(), #finish) })
    }

    /// Declares `_tokens`, with their kinds, and `_refusals`, which the lexer's errors go to.
    fn classified(&self) -> TokenStream {
        let (emitter, end) = (self.emitter, self.emitter.end_kind());
        let tokens = match emitter.program.error_type {
            Some(_) => quote!(__rt::keeping_errors(tokens_, &mut _refusals)),
            None => quote!(tokens_),
        };
        let (turbofish, failure) = (emitter.generics.turbofish(), emitter.failure_type());
        quote! {
            let mut _refusals: __rt::Failures<#failure> = __Vec::new();
            let mut _tokens = __rt::classified(#tokens, __kind_of #turbofish, #end);
        }
    }

    fn parse(&self) -> Function<'a> {
        let (Self { value, error, name, .. }, run) = (self, self.run());
        let (setup, fault) = match self.is_outside() {
            true => self.outside_parser(),
            false => (self.text_parser(false), self.text_error(false, &self.finish())),
        };
        let body = quote!(#setup match #run { __Some(_value) => __Ok(_value), __None => __Err(#fault) });
        let doc = format!(" Parses the whole input as one `{name}`.");
        let mut function = self.function(
            &format!("parse_{name}"),
            doc,
            quote!(::core::result::Result<#value, #error>),
            body,
        );
        if !self.entry.docs.is_empty() {
            function.docs.clone_from(&self.entry.docs);
        }
        function
    }

    /// What declares `_p`, and the error for which it has stopped.
    fn outside_parser(&self) -> (TokenStream, TokenStream) {
        let (classified, end, index, finish) =
            (self.classified(), self.emitter.end_kind(), number(self.index), self.finish());
        let cursor = quote!(cursor: __rt::OutsideCursor::new(&mut _tokens, #end));
        let rereading = self.rereading(false);
        let diagnose = quote!(__rt::Input::outside(&__TABLES, &_lexemes).diagnose(#rereading, #index, _stop, _failures, _refusals, #finish));
        if !self.emitter.is_driven {
            let parser = self.emitter.new_parser(&cursor);
            let taken = quote!(let (_lexemes, _stop, _failures) = (_p.cursor.into_lexemes(), _p.stop, _p.user.failures););
            return (quote!(#classified #parser), quote!({ #taken ::core::mem::drop(_tokens); #diagnose }));
        }
        let parser =
            self.emitter.new_parser(&quote!(#cursor, input: __rt::Input::outside(&__TABLES, &_lexemes)));
        let setup = quote! {
            #classified
            let (_lexemes, _values) = __rt::gathered(_tokens);
            let mut _tokens = ::core::iter::zip(::core::iter::Iterator::copied(_lexemes.iter()), _values);
            #parser
        };
        (setup, quote!({ let (_stop, _failures) = (_p.stop, _p.user.failures); #diagnose }))
    }

    fn prefix(&self) -> Function<'a> {
        let (Self { value, error, name, .. }, text) = (self, self.emitter.input().1);
        let (parser, run, fault) =
            (self.text_parser(true), self.run(), self.text_error(true, &self.finish()));
        let body = quote!(#parser match #run { __Some(_value) => __Ok((_value, &text_[_p.cursor.start..])), __None => __Err(#fault) });
        let doc = format!(
            " Parses one `{name}`, up to the first token that cannot go on with it, and gives the rest too."
        );
        self.function(
            &format!("parse_{name}_prefix"),
            doc,
            quote!(::core::result::Result<(#value, #text), #error>),
            body,
        )
    }

    fn stream(&self) -> Function<'a> {
        let (Self { value, error, name, .. }, runtime) = (self, &self.emitter.host.runtime);
        let (index, finish, parser, run) =
            (number(self.index), self.finish(), self.text_parser(true), self.run());
        let fault =
            self.text_error(true, &quote!(|_error, _cause| #finish(_item.origin.place(_error), _cause)));
        let body = quote! {
            let _item = match reader_.__next::<__Text>(&__TABLES, &__lexer::AUTOMATON, #index) {
                __Ok(__Some(_item)) => _item,
                __Ok(__None) => return __Ok(__None),
                __Err(_error) => return __Err(_error.map(|_error| #finish(_error, __None))),
            };
            let text_ = _item.text;
            #parser
            _p.user.skips_end = _item.length;
            match #run { __Some(_value) => __Ok(__Some(_value)), __None => __Err(#runtime::ReadError::Parse(#fault)) }
        };
        let result =
            quote!(::core::result::Result<::core::option::Option<#value>, #runtime::ReadError<#error>>);
        let doc = format!(" Reads the next `{name}`, or gives `None` at the end of the input.");
        Function {
            input: (quote!(reader_), quote!(&'src mut #runtime::Reader<impl #runtime::__private::BufRead>)),
            feature: Some("std"),
            ..self.function(&format!("read_{name}"), doc, result, body)
        }
    }

    fn tree(&self) -> Function<'a> {
        let (emitter, name, runtime) = (self.emitter, self.name, &self.emitter.host.runtime);
        let (index, input, user) = (number(self.index), self.tree_input(), emitter.new_user());
        let runs_actions = emitter.vocabulary.has_conditions();
        let finish =
            if emitter.program.error_type.is_some() { quote!(__rt::without_cause) } else { self.finish() };
        let by_tables = match () {
            () if runs_actions => quote!(#input.tree_with(#index, text_, &mut #user, #finish)),
            () if emitter.is_driven => quote!(#input.tree(#index, text_)),
            () => quote!(#input.tree_of(#index, text_, __lexemes(__rt::Text::bytes(text_)))),
        };
        let trace = |input| quote!(if let __Some(_tree) = __trace(#input, #index, text_) { return (_tree, __Vec::new()); });
        let Attempts { is_alone, follows_parser } = emitter.attempts(self.entry);
        let alone = is_alone.then(|| trace(input));
        let after_parser = follows_parser.then(|| {
            let (parser, run, trace) = (self.text_parser(false), self.run(), trace(quote!(_p.cursor.input)));
            let reset = emitter.reset(self.index, &quote!(_p.user));
            quote!({ #parser if #run.is_some() { _p.cursor.input.replay(); #trace } #reset })
        });
        let body = quote!(#alone #after_parser #by_tables);
        let result = quote!((#runtime::Tree<'src>, #runtime::__private::Vec<#runtime::Error>));
        let doc = format!(" The lossless tree of a `{name}`, whatever the text, and all its errors.");
        Function {
            runs_actions,
            feature: Some("tree"),
            ..self.function(&format!("tree_{name}"), doc, result, body)
        }
    }

    /// The lexemes and values of all `_tokens`. If they can be copied, the engine goes first, and returns if it succeeds.
    fn gather_or_return(&self, token_type: &Type) -> TokenStream {
        let emitter = self.emitter;
        if !emitter.can_reset(self.entry) {
            return quote!(__rt::gathered(_tokens));
        }
        let (end, run, reset) = (emitter.end_kind(), self.run(), emitter.reset(self.index, &quote!(_p.user)));
        let (copier, iterator) = (quote!(__rt::Copier::<#token_type>::NEW), quote!(::core::iter::Iterator));
        let input = emitter.is_driven.then(|| quote!(, input: __rt::Input::outside(&__TABLES, &_lexemes)));
        let parser = emitter.new_parser(&quote!(cursor: __rt::OutsideCursor::new(&mut _feed, #end) #input));
        let attempt =
            quote!(#parser if let __Some(_value) = #run { return (__Some(_value), __Vec::new()); } #reset);
        match emitter.is_driven {
            true => quote!({
                let (_lexemes, _values) = __rt::gathered(_tokens);
                if #copier.can_copy() {
                    let _copies = #iterator::map(_values.iter(), |_token| #copier.copy(_token));
                    let mut _feed = ::core::iter::zip(#iterator::copied(_lexemes.iter()), _copies);
                    #attempt
                }
                (_lexemes, _values)
            }),
            false => quote!({
                let (mut _read, mut _copies) = (__Vec::new(), __Vec::new());
                if #copier.can_copy() {
                    let mut _feed = #iterator::inspect(&mut _tokens, |_token| _copies.push(#copier.copy(&_token.1)));
                    #attempt
                    _read = _p.cursor.into_lexemes();
                }
                __rt::gathered_after(_read, _copies, _tokens)
            }),
        }
    }

    fn recover(&self) -> Function<'a> {
        let (Self { emitter, value, error, name, .. }, index) = (self, number(self.index));
        let (user, run, finish, runtime) =
            (emitter.new_user(), self.run(), self.finish(), &emitter.host.runtime);
        let recover = |input, refusals| quote!(#input.recover(#index, &mut _user, #refusals, #finish));
        let (setup, call) = if let TokenSource::Outside { token_type, .. } = &emitter.vocabulary.source {
            let (classified, gathered) = (self.classified(), self.gather_or_return(token_type));
            let setup = quote!(#classified let (_lexemes, _values) = #gathered; let mut _user = #user; _user.tokens = _values;);
            let tables = self.tree_tables();
            (setup, recover(quote!(__rt::Input::outside(&#tables, &_lexemes)), quote!(_refusals)))
        } else if emitter.can_reset(self.entry) {
            // Most texts are valid, and the engine is far quicker than the tables.
            let (parser, reset) = (self.text_parser(false), emitter.reset(self.index, &quote!(_user)));
            let setup = quote! {
                #parser
                if let __Some(_value) = #run { return (__Some(_value), __Vec::new()); }
                let mut _user = _p.user;
                _user.failures.clear();
                #reset
            };
            (setup, recover(self.tree_input(), quote!(__Vec::new())))
        } else if emitter.is_driven {
            (quote!(let mut _user = #user;), recover(self.tree_input(), quote!(__Vec::new())))
        } else {
            let (input, lexemes) = (self.tree_input(), quote!(__lexemes(__rt::Text::bytes(text_))));
            (quote!(let mut _user = #user;), quote!(#input.recover_of(#index, &mut _user, #lexemes, #finish)))
        };
        let value_type = &emitter.program.rules[self.entry.rule].value_type;
        let getter = format_ident!(
            "get{}",
            emitter.value_types().iter().position(|it| *it == value_type).unwrap_or(0)
        );
        let body = quote! {
            #setup
            let (_value, _errors) = #call;
            (__Value::#getter(_value), _errors)
        };
        let result = quote!((::core::option::Option<#value>, #runtime::__private::Vec<#error>));
        let doc = format!(" As much of a `{name}` as can be made of the input, and all its errors.");
        Function { feature: Some("recovery"), ..self.function(&format!("recover_{name}"), doc, result, body) }
    }
}
