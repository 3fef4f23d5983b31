//! The shape of the item that a derive is given. rustc has already checked its syntax.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::cursor::{Cursor, Read, is_mark};
use super::error;
use super::names::Names;

/// An item up to its name.
pub struct Head {
    pub attributes: Vec<Attribute>,
    #[cfg_attr(not(feature = "parser"), expect(dead_code, reason = "a lexer adds no item of its own"))]
    pub visibility: TokenStream,
    /// `struct`, `enum` or `union`.
    pub keyword: Ident,
    pub name: Ident,
}

pub struct Enum {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub parameters: Vec<Parameter>,
    /// Its `where` clause, or nothing.
    pub bounds: TokenStream,
    pub variants: Vec<Variant>,
    variant_names: Names,
}

pub struct Attribute {
    pub name: Ident,
    /// What follows the name.
    pub rest: Cursor,
}

pub struct Parameter {
    pub kind: ParameterKind,
    pub name: Ident,
    /// As an `impl` declares it: with its bounds, without its default.
    pub declaration: TokenStream,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ParameterKind {
    Lifetime,
    Type,
    Const,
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

impl Head {
    pub fn read(input: &mut Cursor) -> Read<Self> {
        let attributes = attributes(input);
        let mut visibility = TokenStream::new();
        while input.is_at_word("pub") || matches!(input.peek(), Some(TokenTree::Group(_))) {
            visibility.extend(input.take());
        }
        Ok(Self { attributes, visibility, keyword: input.name("a type")?, name: input.name("its name")? })
    }
}

impl Enum {
    pub fn read(mut input: Cursor) -> Read<Self> {
        let Head { attributes, keyword, name, .. } = Head::read(&mut input)?;
        if keyword != "enum" {
            return Err(error(keyword.span(), "`Lexer` can only be derived for an enum")
                .help("write one variant for each kind of token"));
        }
        let mut parameters = Vec::new();
        if input.eat('<') {
            while !input.eat('>') {
                parameters.push(parameter(&mut input)?);
                input.eat(',');
            }
        }
        let mut bounds: Vec<_> = std::iter::from_fn(|| input.take()).collect();
        let Some(TokenTree::Group(body)) = bounds.pop() else { return Err(input.expected("variants")) };
        let mut body = Cursor::inside(&body);
        let (mut variants, mut variant_names) = (Vec::new(), Names::default());
        while !body.is_done() {
            let variant = variant(&mut body)?;
            variant_names.add(variant.name.to_string());
            if variant_names.in_order.len() == variants.len() {
                return Err(error(
                    variant.name.span(),
                    format!("`{name}` has two variants `{}`", variant.name),
                ));
            }
            variants.push(variant);
            body.eat(',');
        }
        let bounds = bounds.into_iter().collect();
        Ok(Self { attributes, name, parameters, bounds, variants, variant_names })
    }

    /// The index of the variant that an attribute names.
    pub fn variant_named(&self, name: &Ident) -> Read<usize> {
        self.variant_names
            .number(name, &|| error(name.span(), format!("`{}` has no variant `{name}`", self.name)))
    }
}

fn attributes(input: &mut Cursor) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    while input.eat('#') {
        if let Some(mut rest) = input.group(Delimiter::Bracket)
            && let Some(TokenTree::Ident(name)) = rest.take()
            && !rest.is_at(':')
        {
            attributes.push(Attribute { name, rest });
        }
    }
    attributes
}

fn parameter(input: &mut Cursor) -> Read<Parameter> {
    attributes(input);
    let written = input.type_tokens()?;
    let mut head = Cursor::new(written.clone(), input.span());
    let kind = if head.eat('\'') {
        ParameterKind::Lifetime
    } else if head.eat_word("const") {
        ParameterKind::Const
    } else {
        ParameterKind::Type
    };
    let declaration = written.into_iter().take_while(|token| !is_mark(token, '=')).collect();
    Ok(Parameter { kind, name: head.name("a generic parameter")?, declaration })
}

fn variant(input: &mut Cursor) -> Read<Variant> {
    let attributes = attributes(input);
    let name = input.name("a variant")?;
    let fields = match input.group(Delimiter::Parenthesis) {
        Some(mut fields) => {
            let is_one = fields.type_tokens().is_ok() && matches!(fields.end_of_item(), Ok(false));
            if is_one { Fields::One } else { Fields::Other }
        }
        None if input.group(Delimiter::Brace).is_some() => Fields::Other,
        None => Fields::None,
    };
    if input.eat('=') {
        input.expression()?;
    }
    Ok(Variant { attributes, name, fields })
}
