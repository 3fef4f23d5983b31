fn main() {
    peer_tree_sitter::serve(tree_sitter_javascript::LANGUAGE, |node, outline| {
        let span = node.byte_range();
        match node.kind() {
            "number" if node.is_named() => outline.add("number", span),
            "string" if node.is_named() => outline.add("string", span),
            "regex" => outline.add("regexp", span),
            "comment" => outline.add("comment", span),
            "if_statement" => outline.add("if", span.start..0),
            "return_statement" => outline.add("return", span.start..0),
            _ => {}
        }
        true
    });
}
