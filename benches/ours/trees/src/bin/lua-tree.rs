use contestant::lua as ast;
use lua::tree::kind;

mod lua {
    syntagme::include_grammar!("lua");
}

fn main() {
    contestant::serve(|text, digest| {
        let (tree, errors) = lua::tree_chunk(text);
        assert!(errors.is_empty(), "valid Lua");
        digest.add_tree(&tree, |tree, outline| {
            for token in tree.root().tokens() {
                match token.kind() {
                    kind::NAME => outline.add("name", token.span()),
                    kind::NUMERAL => outline.add("number", token.span()),
                    _ => {}
                }
            }
        });
    });
}
