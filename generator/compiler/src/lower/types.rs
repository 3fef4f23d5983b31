//! The Rust types of values.

use crate::template::{ToTokens, format_ident, quote};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::source::Place;
use crate::syntax::Code;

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
    fn to_token_stream(&self) -> TokenStream {
        match self {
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
        }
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
        let tokens = with_lifetimes(substitute(code.to_stream(), arguments));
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

fn regroup(group: &Group, stream: TokenStream) -> TokenTree {
    let mut rebuilt = Group::new(group.delimiter(), stream);
    rebuilt.set_span(group.span());
    rebuilt.into()
}

fn is_punct(tree: Option<&TokenTree>, wanted: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

/// Replaces the parameters of a rule, except as a field or a later part of a path.
pub fn substitute(stream: TokenStream, arguments: &[(&str, Type)]) -> TokenStream {
    let trees: Vec<TokenTree> = stream.into_iter().collect();
    let is_path_separator = |at: usize| is_punct(trees.get(at), ':') && is_punct(trees.get(at + 1), ':');
    let mut output = TokenStream::new();
    for (at, tree) in trees.iter().enumerate() {
        let before = |distance: usize| at.checked_sub(distance).unwrap_or(trees.len());
        let is_field = is_punct(trees.get(before(1)), '.') && !is_punct(trees.get(before(2)), '.');
        let argument = match tree {
            TokenTree::Ident(word) if !is_field && !is_path_separator(before(2)) => {
                arguments.iter().find(|(name, _)| word == name)
            }
            _ => None,
        };
        match (argument, tree) {
            (Some((_, argument)), _) if is_path_separator(at + 1) => output.extend(quote!(<#argument>)),
            (Some((_, argument)), _) => output.extend(argument.to_token_stream()),
            (None, TokenTree::Group(group)) => {
                output.extend([regroup(group, substitute(group.stream(), arguments))])
            }
            (None, _) => output.extend([tree.clone()]),
        }
    }
    output
}

/// Writes `'src` for each elided lifetime, except among the parameters of a function type.
fn with_lifetimes(stream: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = stream.into_iter().collect();
    let mut output: Vec<TokenTree> = Vec::new();
    for (at, tree) in trees.iter().enumerate() {
        let after_word = matches!(output.last(), Some(TokenTree::Ident(word)) if word.to_string().to_lowercase().starts_with("fn"));
        match tree {
            TokenTree::Group(group) if !(after_word && group.delimiter() == Delimiter::Parenthesis) => {
                output.push(regroup(group, with_lifetimes(group.stream())));
            }
            TokenTree::Ident(word) if word == "_" && is_punct(output.last(), '\'') => {
                output.extend(quote!(src))
            }
            _ if is_punct(Some(tree), '&') && !is_punct(trees.get(at + 1), '\'') => {
                output.extend(quote!(&'src))
            }
            _ => output.push(tree.clone()),
        }
    }
    output.into_iter().collect()
}
