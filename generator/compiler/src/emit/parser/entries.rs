//! The functions that users call, and the frame around the rest of the code.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, Route};
use crate::emit::fragments::number;
use crate::lower::{Entry, TokenSource, Type};

/// A public function, and what it does inside the anonymous constant.
struct Function {
    name: Ident,
    docs: Vec<String>,
    /// From the generics to the result.
    signature: TokenStream,
    arguments: TokenStream,
    body: TokenStream,
    needs_tree: bool,
}

fn allow_everything() -> TokenStream {
    quote! {
        #[allow(unused, nonstandard_style, unreachable_pub, private_interfaces, elided_lifetimes_in_paths)]
        #[allow(unused_qualifications, unused_lifetimes, single_use_lifetimes, unused_results, missing_docs)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    }
}

impl Emitter<'_> {
    /// `tables` is the type and the value of the static `__TABLES`.
    pub(super) fn around(
        &self,
        inside: &TokenStream,
        tables: &TokenStream,
        views: Option<TokenStream>,
    ) -> TokenStream {
        let allow = allow_everything();
        let uses = self.job.checked.declarations.uses.iter().map(|item| {
            let attributes = quote!(#[allow(unused_imports, clippy::pedantic)]);
            self.item_from(item.place, &attributes, &self.tokens(item.tokens.clone()))
        });
        let entries = self.program.entries.iter().enumerate();
        let functions: Vec<Function> =
            entries.flat_map(|(index, entry)| self.functions(index, entry)).collect();
        let methods = functions.iter().map(|function| self.definition(function, &function.body));
        if let Route::Derive(name, visibility) = &self.route {
            let snake =
                crate::analysis::tree::names::Words::of_name(name.to_string().trim_start_matches("r#"))
                    .snake();
            let (module, tree) = (format_ident!("__{snake}_grammar"), format_ident!("{snake}_tree"));
            let export = views.as_ref().map(|_| quote!(#allow #visibility use #module::tree as #tree;));
            return quote! {
                #allow
                mod #module { pub static __TABLES: #tables; #views }
                #export
                #allow
                const _: () = { use #module::__TABLES; #(#uses)* #inside impl #name { #(#methods)* } };
            };
        }
        // A second grammar in the module makes rustc say that this name is defined twice.
        let holder = quote!(__OnlyOneGrammarInAModule);
        let public = functions.iter().map(|function| {
            let Function { name, arguments, .. } = function;
            self.definition(function, &quote!(#holder::#name(#arguments)))
        });
        let data = match (&self.route, &views) {
            // The views reach the tables through `super`, which passes over a function's body.
            (Route::Inline, Some(_)) => quote! {
                #allow
                mod __grammar { pub static __TABLES: #tables; #views }
                #allow
                pub use __grammar::tree;
                use __grammar::__TABLES;
            },
            _ => quote!(#views static __TABLES: #tables;),
        };
        quote! {
            #(#uses)*
            #(#public)*
            #allow
            const _: () = { impl #holder { #(#methods)* } #inside };
            struct #holder;
            #data
        }
    }

    fn definition(&self, function: &Function, body: &TokenStream) -> TokenStream {
        let Function { name, docs, signature, .. } = function;
        let allow = allow_everything();
        let item = quote!(#(#[doc = #docs])* #allow pub fn #name #signature { #body });
        if function.needs_tree { self.needs_tree(&item) } else { item }
    }

    /// A type as the user wrote it: the aliases are hidden from the signatures that users read.
    fn spelled(&self, value_type: &Type) -> TokenStream {
        match value_type {
            Type::Written(index) => self.tokens(self.program.types[*index].tokens.clone()),
            _ => quote!(#value_type),
        }
    }

    fn functions(&self, index: usize, entry: &Entry) -> Vec<Function> {
        let (rule, runtime, entry_number) =
            (&self.program.rules[entry.rule], &self.job.runtime, number(index));
        let described =
            |default: String| if entry.docs.is_empty() { vec![default] } else { entry.docs.clone() };
        let mut functions = vec![self.parse(
            index,
            entry,
            described(format!(" Parses the whole input as one `{}`.", rule.name)),
        )];
        functions.extend(entry.has_tree.then(|| Function {
            name: format_ident!("tree_{}", rule.name),
            docs: vec![format!(
                " The lossless tree of a `{}`, whatever the text, and all its errors.",
                rule.name
            )],
            signature: quote!((text: &str) -> (#runtime::Tree<'_>, #runtime::__private::Vec<#runtime::Error>)),
            arguments: quote!(text),
            body: quote!(__TABLES.tree(#entry_number, text, __lexemes(text))),
            needs_tree: true,
        }));
        functions
    }

    fn parse(&self, index: usize, entry: &Entry, docs: Vec<String>) -> Function {
        let (rule, runtime, end) = (&self.program.rules[entry.rule], &self.job.runtime, self.end_kind());
        let (input, input_type, setup, fields, replay) = match &self.vocabulary.source {
            TokenSource::Text(_) => (
                quote!(text),
                quote!(&'src str),
                None,
                quote!(cursor: __Cursor::new(text), text),
                quote!(__Some(text), &mut __lexemes(text)),
            ),
            TokenSource::Outside { token_type, .. } => {
                let token_type = self.spelled(token_type);
                (
                    quote!(tokens),
                    quote!(impl ::core::iter::IntoIterator<Item = impl #runtime::SpannedToken<#token_type>>),
                    Some(quote!(let mut tokens = __rt::classified(tokens, __kind_of, #end);)),
                    quote!(cursor: __rt::OutsideCursor::new(&mut tokens, #end)),
                    quote!(__None, &mut p.cursor.into_lexemes()),
                )
            }
        };
        let context_type = self.program.context.as_ref().map(|(_, it)| self.spelled(it));
        let parameter = context_type.as_ref().map(|it| quote!(, context: &mut #it));
        let (argument, context) = match context_type {
            Some(_) => (Some(quote!(, context)), quote!(context)),
            None => (None, quote!(context: &&())),
        };
        let (result, limit) = (self.spelled(&rule.value_type), self.depth_limit());
        let (function, index) = (format_ident!("__entry{index}"), number(index));
        Function {
            name: format_ident!("parse_{}", rule.name),
            docs,
            signature: quote!(<'src>(#input: #input_type #parameter) -> ::core::result::Result<#result, #runtime::Error>),
            arguments: quote!(#input #argument),
            body: quote! {
                #setup
                let mut p = __Parser { #fields, end: 0, #context, depth: __rt::Depth::new(#limit), stop: __rt::Stop::Syntax };
                match #function(&mut p) {
                    __Some(value) => ::core::result::Result::Ok(value),
                    __None => ::core::result::Result::Err(__TABLES.diagnose(#index, #replay, p.stop)),
                }
            },
            needs_tree: false,
        }
    }
}
