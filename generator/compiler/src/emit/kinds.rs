//! How code refers to the kinds of tokens.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::fragments::number;

/// By name in a file that people read. Numbers, the default, are quicker to compile.
#[derive(Clone, Debug, Default)]
pub struct Kinds {
    pub names: Vec<Ident>,
}

impl Kinds {
    pub fn one(&self, kind: usize) -> TokenStream {
        let plain = number(kind);
        self.names.get(kind).map_or(quote!(#plain), |name| quote!(__kind::#name))
    }

    /// A pattern. It has no range, as rustc makes jump tables only of single values.
    pub fn any_of(&self, kinds: impl IntoIterator<Item = usize>) -> TokenStream {
        let kinds = kinds.into_iter().map(|kind| self.one(kind));
        quote!(#(#kinds)|*)
    }

    /// Defines the module `__kind`.
    pub fn module(&self) -> TokenStream {
        let (names, numbers) = (&self.names, (0..self.names.len()).map(number));
        quote!(pub mod __kind { #(pub const #names: u16 = #numbers;)* })
    }
}
