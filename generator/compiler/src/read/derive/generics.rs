//! The header of the generated `impl`s, and the names that attributes may use inside them.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

use super::error;
use super::item::Enum;
use super::options::{Options, SourceLifetime};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::read::Code;
use crate::read::input::{Name, Parsed};
use crate::read::rust::{self, Lifetimes};

/// What attributes call the input's lifetime, whatever the enum calls it.
const SOURCE_LIFETIME: &str = "s";

pub struct Header {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// What stands in `impl<…>`.
    pub parameters: Vec<TokenStream>,
    /// The enum with its arguments.
    pub token_type: TokenStream,
    pub bounds: TokenStream,
    /// The input's.
    pub lifetime: Lifetime,
    /// Whether the enum has no `'s`, which is then free to mean the input's lifetime.
    has_alias: bool,
}

impl Header {
    /// Gives nothing if the enum's parameters are not settled, and says why.
    pub fn new(
        item: &Enum,
        options: &Options,
        runtime: TokenStream,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let reported = diagnostics.len();
        let lifetimes: Vec<&Lifetime> = item.generics.lifetimes().map(|it| &it.lifetime).collect();
        let lifetime = source_lifetime(&lifetimes, options).unwrap_or_else(|fault| {
            diagnostics.push(*fault);
            rust::lifetime(SOURCE_LIFETIME)
        });
        for (name, _) in &options.types {
            if !item.generics.type_params().any(|parameter| parameter.ident == name.text) {
                diagnostics
                    .push(error(name.place, format!("`{}` has no type parameter `{name}`", item.name)));
            }
        }
        let mut header = Self {
            runtime,
            parameters: Vec::from_iter((!lifetimes.contains(&&lifetime)).then(|| lifetime.to_token_stream())),
            token_type: TokenStream::new(),
            // Bounds on type parameters hold of the types that replace them, or rustc says so.
            bounds: item
                .generics
                .where_clause
                .as_ref()
                .filter(|_| options.types.is_empty())
                .into_token_stream(),
            has_alias: !lifetimes.iter().any(|it| it.ident == SOURCE_LIFETIME),
            lifetime,
        };
        let mut arguments = Vec::new();
        for parameter in &item.generics.params {
            match parameter {
                GenericParam::Lifetime(parameter) => {
                    header.parameters.push(parameter.to_token_stream());
                    arguments.push(parameter.lifetime.to_token_stream());
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    header.parameters.push(quote!(const #ident: #ty));
                    arguments.push(ident.to_token_stream());
                }
                GenericParam::Type(parameter) => {
                    let concrete = header.concrete_type(&(&parameter.ident).into(), options);
                    arguments.extend(concrete.map_err(|fault| diagnostics.push(*fault)));
                }
            }
        }
        let name = &item.name;
        header.token_type = quote!(#name<#(#arguments),*>);
        (diagnostics.len() == reported).then_some(header)
    }

    fn concrete_type(&self, name: &Name, options: &Options) -> Parsed<TokenStream> {
        let Some((_, concrete)) = options.types.iter().find(|(known, _)| known.text == name.text) else {
            let fault = error(name.place, format!("the lexer needs a type for `{name}`"));
            return Err(fault.help(format!("add `#[lexer(type {name} = …)]` to the enum")).into());
        };
        Ok(match options.lifetime {
            Some(_) => self.adopt(concrete),
            None => rust::with_lifetimes(concrete, &self.lifetime, Lifetimes::All),
        })
    }

    /// Code from an attribute, in which `'s` is the input's lifetime and `logos::` is the runtime.
    pub fn adopt(&self, code: &Code) -> TokenStream {
        let code = rust::rename_root(code, "logos", &self.runtime);
        if self.has_alias { rust::rename_lifetime(&code, SOURCE_LIFETIME, &self.lifetime) } else { code }
            .to_stream()
    }
}

fn source_lifetime(lifetimes: &[&Lifetime], options: &Options) -> Parsed<Lifetime> {
    let named = |name: &str| lifetimes.iter().find(|it| it.ident == name).map(|&it| it.clone());
    match (&options.lifetime, lifetimes) {
        (Some(SourceLifetime::Parameter(name)), _) => named(&name.text)
            .ok_or_else(|| error(name.place, format!("the enum has no lifetime `'{name}`")).into()),
        (None, [only]) => Ok((*only).clone()),
        (None, [first, second, ..]) => {
            let fault =
                error(Place::Tokens(second.ident.span()), "which lifetime is the input's is not clear");
            Err(fault
                .help(format!("add `#[lexer(lifetime = {first})]`, or `lifetime = none`, to the enum"))
                .into())
        }
        _ => {
            let mut name = SOURCE_LIFETIME.to_owned();
            while named(&name).is_some() {
                name.push('_');
            }
            Ok(rust::lifetime(&name))
        }
    }
}
