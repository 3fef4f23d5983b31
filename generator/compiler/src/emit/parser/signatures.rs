//! The public items, and the frame around the rest of the code.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::user_code::Linting;
use super::{Emitter, Route};
use crate::analysis::tree::names::Words;
use crate::lower::{Entry, TokenSource, Type};

/// A public function, and what it does inside the anonymous constant.
pub(super) struct Function<'a> {
    pub entry: &'a Entry,
    pub name: Ident,
    pub docs: Vec<String>,
    /// The name and the type of its first parameter.
    pub input: (TokenStream, TokenStream),
    /// Whether it has the grammar's generics and its context.
    pub runs_actions: bool,
    pub result: TokenStream,
    pub body: TokenStream,
    /// What it needs of the runtime.
    pub feature: Option<&'static str>,
}

impl Emitter<'_> {
    /// `users` is what holds the user's code, `ours` the rest, and `tables` the type and the value of `__TABLES`.
    ///
    /// In a file ours comes first, so that rustc can reuse its work on it when the length of an action changes.
    pub(super) fn around(
        &self,
        users: &TokenStream,
        ours: &TokenStream,
        tables: &TokenStream,
        views: Option<TokenStream>,
    ) -> TokenStream {
        let (allow, levels) = (self.host.lints.ours(), self.host.lints.users());
        let uses = self.job.checked.declarations.uses.iter();
        let may_be_unused = self.host.lints.imports();
        // A macro that one macro imports is ambiguous in the expansion of another, so these stay out of any.
        let uses = uses.map(|item| match self.route {
            Route::File(_) => self.item_from(item.place, Linting::On, &may_be_unused, &item.tokens),
            _ => may_be_unused.clone().into_iter().chain(self.tokens(item.tokens.clone())).collect(),
        });
        let entries = self.program.entries.iter().enumerate();
        let functions: Vec<Function<'_>> =
            entries.flat_map(|(index, entry)| self.functions(index, entry)).collect();
        let methods = functions.iter().map(|function| self.definition(function, &function.body));
        if let Route::Derive(name, visibility) = &self.route {
            let snake = Words::of_name(name.to_string().trim_start_matches("r#")).snake();
            let (module, tree) = (format_ident!("__{snake}_grammar"), format_ident!("{snake}_tree"));
            let export = views.as_ref().map(|_| quote!(#allow #visibility use #module::tree as #tree;));
            return quote! {
                #allow mod #module { pub static __TABLES: #tables; #views }
                #export #levels const _: () = {
                    #(#uses)*
                    #users
                    #allow const _: () = { use #module::__TABLES; #ours impl #name { #(#methods)* } };
                };
            };
        }
        // A second grammar in the module makes rustc say that this name is defined twice.
        let holder = quote!(__OnlyOneGrammarInAModule);
        let public = functions.iter().map(|function| {
            let (name, input) = (&function.name, &function.input.0);
            let turbofish = self.generics.turbofish().filter(|_| function.runs_actions);
            let context =
                self.program.context.as_ref().filter(|_| function.runs_actions).map(|_| quote!(context_));
            self.definition(function, &quote!(#holder::#name #turbofish(#input, #context)))
        });
        let data = match (&self.route, &views) {
            // The views reach the tables through `super`, which passes over a function's body.
            (Route::Inline, Some(_)) => quote! {
                #allow mod __grammar { pub static __TABLES: #tables; #views }
                #allow pub use __grammar::tree;
                use __grammar::__TABLES;
            },
            _ => quote!(#views #allow static __TABLES: #tables;),
        };
        let public = self.unlinted(&quote!(#(#public)* #allow struct #holder; #data));
        let ours = self.unlinted(&quote!(#allow const _: () = { impl #holder { #(#methods)* } #ours };));
        quote!(#(#uses)* #public #levels const _: () = { #ours #users };)
    }

    fn definition(&self, function: &Function<'_>, body: &TokenStream) -> TokenStream {
        let Function { entry, name, docs, input: (input, input_type), runs_actions, result, feature, .. } =
            function;
        let (generics, bounds) = if *runs_actions {
            (self.generics.parameters(), Some(self.bounds()))
        } else {
            (quote!('src), None)
        };
        let context = self.program.context.as_ref().filter(|_| *runs_actions).map(|(_, it)| self.spelled(it));
        let (context, allow) = (context.map(|it| quote!(context_: &mut #it)), self.host.lints.ours());
        let restriction = entry.restriction.as_ref().map(|code| self.tokens(code.to_stream()));
        let mut item = quote!(pub #restriction fn #name<#generics>(#input: #input_type, #context) -> #result #bounds { #body });
        if let Type::Written(index, _) = self.program.rules[entry.rule].value_type
            && !self.borrows_only_text()
        {
            item = self.expression_from(self.program.types.definitions[index].place, item);
        }
        let item = quote!(#(#[doc = #docs])* #allow #item);
        feature.map_or_else(|| item.clone(), |feature| self.needs_feature(feature, &item))
    }

    /// If so, a lifetime that an entry's type hides, as `Cow<str>` does, is the text's. If not, rustc asks for it.
    pub(super) fn borrows_only_text(&self) -> bool {
        self.program.context.is_none() && matches!(self.vocabulary.source, TokenSource::Text(_))
    }

    /// A type as the user wrote it: the aliases are hidden from the signatures that users read.
    pub(super) fn spelled(&self, value_type: &Type) -> TokenStream {
        let text = self.text_type();
        match value_type {
            Type::Written(index, _) if self.program.types.definitions[*index].alias.is_some() => {
                self.tokens(self.program.types.definitions[*index].tokens.clone())
            }
            Type::Text => quote!(&'src #text),
            _ => self.tokens(quote!(#value_type)),
        }
    }

    /// What callers get for a faulty input.
    pub(super) fn error_type(&self) -> TokenStream {
        let (runtime, written) =
            (&self.host.runtime, self.program.error_type.as_ref().map(|it| self.spelled(it)));
        written.map_or(quote!(#runtime::Error), |written| quote!(#runtime::ParseError<#written>))
    }

    /// The parameter that is the whole input.
    pub(super) fn input(&self) -> (TokenStream, TokenStream) {
        let TokenSource::Outside { token_type, .. } = &self.vocabulary.source else {
            return (quote!(text_), self.spelled(&Type::Text));
        };
        let (runtime, token_type) = (&self.host.runtime, self.spelled(token_type));
        let item = match self.program.error_type.as_ref().map(|it| self.spelled(it)) {
            Some(error) => quote!(#runtime::FallibleToken<#token_type, #error>),
            None => quote!(#runtime::SpannedToken<#token_type>),
        };
        (quote!(tokens_), quote!(impl ::core::iter::IntoIterator<Item = impl #item>))
    }
}
