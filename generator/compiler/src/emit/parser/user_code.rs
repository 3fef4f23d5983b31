//! Puts the user's code into ours, so that rustc's errors in it lead back to the grammar.
//!
//! In `grammar!` the tokens keep their spans. In a file, each line ends with a comment that gives its
//! place, and rustc quotes the whole line. A derive can do neither, so it defines each piece through a
//! macro that is named after its place, which rustc names as the origin of the error.

use proc_macro2::{Ident, TokenStream};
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
            Route::Derive(..) => rust::one_module_up(&rust::with_raw_gen(code)).to_stream(),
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

    /// Items that lints pass over, although the user's types and patterns may be in them.
    pub(super) fn unlinted(&self, items: &TokenStream) -> TokenStream {
        let runtime = &self.host.runtime;
        match self.route {
            Route::File(_) => {
                let first = format!("{}::__generated! {{ __generated", runtime.to_string().replace(' ', ""));
                self.splices.between(first, items, "}".to_owned())
            }
            Route::Inline => quote!(#runtime::__generated! { __generated #items }),
            // All that a derive writes is its own.
            Route::Derive(..) => items.clone(),
        }
    }

    /// An item, without attributes, that comes from this place.
    pub(super) fn item_from(
        &self,
        place: Place,
        linting: Linting,
        attributes: &TokenStream,
        item: &TokenStream,
    ) -> TokenStream {
        let runtime = &self.host.runtime;
        match (&self.route, self.macro_name(place, item), linting) {
            (Route::File(_), ..) => {
                let origin = self.splices.origin(place);
                quote!(#attributes #origin #item)
            }
            (_, Some(name), Linting::On) => {
                quote!(macro_rules! #name { () => { #attributes #item } } #name!();)
            }
            (_, Some(name), Linting::Off) => quote!(#runtime::__generated! { #name #attributes #item }),
            _ => quote!(#attributes #item),
        }
    }

    /// The name of a macro that says where an item comes from, if the item can be its body.
    fn macro_name(&self, place: Place, item: &TokenStream) -> Option<Ident> {
        let Place::File { file, start, .. } = place else { return None };
        if matches!(self.route, Route::File(_)) || Code::from_stream(item.clone())?.has_punct('$') {
            return None;
        }
        let file = self.job.sources.file(file);
        let name = file.name.rsplit(['/', '\\']).next().unwrap_or_default();
        let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let prefix = if name.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "_" };
        Some(format_ident!("{prefix}{name}_line_{}", file.line(start)))
    }
}

/// Whether an item is the user's to mend. One that is not must also go through [`Emitter::unlinted`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Linting {
    On,
    Off,
}
