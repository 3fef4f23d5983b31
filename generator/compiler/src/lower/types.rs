//! The Rust types of values.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use crate::diagnostic::source::Place;
use crate::read::gram::ast::{Declarations, ListMaker, Lists};
use crate::read::rust::Generics;
use crate::read::{Code, rust};

/// As tokens, it uses names that the generated code declares.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Unit,
    /// `&'src str`, or `&'src [u8]`.
    Text,
    Span,
    /// A token that has not been turned into its value yet. One from outside is written by the emitter.
    Lexeme,
    /// An index into [`Types::definitions`].
    Written(usize, Spelled),
    Option(Box<Type>),
    /// The type of the items, and that of the list.
    List(Box<Type>, Spelled),
    /// A list of such items that is not whole yet. They wait on a stack.
    Gathering(Box<Type>),
    Tuple(Vec<Type>),
}

/// How generated code writes a type. That follows from the rest of the [`Type`], so all are equal.
#[derive(Clone, Debug)]
pub struct Spelled(TokenStream);

impl PartialEq for Spelled {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Spelled {}

impl Hash for Spelled {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// A type that the user wrote.
#[derive(Clone, Debug)]
pub struct TypeDefinition {
    pub tokens: TokenStream,
    pub place: Place,
    /// With an alias, rustc reports a fault in the type once. An alias would lose the bounds of a parameter, though, and
    /// make a `dyn` static.
    pub alias: Option<proc_macro2::Ident>,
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
            (Self::Written(..), _) | (_, Self::Written(..)) => true,
            (Self::Option(a), Self::Option(b)) | (Self::List(a, _), Self::List(b, _)) => a.may_equal(b),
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
            Self::Text => quote!(&'src __Text),
            Self::Span => quote!(__Span),
            Self::Lexeme => quote!((usize, usize)),
            Self::Written(_, spelled) | Self::List(_, spelled) => spelled.0.clone(),
            Self::Gathering(_) => quote!(__rt::Gathering),
            Self::Option(inner) => quote!(__Option<#inner>),

            Self::Tuple(parts) => quote!((#(#parts),*)),
        });
    }
}

#[derive(Debug)]
pub struct Types {
    pub definitions: Vec<TypeDefinition>,
    pub generics: Generics,
    /// The name of the items' type, and the user's type for a list of them.
    container: Option<(String, Code)>,
    /// Whether a list is made once all its items are known.
    pub gathers: bool,
    is_bytes: bool,
    spellings: HashMap<String, Type>,
}

impl Types {
    pub(super) fn new(declarations: &Declarations) -> Self {
        Self {
            definitions: Vec::new(),
            generics: declarations
                .generics
                .as_ref()
                .map(|(generics, _)| generics.clone())
                .unwrap_or_default(),
            container: declarations
                .lists
                .as_ref()
                .map(|lists| (lists.item.to_string(), lists.list_type.clone())),
            gathers: !matches!(declarations.lists, Some(Lists { maker: ListMaker::Empty(_), .. })),
            is_bytes: declarations.bytes.is_some(),
            spellings: HashMap::new(),
        }
    }

    /// `arguments` gives the types that the parameters of a rule stand for.
    pub(super) fn written(&mut self, code: &Code, arguments: &[(&str, Type)]) -> Type {
        let code = rust::substitute(code, arguments);
        let tokens = borrowing(&code);
        let spelling = tokens.to_string().replace(' ', "");
        match (spelling.as_str(), self.is_bytes) {
            ("()", _) => return Type::Unit,
            ("&'srcstr", false) | ("&'src[u8]", true) => return Type::Text,
            _ => {}
        }
        let define = || {
            let index = self.definitions.len();
            let is_object = code.words().starts_with("dyn ");
            let is_generic = self.generics.names().any(|name| code.mentions(&name.to_string()));
            let alias = (!is_object && !is_generic).then(|| format_ident!("__Type{index}"));
            let lifetimes = self.generics.lifetimes();
            let spelled = match &alias {
                Some(alias) => quote!(#alias<#lifetimes>),
                None if is_object && code.has_punct('+') => quote!((#tokens)),
                None => tokens.clone(),
            };
            self.definitions.push(TypeDefinition { tokens, place: code.place(), alias });
            Type::Written(index, Spelled(spelled))
        };
        self.spellings.entry(spelling).or_insert_with(define).clone()
    }

    pub fn list_of(&self, item: Type) -> Type {
        let spelled = match &self.container {
            Some((name, list)) => borrowing(&rust::substitute(list, &[(name, &item)])),
            None => quote!(__Vec<#item>),
        };
        Type::List(Box::new(item), Spelled(spelled))
    }
}

fn borrowing(code: &Code) -> TokenStream {
    rust::with_lifetimes(code, &rust::lifetime("src"), rust::Lifetimes::Elided)
}
