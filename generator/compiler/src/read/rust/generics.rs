//! The generic parameters of a grammar.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{GenericParam, Ident, Lifetime, WhereClause};

/// All bounds are moved to the `where` clause, since type aliases take none.
#[derive(Clone, Default)]
pub struct Generics {
    /// Without `'src`, which every grammar has.
    pub lifetimes: Vec<Lifetime>,
    /// Types and constants.
    pub others: Vec<Parameter>,
    pub predicates: Vec<TokenStream>,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: Ident,
    /// The type of a constant.
    pub constant: Option<TokenStream>,
}

impl std::fmt::Debug for Generics {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {}", self.parameters(), self.where_clause())
    }
}

impl Parse for Generics {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let written: syn::Generics = input.parse()?;
        let mut generics = Self::default();
        for parameter in written.params {
            let (name, bounds) = match parameter {
                GenericParam::Lifetime(parameter) => {
                    generics
                        .lifetimes
                        .extend((parameter.lifetime.ident != "src").then(|| parameter.lifetime.clone()));
                    (parameter.lifetime.into_token_stream(), parameter.bounds.into_token_stream())
                }
                GenericParam::Type(parameter) => {
                    generics.others.push(Parameter { name: parameter.ident.clone(), constant: None });
                    (parameter.ident.into_token_stream(), parameter.bounds.into_token_stream())
                }
                GenericParam::Const(parameter) => {
                    let constant = Some(parameter.ty.into_token_stream());
                    generics.others.push(Parameter { name: parameter.ident, constant });
                    continue;
                }
            };
            generics.predicates.extend((!bounds.is_empty()).then(|| quote!(#name: #bounds)));
        }
        let clause: Option<WhereClause> = input.parse()?;
        generics
            .predicates
            .extend(clause.iter().flat_map(|clause| &clause.predicates).map(ToTokens::to_token_stream));
        Ok(generics)
    }
}

impl Generics {
    pub fn is_empty(&self) -> bool {
        self.lifetimes.is_empty() && self.others.is_empty()
    }

    /// `'src, 'a, T, const N: usize`
    pub fn parameters(&self) -> TokenStream {
        let others = self.others.iter().map(|Parameter { name, constant }| match constant {
            Some(constant) => quote!(const #name: #constant),
            None => quote!(#name),
        });
        let lifetimes = self.lifetimes();
        quote!(#lifetimes #(, #others)*)
    }

    /// `'src, 'a, T, N`
    pub fn arguments(&self) -> TokenStream {
        let (lifetimes, names) = (self.lifetimes(), self.names());
        quote!(#lifetimes #(, #names)*)
    }

    /// `'src, 'a`
    pub fn lifetimes(&self) -> TokenStream {
        let lifetimes = &self.lifetimes;
        quote!('src #(, #lifetimes)*)
    }

    /// Of the types and constants.
    pub fn names(&self) -> impl Iterator<Item = &Ident> {
        self.others.iter().map(|parameter| &parameter.name)
    }

    /// What follows the name of a function in a call.
    pub fn turbofish(&self) -> Option<TokenStream> {
        let names = self.names();
        (!self.others.is_empty()).then(|| quote!(::<#(#names),*>))
    }

    pub fn where_clause(&self) -> TokenStream {
        let predicates = &self.predicates;
        if predicates.is_empty() { TokenStream::new() } else { quote!(where #(#predicates),*) }
    }
}
