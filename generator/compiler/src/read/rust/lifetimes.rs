//! Makes a type borrow from the input.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Lifetime, Type};

use crate::read::Code;

/// Which lifetimes of a type are the input's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lifetimes {
    /// `'_`, and those left out after `&`.
    Elided,
    All,
}

pub fn lifetime(name: &str) -> Lifetime {
    Lifetime::new(&format!("'{name}"), Span::call_site())
}

/// The type with `source` for those lifetimes. What syn cannot read is left for rustc to judge.
pub fn with_lifetimes(code: &Code, source: &Lifetime, which: Lifetimes) -> TokenStream {
    let Ok(Ok(mut parsed)) = code.parse::<Type>() else { return code.to_stream() };
    Rewriter { source, which }.visit_type_mut(&mut parsed);
    parsed.into_token_stream()
}

struct Rewriter<'a> {
    source: &'a Lifetime,
    which: Lifetimes,
}

impl VisitMut for Rewriter<'_> {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" || self.which == Lifetimes::All {
            *lifetime = self.source.clone();
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        reference.lifetime.get_or_insert_with(|| self.source.clone());
        visit_mut::visit_type_reference_mut(self, reference);
    }

    // Function types and expressions have their own rules of elision.
    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}
    fn visit_parenthesized_generic_arguments_mut(&mut self, _: &mut syn::ParenthesizedGenericArguments) {}
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
