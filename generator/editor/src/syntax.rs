//! The lossless tree of a grammar file, which exists however broken the file is.

use syntagme::{Kind, Node};

mod generated {
    syntagme::include_grammar!("gram");
}

pub use generated::tree::kind;
pub use generated::tree_file as parse;

/// A token that is in the text, and is neither a blank nor a comment.
pub fn is_written(token: &Node<'_>) -> bool {
    !token.is_trivia() && !token.is_missing()
}

/// Whether a token is white space or the byte-order mark, which the lexer gives a kind of its own.
pub fn is_blank(token: Node<'_>) -> bool {
    token.kind() == kind::SPACE || (token.span().start == 0 && token.text() == "\u{feff}")
}

/// Whether a token is spelled like a name. Keywords are.
pub fn is_word(token: Node<'_>) -> bool {
    let is_start = |c: char| c.is_alphabetic() || c == '_';
    token.kind() == kind::WORD || (!is_text(token) && token.text().starts_with(is_start))
}

/// Whether a token is in quotes.
pub fn is_text(token: Node<'_>) -> bool {
    [kind::STRING, kind::RAW_STRING, kind::CURLY_RAW_STRING, kind::CHARACTER].contains(&token.kind())
}

/// What stands between the quotes of a token. Only a plain string or a character has escapes.
pub fn unquoted(token: Node<'_>) -> String {
    let mut inside = token.text().trim_start_matches(['b', 'c', 'r']).trim_matches('#').chars();
    inside.next();
    inside.next_back();
    match token.kind() {
        kind::STRING | kind::CHARACTER => inside.as_str().replace("\\\\", "\\"),
        _ => inside.as_str().to_owned(),
    }
}

pub fn child(node: Node<'_>, kind: Kind) -> Option<Node<'_>> {
    node.children().find(|child| child.kind() == kind)
}

pub fn enclosing(node: Node<'_>, kind: Kind) -> Option<Node<'_>> {
    node.ancestors().find(|ancestor| ancestor.kind() == kind)
}

/// The kind of the node that says what a token is for: its parent, past the rules that only list spellings.
pub fn role(token: Node<'_>) -> Kind {
    let kinds = token.ancestors().map(Node::kind);
    kinds.into_iter().find(|&kind| kind != kind::ANY_WORD && kind != kind::TEXT).unwrap_or(kind::FILE)
}

/// The name of the attribute whose arguments these are.
pub fn attribute_name(arguments: Node<'_>) -> &str {
    arguments.parent().and_then(|attribute| child(attribute, kind::ATTRIBUTE_NAME)).map_or("", Node::text)
}

/// Whether a node is made of Rust's tokens, in which the notation sees no structure.
pub fn is_opaque(node: Node<'_>) -> bool {
    matches!(
        node.kind(),
        kind::RUST_TYPE
            | kind::RUST_PATTERN
            | kind::TUPLE_PATTERN
            | kind::USE_TREE
            | kind::GENERIC_PARAMETERS
            | kind::OPEN_EXPRESSION
            | kind::BLOCK_EXPRESSION
            | kind::ATTRIBUTE_ARGUMENTS
            | kind::RESTRICTION
    )
}

/// The tokens inside a node, with each opaque node in place of its own.
pub fn pieces(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let mut walk = node.walk();
    std::iter::from_fn(move || {
        loop {
            match walk.next()? {
                syntagme::Event::Enter(node) if is_opaque(node) => {
                    walk.skip_children();
                    return Some(node);
                }
                syntagme::Event::Token(token) => return Some(token),
                _ => {}
            }
        }
    })
}

/// What an item declares.
pub fn declaration(item: Node<'_>) -> Option<Node<'_>> {
    child(item, kind::DECLARATION)?.children().find(|child| !child.is_token())
}
