fn main() {
    peer_tree_sitter::serve(tree_sitter_python::LANGUAGE, |node, outline| {
        let span = node.byte_range();
        match node.kind() {
            "integer" | "float" => outline.add("number", span),
            "string" => outline.add("string", span),
            "comment" => outline.add("comment", span),
            "return_statement" => outline.add("return", span),
            _ => {}
        }
        // Our tree has an f-string as one token.
        node.kind() != "string"
    });
}
