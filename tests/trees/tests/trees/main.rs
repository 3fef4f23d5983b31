//! Errors, trees, recovery and typed views.

mod errors;
mod lines;
mod properties;
mod random_grammars;
mod recovery;
mod trees;
mod values;
mod views;

use syntagme::{Error, Event, Node, Tree};
use syntagme_test_trees::Journal;

/// A tree in one line: nodes in brackets, junk in `«»`, missing tokens in `‹›`, and no trivia.
fn outline(tree: &Tree<'_>) -> String {
    let part = |event| match event {
        Event::Enter(node) => format!(" ({}", Node::name(node)),
        Event::Leave(_) => ")".to_owned(),
        Event::Token(token) if token.is_trivia() => String::new(),
        Event::Token(token) if token.is_junk() => format!(" «{}»", token.text()),
        Event::Token(token) if token.is_missing() => format!(" ‹{}›", token.name().trim_matches('"')),
        Event::Token(token) => format!(" {}", token.text()),
    };
    tree.root().walk().map(part).collect::<String>().trim_start().to_owned()
}

/// What holds of every tree, whatever its text.
fn check_tree(text: &str, tree: &Tree<'_>, errors: &[Error]) {
    let root = tree.root();
    assert_eq!(root.tokens().map(Node::text).collect::<String>(), text);
    assert_eq!((root.span(), root.parent()), (0..text.len(), None));
    let is_faulty = errors.iter().any(|error| error.kind() != syntagme::ErrorKind::Limit);
    assert_eq!(root.has_errors(), is_faulty, "{text:?}");
    assert!(errors.is_sorted_by_key(|error| error.span().start));
    for node in root.descendants().filter(|node| !node.is_token()) {
        let children: Vec<Node> = node.children().collect();
        assert_eq!(children.iter().map(|child| child.text()).collect::<String>(), node.text());
        assert!(children.iter().all(|child| child.parent() == Some(node)));
        let backwards = std::iter::successors(node.last_child(), |child| child.previous_sibling());
        assert!(backwards.eq(children.iter().rev().copied()));
        let mut ends = [node.tokens().next(), node.tokens().next_back()].into_iter().flatten();
        assert!(node == root || ends.all(|token| !token.is_trivia() && !token.is_junk()), "{text:?}\n{tree}");
    }
}
