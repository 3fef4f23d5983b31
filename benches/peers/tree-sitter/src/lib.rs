//! The main loop that tree-sitter's contestants share.

use contestant::outline::Outline;
use tree_sitter::{Language, Node, Parser};

/// Measures parsing. For the check, `describe` sees each node, and says whether to look at its children.
pub fn serve(language: impl Into<Language>, describe: impl Fn(Node<'_>, &mut Outline) -> bool) {
    let mut parser = Parser::new();
    parser.set_language(&language.into()).expect("a grammar for this tree-sitter");
    contestant::serve(|text, digest| {
        let tree = parser.parse(text, None).expect("no time limit");
        digest.add_tree(&tree, |tree, outline| {
            let mut cursor = tree.walk();
            loop {
                if !(describe(cursor.node(), outline) && cursor.goto_first_child()) {
                    while !cursor.goto_next_sibling() {
                        if !cursor.goto_parent() {
                            return;
                        }
                    }
                }
            }
        });
    });
}
