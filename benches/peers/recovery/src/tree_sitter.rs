use contestant::recovery::{Outliner, Reading, Report};
use tree_sitter::{Language, Node, Parser};

/// An error is a missing token, or an `ERROR` node that is in no other.
pub fn read(language: impl Into<Language>, text: &str) -> Reading {
    let mut parser = Parser::new();
    parser.set_language(&language.into()).expect("a grammar for this tree-sitter");
    let tree = parser.parse(text, None).expect("no time limit");
    let (mut cursor, mut outliner, mut errors, mut open_errors) =
        (tree.walk(), Outliner::default(), Vec::new(), 0);
    loop {
        let node = cursor.node();
        // A token that the grammar hides can be missing too, and then only its parent tells.
        let lacks_hidden_token =
            node.has_error() && !node.children(&mut node.walk()).any(|child| child.has_error());
        if open_errors == 0 && (node.is_error() || node.is_missing() || lacks_hidden_token) {
            errors.push(Report { at: node.byte_range(), ..Report::default() });
        }
        open_errors += usize::from(node.is_error());
        outliner.enter();
        if cursor.goto_first_child() {
            continue;
        }
        loop {
            let node = cursor.node();
            open_errors -= usize::from(node.is_error());
            outliner.leave_as(node.kind_id(), text, node.byte_range(), is_statement(node));
            if cursor.goto_next_sibling() {
                break;
            }
            if !cursor.goto_parent() {
                return Reading { errors, statements: outliner.statements };
            }
        }
    }
}

fn is_statement(node: Node<'_>) -> bool {
    match node.kind() {
        "parameter_declaration" | "field_declaration" => false,
        "pair" => node.parent().is_some_and(|parent| !matches!(parent.kind(), "object" | "dictionary")),
        "function_call" => node.parent().is_some_and(|parent| matches!(parent.kind(), "block" | "chunk")),
        kind => ["statement", "declaration", "definition"].iter().any(|end| kind.ends_with(end)),
    }
}
