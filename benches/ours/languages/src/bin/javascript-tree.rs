use javascript::ast::Goal;
use javascript::grammar::tree::kind;
use javascript::{Arena, Context, grammar};

fn main() {
    let mut arena = Arena::new();
    contestant::serve(|text, digest| {
        arena.reset();
        let (tree, errors) = grammar::tree_script(text, &mut Context::new(&arena, text, Goal::Script));
        assert!(errors.is_empty(), "valid JavaScript");
        digest.add_tree(&tree, |tree, outline| {
            for node in tree.root().descendants() {
                let sort = match node.kind() {
                    kind::NUMBER | kind::BIG_INT => "number",
                    kind::STRING | kind::ESCAPED_STRING => "string",
                    kind::REGULAR_EXPRESSION => "regexp",
                    kind::SINGLE_LINE_COMMENT | kind::MULTI_LINE_COMMENT => "comment",
                    kind::IF_STATEMENT => "if",
                    kind::RETURN_STATEMENT => "return",
                    _ => continue,
                };
                // A statement without a `;` may end before its comment or after it.
                let end = if node.is_token() { node.span().end } else { 0 };
                outline.add(sort, node.span().start..end);
            }
        });
    });
}
