//! Puts the user's code into ours, so that rustc's errors in it lead back to the grammar.
//!
//! In `grammar!` the tokens keep their spans. In a file, each line ends with a comment that gives its
//! place, and rustc quotes the whole line. A derive can do neither, so it defines each piece through a
//! macro that is named after its place, which rustc names as the origin of the error.

use crate::template::{ToTokens, format_ident, quote};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use super::{Emitter, Route};
use crate::source::Place;
use crate::syntax::Code;

/// What the printer puts in place of the identifier `__splice<i>`.
pub enum Splice {
    Code(Code),
    /// Nothing but the comment at the end of the line.
    Origin(Place),
}

pub const SPLICE_PREFIX: &str = "__splice";

impl Emitter<'_> {
    fn splice(&self, splice: Splice) -> TokenStream {
        let mut splices = self.splices.borrow_mut();
        splices.push(splice);
        format_ident!("{SPLICE_PREFIX}{}", splices.len() - 1).to_token_stream()
    }

    /// An expression, a pattern or an item.
    pub(super) fn code(&self, code: &Code) -> TokenStream {
        match self.route {
            Route::File => self.splice(Splice::Code(code.clone())),
            _ => self.tokens(code.to_stream()),
        }
    }

    /// Tokens that the user wrote, with no comment of their own.
    pub(super) fn tokens(&self, tokens: TokenStream) -> TokenStream {
        match self.route {
            Route::Derive(..) => one_module_up(tokens),
            _ => tokens,
        }
    }

    /// An expression of ours that stands for something at this place.
    pub(super) fn expression_from(&self, place: Place, expression: TokenStream) -> TokenStream {
        match self.route {
            Route::File => self.splice(Splice::Origin(place)).into_iter().chain(expression).collect(),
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
            (Route::File, _) => {
                let origin = self.splice(Splice::Origin(place));
                quote!(#attributes #origin #item)
            }
            (_, Place::File { file, start, .. }) if !has_dollar(item.clone()) => {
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

fn has_dollar(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Group(group) => has_dollar(group.stream()),
        TokenTree::Punct(punct) => punct.as_char() == '$',
        _ => false,
    })
}

/// A derive has no module of its own, so the module around its type stands for `super`.
fn one_module_up(tokens: TokenStream) -> TokenStream {
    let mut path_has_super = false;
    let rewrite = |tree: TokenTree| {
        let is_super = matches!(&tree, TokenTree::Ident(word) if word == "super");
        let is_first = is_super && !path_has_super;
        path_has_super =
            is_super || (path_has_super && matches!(&tree, TokenTree::Punct(it) if it.as_char() == ':'));
        match tree {
            TokenTree::Group(group) => Group::new(group.delimiter(), one_module_up(group.stream())).into(),
            _ if is_first => Ident::new("self", tree.span()).into(),
            _ => tree,
        }
    };
    tokens.into_iter().map(rewrite).collect()
}
