//! The tree of a parsed text. Written out it is hundreds of times the text, so it goes a node at a time.

use std::fmt::{self, Display};

use serde_json::{Value, json};
use syntagme::{Node, Tree};

/// The JSON of a tree is flat, as readers of JSON limit its depth.
pub fn entries<'a>(tree: &'a Tree<'_>) -> impl Iterator<Item = Value> + 'a {
    tree.root().descendants().map(entry)
}

/// The JSON array of the [`entries`].
pub fn array<'a>(tree: &'a Tree<'_>) -> impl Display + 'a {
    fmt::from_fn(|f| {
        f.write_str("[")?;
        for (at, entry) in entries(tree).enumerate() {
            write!(f, "{}{entry}", if at == 0 { "" } else { "," })?;
        }
        f.write_str("]")
    })
}

fn entry(node: Node<'_>) -> Value {
    let role = match () {
        () if node.is_trivia() => "trivia",
        () if node.is_junk() => "junk",
        () if node.is_missing() => "missing",
        () if node.is_token() => "token",
        () => "node",
    };
    let (span, parent) = (node.span(), node.parent().map(Node::index));
    json!({"name": node.name(), "role": role, "start": span.start, "end": span.end, "parent": parent})
}
