//! What each token of a file is, for an editor to colour.

use std::collections::HashMap;
use std::ops::Range;

use syntagme::Node;
use syntagme_compiler::read::rust::is_keyword;

use super::file::File;
use super::names::{BUILT_IN, Sort, Space};
use super::project::Project;
use crate::syntax::{self, kind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Keyword,
    Comment,
    Text,
    Regex,
    Number,
    Attribute,
    Binding,
    Type,
    Name(Sort),
}

/// In the order of the text.
pub fn classes(project: &Project, file: &File) -> Vec<(Range<usize>, Class)> {
    let grammar = project.grammar_of(&file.path);
    let mut symbols = HashMap::new();
    for name in grammar.iter().flat_map(|file| &file.occurrences).filter(|it| it.space == Space::Symbol) {
        if let Some(sort) = name.declares {
            let known = symbols.entry(name.name.as_str()).or_insert(sort);
            *known = sort.min(*known);
        }
    }
    let name_class = |token: Node<'_>| {
        let name = &file.occurrences
            [file.occurrences.binary_search_by_key(&token.span().start, |it| it.span.start).ok()?];
        match name.space {
            Space::Symbol => symbols
                .get(name.name.as_str())
                .map(|&sort| Class::Name(sort))
                .or_else(|| BUILT_IN.contains(&name.name.as_str()).then_some(Class::Keyword)),
            Space::Parameter(_) => Some(Class::Name(Sort::Parameter)),
            Space::Flag => Some(Class::Name(Sort::Flag)),
            Space::Mode => Some(Class::Name(Sort::Mode)),
            Space::Subpattern => Some(Class::Name(Sort::Subpattern)),
            Space::Literal | Space::Regex => None,
        }
    };
    let mut classes = Vec::new();
    for piece in syntax::pieces(file.tree.root()) {
        for token in piece.tokens().filter(|token| !token.is_missing()) {
            classes
                .extend(name_class(token).or_else(|| class(token, piece)).map(|class| (token.span(), class)));
        }
    }
    classes
}

/// Of a token that is no name of the grammar's. `piece` is the token, or the Rust that it stands in.
fn class(token: Node<'_>, piece: Node<'_>) -> Option<Class> {
    match token.kind() {
        _ if syntax::is_blank(token) => None,
        _ if token.is_trivia() => Some(Class::Comment),
        kind::RAW_STRING | kind::CURLY_RAW_STRING if piece.is_token() => Some(Class::Regex),
        _ if syntax::is_text(token) => Some(Class::Text),
        kind::NUMBER => Some(Class::Number),
        _ if !syntax::is_word(token) || token.is_junk() => None,
        _ if !piece.is_token() && is_keyword(token.text()) => Some(Class::Keyword),
        _ if !piece.is_token() => token.text().starts_with(char::is_uppercase).then_some(Class::Type),
        kind::MUT => Some(Class::Keyword),
        _ => match syntax::role(token) {
            kind::ATTRIBUTE_NAME => Some(Class::Attribute),
            kind::BINDING => Some(Class::Binding),
            kind::SETTING => Some(Class::Keyword),
            _ => {
                token.parent().is_some_and(|parent| parent.kind() != kind::ANY_WORD).then_some(Class::Keyword)
            }
        },
    }
}
