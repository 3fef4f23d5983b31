fn main() {
    peer_tree_sitter::serve(tree_sitter_lua::LANGUAGE, |node, outline| {
        let span = node.byte_range();
        match node.kind() {
            "identifier" => outline.add("name", span),
            "number" => outline.add("number", span),
            _ => {}
        }
        true
    });
}
