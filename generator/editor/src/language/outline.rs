//! The declarations of a file, each with its heading and its documentation.

use std::ops::Range;

use syntagme::Node;

use super::file::File;
use super::names::{Occurrence, Sort, Space};
use crate::syntax::{self, kind};

pub struct Entry<'a> {
    pub name: &'a Occurrence,
    pub sort: Sort,
    /// The whole declaration.
    pub span: Range<usize>,
    pub value_type: Option<&'a str>,
}

/// Rules, tokens and subpatterns.
pub fn entries(file: &File) -> impl Iterator<Item = Entry<'_>> {
    file.occurrences.iter().filter_map(|name| {
        let sort =
            name.declares.filter(|sort| matches!(sort, Sort::Rule | Sort::Token | Sort::Subpattern))?;
        let node =
            declaring(file, name).filter(|_| matches!(name.space, Space::Symbol | Space::Subpattern))?;
        let value_type =
            syntax::child(node, kind::VALUE_TYPE).and_then(|it| syntax::child(it, kind::RUST_TYPE));
        Some(Entry { name, sort, span: node.span(), value_type: value_type.map(Node::text) })
    })
}

/// The declaration that an occurrence stands in.
pub fn declaring<'a>(file: &'a File, name: &Occurrence) -> Option<Node<'a>> {
    let is_declaration = |node: &Node<'_>| {
        [kind::OUTSIDE_TOKEN, kind::LEVEL].contains(&node.kind())
            || node.parent().is_some_and(|parent| parent.kind() == kind::DECLARATION)
    };
    file.tree.token_at(name.span.start)?.ancestors().find(is_declaration)
}

/// A declaration, without its alternatives if it is a rule.
pub fn heading<'a>(declaration: Node<'a>) -> &'a str {
    let body = declaration.children().find(|it| [kind::RULE_BLOCK, kind::SHORT_BODY].contains(&it.kind()));
    let span = declaration.span();
    declaration.text()[..body.map_or(span.end, |body| body.span().start) - span.start].trim_end()
}

/// The `///` lines before a declaration and among its attributes.
pub fn documentation(declaration: Node<'_>) -> String {
    let Some(item) = declaration.ancestors().nth(1).filter(|item| item.kind() == kind::ITEM) else {
        return String::new();
    };
    let before = std::iter::successors(item.previous_sibling(), |node| node.previous_sibling());
    let mut comments: Vec<Node<'_>> = before.take_while(|node| node.is_trivia()).collect();
    comments.reverse();
    comments.extend(item.children().filter(|node| node.is_trivia()));
    let lines = comments.iter().filter_map(|comment| comment.text().strip_prefix("///"));
    let lines =
        lines.filter(|line| !line.starts_with('/')).map(|line| line.strip_prefix(' ').unwrap_or(line));
    lines.collect::<Vec<_>>().join("\n")
}
