//! What `#[derive(Parser)]` is given: `#[grammar = "path"] pub struct Name;`.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use super::error;
use super::item::{Attribute, read_item};
use crate::diagnostic::source::Place;
use crate::read::input::Parsed;

pub struct ParserItem {
    pub name: Ident,
    pub visibility: TokenStream,
    pub path: String,
    /// Where the path is written.
    pub place: Place,
}

impl ParserItem {
    pub fn read(input: TokenStream) -> Parsed<Self> {
        let item = read_item(input)?;
        if let Some(open) = item.generics.lt_token {
            return Err(error(Place::Tokens(open.span), "a parser's type cannot be generic").into());
        }
        let mut grammar = None;
        for attribute in Attribute::all(&item.attrs)?.iter().filter(|it| it.name.text == "grammar") {
            let written = attribute.rest().value().and_then(|value| value.string("a path"));
            let (path, place) =
                written.map_err(|_| error(attribute.name.place, "expected `#[grammar = \"path\"]`"))?;
            if grammar.replace((path, place)).is_some() {
                return Err(error(place, "a parser has one grammar file, which may `import` others").into());
            }
        }
        let Some((path, place)) = grammar else {
            let message = "add `#[grammar = \"src/name.gram\"]`, with a path relative to Cargo.toml";
            return Err(error(Place::Tokens(item.ident.span()), message).into());
        };
        Ok(Self { name: item.ident, visibility: item.vis.into_token_stream(), path, place })
    }
}
