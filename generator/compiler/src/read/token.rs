//! Rust's tokens, with places that survive inside a procedural macro.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

use super::rust::needs_parentheses;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;

/// How deep brackets, arguments and operators may nest in a grammar.
pub const DEEPEST: usize = 100;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub place: Place,
    pub gap: Gap,
    /// The token as rustc gave it, with its span and hygiene. A group is put together again from its tokens.
    pub original: Option<TokenTree>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Word(String),
    Punct(char),
    /// As written, quotes included.
    Literal(String),
    Doc(String),
    Group(Group),
}

#[derive(Clone, Debug)]
pub struct Group {
    pub delimiter: Delimiter,
    pub tokens: Vec<Token>,
    pub close: Place,
    pub closing_gap: Gap,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    None,
    Space,
    Line { indent: usize },
}

impl Token {
    pub fn is_punct(&self, wanted: char) -> bool {
        matches!(self.kind, Kind::Punct(found) if found == wanted)
    }

    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn group(&self, delimiter: Delimiter) -> Option<&Group> {
        match &self.kind {
            Kind::Group(group) if group.delimiter == delimiter => Some(group),
            _ => None,
        }
    }

    /// This token, which is `group`, around other tokens.
    pub fn regrouped(&self, group: &Group, tokens: Vec<Self>) -> Self {
        Self { kind: Kind::Group(Group { tokens, ..*group }), original: None, ..*self }
    }

    /// As a message names it.
    pub fn describe(&self) -> String {
        match &self.kind {
            Kind::Word(text) | Kind::Literal(text) => format!("`{text}`"),
            Kind::Punct(punct) => format!("`{punct}`"),
            Kind::Doc(_) => "a doc comment".to_owned(),
            Kind::Group(group) => format!("`{}`", brackets(group.delimiter).0),
        }
    }
}

pub fn brackets(delimiter: Delimiter) -> (char, char) {
    match delimiter {
        Delimiter::Brace => ('{', '}'),
        Delimiter::Bracket => ('[', ']'),
        Delimiter::Parenthesis | Delimiter::None => ('(', ')'),
    }
}

/// Whether the tokens start with an operator of one or more characters, such as `=>`.
pub fn starts_with(tokens: &[Token], operator: &str) -> bool {
    operator.chars().enumerate().all(|(at, punct)| {
        tokens.get(at).is_some_and(|token| token.is_punct(punct) && (at == 0 || token.gap == Gap::None))
    })
}

pub fn too_deep(place: Place) -> Diagnostic {
    Diagnostic::error(format!("this nests more than {DEEPEST} deep"))
        .at(place)
        .help("give the inner part a name of its own")
}

/// Converts the input of a macro.
///
/// `macro_rules!` wraps what it passes on in invisible brackets, which rustc ignores once they have been through a
/// procedural macro. So they go, or become parentheses where `2 * $e` needs them.
pub fn from_stream(stream: TokenStream, depth: usize) -> Result<Vec<Token>, Diagnostic> {
    let trees: Vec<TokenTree> = stream.into_iter().collect();
    let mut tokens = Vec::new();
    let mut gap = Gap::Space;
    for (at, tree) in trees.iter().enumerate() {
        let mut place = Place::Tokens(tree.span());
        let kind = match tree {
            TokenTree::Ident(word) => Kind::Word(word.to_string()),
            TokenTree::Punct(punct) => Kind::Punct(punct.as_char()),
            TokenTree::Literal(literal) => Kind::Literal(literal.to_string()),
            TokenTree::Group(_) if depth >= DEEPEST => return Err(too_deep(place)),
            TokenTree::Group(group) => {
                let (inner, mut delimiter) = (from_stream(group.stream(), depth + 1)?, group.delimiter());
                if delimiter == Delimiter::None {
                    if stands_apart(&tokens, &inner, &trees[at + 1..]) || !needs_parentheses(&inner) {
                        tokens.extend(inner);
                        gap = Gap::Space;
                        continue;
                    }
                    // Lints know parentheses with this span to be generated.
                    (delimiter, place) =
                        (Delimiter::Parenthesis, Place::Tokens(Span::mixed_site().located_at(tree.span())));
                }
                let close = Place::Tokens(group.span_close());
                Kind::Group(Group { delimiter, tokens: inner, close, closing_gap: Gap::Space })
            }
        };
        let joins = matches!(tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
        let original = (!matches!(kind, Kind::Group(_))).then(|| tree.clone());
        tokens.push(Token { kind, place, gap, original });
        gap = if joins { Gap::None } else { Gap::Space };
    }
    Ok(tokens)
}

/// Whether nothing around a fragment could take a part of it. A bound of a range pattern allows no parentheses.
fn stands_apart(before: &[Token], fragment: &[Token], after: &[TokenTree]) -> bool {
    let ends_with = |operator: &str| {
        before.len().checked_sub(operator.len()).is_some_and(|at| starts_with(&before[at..], operator))
    };
    let next = |at: usize| {
        if let Some(TokenTree::Punct(punct)) = after.get(at) { Some(punct.as_char()) } else { None }
    };
    let is_assigned = ends_with("=") && before.last().is_some_and(|equals| equals.gap != Gap::None);
    let is_opened = before.is_empty() || is_assigned || [",", ";", "=>"].into_iter().any(ends_with);
    let is_closed = after.is_empty() || matches!(next(0), Some(',' | ';'));
    let is_negative = matches!(fragment, [sign, Token { kind: Kind::Literal(_), .. }] if sign.is_punct('-'));
    let is_receiver = next(0) == Some('.') && next(1) != Some('.');
    (is_opened && is_closed) || (is_negative && !is_receiver)
}

/// The inverse of [`from_stream`]. `None` for tokens of a file.
pub fn to_stream(tokens: &[Token]) -> Option<TokenStream> {
    let tree = |token: &Token| match (&token.kind, token.place) {
        (Kind::Group(group), Place::Tokens(span)) => {
            let mut rebuilt = proc_macro2::Group::new(group.delimiter, to_stream(&group.tokens)?);
            rebuilt.set_span(span);
            Some(rebuilt.into())
        }
        _ => token.original.clone(),
    };
    tokens.iter().map(tree).collect()
}
