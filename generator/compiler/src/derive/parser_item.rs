//! What `#[derive(Parser)]` is given: `#[grammar = "path"] pub struct Name;`.

use proc_macro2::{Span, TokenStream};

use super::cursor::{Cursor, Read};
use super::item::{Attribute, Head};
use super::{error, pattern};
use crate::emit::Route;
use crate::string_literal::StringLiteral;

pub struct ParserItem {
    pub route: Route,
    pub path: String,
    /// Where the path is written.
    pub span: Span,
}

impl ParserItem {
    pub fn read(input: TokenStream) -> Read<Self> {
        let mut input = Cursor::new(input, Span::call_site());
        let Head { attributes, visibility, name, .. } = Head::read(&mut input)?;
        if input.is_at('<') {
            return Err(error(input.span(), "a parser's type cannot be generic"));
        }
        let mut grammar = None;
        for Attribute { name, mut rest } in attributes {
            if name != "grammar" {
                continue;
            }
            let (has_value, span) = (rest.eat('='), rest.span());
            let (true, Ok((StringLiteral::Text(path), _))) = (has_value, pattern::string(&mut rest)) else {
                return Err(error(name.span(), "expected `#[grammar = \"path\"]`"));
            };
            if grammar.replace((path, span)).is_some() {
                return Err(error(span, "a parser has one grammar file, which may `import` others"));
            }
        }
        let Some((path, span)) = grammar else {
            let message = "add `#[grammar = \"src/name.gram\"]`, with a path relative to Cargo.toml";
            return Err(error(name.span(), message));
        };
        Ok(Self { route: Route::Derive(name, visibility), path, span })
    }
}
