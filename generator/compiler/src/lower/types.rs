//! The Rust types of values.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use crate::diagnostic::source::Place;
use crate::read::{Code, rust};

/// As tokens, it uses names that the generated code declares.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Unit,
    /// `&'src str`
    Text,
    /// A token that has not been turned into its value yet.
    Lexeme,
    /// An index into [`Program::types`](super::Program::types).
    Written(usize),
    Option(Box<Type>),
    List(Box<Type>),
    Tuple(Vec<Type>),
}

/// A type that the user wrote. It gets an alias, so that rustc reports a fault in it once.
#[derive(Clone, Debug)]
pub struct TypeDefinition {
    pub tokens: TokenStream,
    pub place: Place,
}

impl Type {
    /// No parts make `()`, and one part is itself.
    pub fn tuple(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            0 => Self::Unit,
            1 => parts.remove(0),
            _ => Self::Tuple(parts),
        }
    }

    /// Whether rustc could find the two equal. A written type may be an alias of anything.
    pub(super) fn may_equal(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Written(_), _) | (_, Self::Written(_)) => true,
            (Self::Option(a), Self::Option(b)) | (Self::List(a), Self::List(b)) => a.may_equal(b),
            (Self::Tuple(a), Self::Tuple(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.may_equal(b))
            }
            _ => self == other,
        }
    }
}

impl ToTokens for Type {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Unit => quote!(()),
            Self::Text => quote!(&'src str),
            Self::Lexeme => quote!(__Token<'src>),
            Self::Written(index) => {
                let alias = format_ident!("__Type{index}");
                quote!(#alias<'src>)
            }
            Self::Option(inner) => quote!(__Option<#inner>),
            Self::List(item) => quote!(__Vec<#item>),
            Self::Tuple(parts) => quote!((#(#parts),*)),
        });
    }
}

#[derive(Debug, Default)]
pub(super) struct Types {
    pub definitions: Vec<TypeDefinition>,
    spellings: std::collections::HashMap<String, usize>,
}

impl Types {
    /// `arguments` gives the types that the parameters of a rule stand for.
    pub fn written(&mut self, code: &Code, arguments: &[(&str, Type)]) -> Type {
        let source = rust::lifetime("src");
        let tokens =
            rust::with_lifetimes(&rust::substitute(code, arguments), &source, rust::Lifetimes::Elided);
        let spelling = tokens.to_string().replace(' ', "");
        match spelling.as_str() {
            "()" => return Type::Unit,
            "&'srcstr" => return Type::Text,
            _ => {}
        }
        Type::Written(*self.spellings.entry(spelling).or_insert_with(|| {
            self.definitions.push(TypeDefinition { tokens, place: code.place() });
            self.definitions.len() - 1
        }))
    }
}
