//! The shape of the enum that `#[derive(Lexer)]` is given.

use proc_macro2::{Delimiter, Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Generics};

use super::error;
use super::names::Names;
use crate::diagnostic::source::Place;
use crate::read::input::{Input, Name, Parsed};
use crate::read::token::{Kind, Token, from_stream};

pub struct Enum {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub generics: Generics,
    pub variants: Vec<Variant>,
    variant_names: Names,
}

pub struct Attribute {
    pub name: Name,
    /// What follows the name.
    rest: Vec<Token>,
    pub whole: TokenStream,
}

pub struct Variant {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub fields: Fields,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fields {
    None,
    One,
    /// Named fields, several, or empty parentheses: only a callback can make such a token.
    Other,
}

impl From<&Ident> for Name {
    fn from(name: &Ident) -> Self {
        Self { text: name.unraw().to_string(), place: Place::Tokens(name.span()) }
    }
}

pub fn read_item(input: TokenStream) -> Parsed<DeriveInput> {
    // syn recurses on brackets, and this refuses those that nest too deeply.
    from_stream(input.clone(), 0)?;
    Ok(syn::parse2(input).map_err(|fault| error(Place::Tokens(fault.span()), fault.to_string()))?)
}

impl Enum {
    pub fn read(input: TokenStream) -> Parsed<Self> {
        let DeriveInput { attrs, ident: name, generics, data, .. } = read_item(input)?;
        let written = match data {
            Data::Enum(data) => Ok(data.variants),
            Data::Struct(data) => Err(data.struct_token.span),
            Data::Union(data) => Err(data.union_token.span),
        };
        let written = written.map_err(|keyword| {
            error(Place::Tokens(keyword), "`Lexer` can only be derived for an enum")
                .help("write one variant for each kind of token")
        })?;
        let (mut variants, mut variant_names) = (Vec::new(), Names::default());
        for syn::Variant { attrs, ident, fields, .. } in written {
            let Name { text, place } = Name::from(&ident);
            variant_names.add(text);
            if variant_names.in_order.len() == variants.len() {
                return Err(error(place, format!("`{name}` has two variants `{ident}`")).into());
            }
            let fields = match fields {
                syn::Fields::Unit => Fields::None,
                syn::Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Fields::One,
                _ => Fields::Other,
            };
            variants.push(Variant { attributes: Attribute::all(&attrs)?, name: ident, fields });
        }
        Ok(Self { attributes: Attribute::all(&attrs)?, name, generics, variants, variant_names })
    }

    /// The index of the variant that an attribute names.
    pub fn variant_named(&self, name: &Name) -> Parsed<usize> {
        self.variant_names
            .number(name, &|| error(name.place, format!("`{}` has no variant `{name}`", self.name)))
    }
}

impl Attribute {
    /// Those with a name of one word, but for documentation.
    pub fn all(written: &[syn::Attribute]) -> Parsed<Vec<Self>> {
        let mut attributes = Vec::new();
        for attribute in written {
            let Some(name) = attribute.path().get_ident().filter(|&name| name != "doc") else { continue };
            let mut rest = from_stream(attribute.meta.to_token_stream().into_iter().skip(1).collect(), 0)?;
            // Printing a list gives both of its brackets the span of the whole.
            if let (syn::Meta::List(list), [Token { kind: Kind::Group(group), .. }]) =
                (&attribute.meta, &mut rest[..])
            {
                group.close = Place::Tokens(list.delimiter.span().close());
            }
            attributes.push(Self { name: name.into(), rest, whole: attribute.to_token_stream() });
        }
        Ok(attributes)
    }

    pub fn rest(&self) -> Input<'_> {
        Input::new(&self.rest, self.name.place)
    }

    /// What is inside its parentheses.
    pub fn arguments(&self, example: &str) -> Parsed<Input<'_>> {
        let missing = || error(self.name.place, format!("expected `#[{}({example})]`", self.name)).into();
        self.rest().eat_group(Delimiter::Parenthesis).ok_or_else(missing)
    }
}
