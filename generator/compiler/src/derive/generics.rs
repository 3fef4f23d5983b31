//! The header of the generated `impl`s, and the names that attributes may use inside them.

use crate::template::{ToTokens, quote};
use proc_macro2::{Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

use super::cursor::is_mark;
use super::error;
use super::item::{Enum, ParameterKind};
use super::options::{Options, SourceLifetime};
use crate::diagnostic::Diagnostic;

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
    source_lifetime: Ident,
    /// Whether the enum has no `'s`, which is then free to mean the input's lifetime.
    has_alias: bool,
}

impl Header {
    /// Gives nothing if the enum's parameters are not settled, and says why.
    pub fn new(item: &Enum, options: &Options, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let reported = diagnostics.len();
        let of_kind = |kind| item.parameters.iter().filter(move |parameter| parameter.kind == kind);
        let lifetimes: Vec<_> = of_kind(ParameterKind::Lifetime).map(|parameter| &parameter.name).collect();
        let source_lifetime = source_lifetime(&lifetimes, options).unwrap_or_else(|fault| {
            diagnostics.push(fault);
            Ident::new(SOURCE_LIFETIME, Span::call_site())
        });
        for (name, _) in &options.types {
            if !of_kind(ParameterKind::Type).any(|parameter| parameter.name == *name) {
                diagnostics
                    .push(error(name.span(), format!("`{}` has no type parameter `{name}`", item.name)));
            }
        }

        let mut header = Self {
            runtime: options.runtime.clone().unwrap_or_else(crate::runtime_path::find),
            parameters: Vec::new(),
            token_type: TokenStream::new(),
            bounds: TokenStream::new(),
            has_alias: !lifetimes.iter().any(|name| *name == SOURCE_LIFETIME),
            source_lifetime,
        };
        if !lifetimes.contains(&&header.source_lifetime) {
            header.parameters.push(header.lifetime());
        }
        let mut arguments = Vec::new();
        for parameter in &item.parameters {
            let name = &parameter.name;
            if parameter.kind != ParameterKind::Type {
                header.parameters.push(parameter.declaration.clone());
                let is_lifetime = parameter.kind == ParameterKind::Lifetime;
                arguments.push(if is_lifetime { lifetime(name) } else { name.to_token_stream() });
            } else if let Some((_, concrete)) = options.types.iter().find(|(known, _)| known == name) {
                arguments.push(match options.lifetime {
                    Some(_) => header.adopt(concrete),
                    None => header.borrowing_from_source(concrete.clone()),
                });
            } else {
                diagnostics.push(
                    error(name.span(), format!("the lexer needs a type for `{name}`"))
                        .help(format!("add `#[lexer(type {name} = …)]` to the enum")),
                );
            }
        }
        // Bounds on type parameters hold of the types that replace them, or rustc says so.
        if options.types.is_empty() {
            header.bounds = item.bounds.clone();
        }
        let name = &item.name;
        header.token_type = quote!(#name<#(#arguments),*>);
        (diagnostics.len() == reported).then_some(header)
    }

    /// The input's lifetime.
    pub fn lifetime(&self) -> TokenStream {
        lifetime(&self.source_lifetime)
    }

    /// Code from an attribute, in which `'s` is the input's lifetime and `logos::` is the runtime.
    pub fn adopt(&self, code: &TokenStream) -> TokenStream {
        let tokens: Vec<_> = code.clone().into_iter().collect();
        let has = |at: usize, mark| tokens.get(at).is_some_and(|token| is_mark(token, mark));
        let has_separator = |at: usize| has(at, ':') && has(at.wrapping_add(1), ':');
        let adopt = |(at, token): (usize, &TokenTree)| match token {
            TokenTree::Group(group) => regroup(group, self.adopt(&group.stream())),
            TokenTree::Ident(name)
                if self.has_alias && name == SOURCE_LIFETIME && has(at.wrapping_sub(1), '\'') =>
            {
                self.source_lifetime.to_token_stream()
            }
            TokenTree::Ident(name)
                if name == "logos" && has_separator(at + 1) && !has_separator(at.wrapping_sub(2)) =>
            {
                self.runtime.clone()
            }
            _ => token.to_token_stream(),
        };
        tokens.iter().enumerate().map(adopt).collect()
    }

    /// A type whose lifetimes, written or left out of a `&`, are all the input's.
    fn borrowing_from_source(&self, concrete: TokenStream) -> TokenStream {
        let mut result = TokenStream::new();
        let mut tokens = concrete.into_iter().peekable();
        while let Some(token) = tokens.next() {
            if let TokenTree::Group(group) = &token {
                result.extend(regroup(group, self.borrowing_from_source(group.stream())));
            } else if is_mark(&token, '\'') {
                tokens.next();
                result.extend(self.lifetime());
            } else if is_mark(&token, '&') && !tokens.peek().is_some_and(|next| is_mark(next, '\'')) {
                result.extend([token.into(), self.lifetime()]);
            } else {
                result.extend([token]);
            }
        }
        result
    }
}

fn source_lifetime(lifetimes: &[&Ident], options: &Options) -> Result<Ident, Diagnostic> {
    match (&options.lifetime, lifetimes) {
        (Some(SourceLifetime::Parameter(name)), _) if lifetimes.contains(&name) => Ok(name.clone()),
        (Some(SourceLifetime::Parameter(name)), _) => {
            Err(error(name.span(), format!("the enum has no lifetime `'{name}`")))
        }
        (None, [only]) => Ok((*only).clone()),
        (None, [first, second, ..]) => {
            Err(error(second.span(), "which lifetime is the input's is not clear")
                .help(format!("add `#[lexer(lifetime = '{first})]`, or `lifetime = none`, to the enum")))
        }
        _ => {
            let mut name = SOURCE_LIFETIME.to_owned();
            while lifetimes.iter().any(|taken| *taken == &name) {
                name.push('_');
            }
            Ok(Ident::new(&name, Span::call_site()))
        }
    }
}

fn lifetime(name: &Ident) -> TokenStream {
    let tick = Punct::new('\'', Spacing::Joint);
    quote!(#tick #name)
}

fn regroup(old: &Group, inside: TokenStream) -> TokenStream {
    let mut group = Group::new(old.delimiter(), inside);
    group.set_span(old.span());
    group.to_token_stream()
}
