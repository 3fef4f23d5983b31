//! Puts the user's code into ours, so that rustc's errors in it lead back to the grammar.
//!
//! In `grammar!` the tokens keep their spans. In a file, each line ends with a comment that gives its
//! place, and rustc quotes the whole line. A derive can do neither, so it defines each piece through a
//! macro that is named after its place, which rustc names as the origin of the error.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Emitter, Route};
use crate::diagnostic::source::Place;
use crate::read::{Code, rust};

impl Emitter<'_> {
    /// An expression or a pattern.
    pub(super) fn code(&self, code: &Code) -> TokenStream {
        match self.route {
            Route::File(_) => self.splices.code(code),
            Route::Inline => code.to_stream(),
            Route::Derive(..) => rust::one_module_up(code).to_stream(),
        }
    }

    /// Tokens that the user wrote, with no comment of their own.
    pub(super) fn tokens(&self, tokens: TokenStream) -> TokenStream {
        match self.route {
            Route::Derive(..) => Code::from_stream(tokens.clone()).map_or(tokens, |code| self.code(&code)),
            _ => tokens,
        }
    }

    /// An expression of ours that stands for something at this place.
    pub(super) fn expression_from(&self, place: Place, expression: TokenStream) -> TokenStream {
        match self.route {
            Route::File(_) => self.splices.origin(place).into_iter().chain(expression).collect(),
            _ => expression,
        }
    }

    /// An item, without attributes, that comes from this place.
    pub(super) fn item_from(
        &self,
        place: Place,
        attributes: &TokenStream,
        item: &TokenStream,
    ) -> TokenStream {
        match (&self.route, place) {
            (Route::File(_), _) => {
                let origin = self.splices.origin(place);
                quote!(#attributes #origin #item)
            }
            (_, Place::File { file, start, .. })
                if !Code::from_stream(item.clone()).is_some_and(|code| code.has_punct('$')) =>
            {
                let file = self.job.sources.file(file);
                let name = file.name.rsplit(['/', '\\']).next().unwrap_or_default();
                let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
                let prefix = if name.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "_" };
                let name = format_ident!("{prefix}{name}_line_{}", file.line(start));
                quote!(macro_rules! #name { () => { #attributes #item } } #name!();)
            }
            _ => quote!(#attributes #item),
        }
    }
}
