fn main() {
    peer_tree_sitter::serve(tree_sitter_c::LANGUAGE, |node, outline| {
        let span = node.byte_range();
        match node.kind() {
            "function_definition" => outline.add("function", 0..span.end),
            "compound_statement" => outline.add("block", span),
            "if_statement" => outline.add("if", span),
            "for_statement" | "while_statement" => outline.add("loop", span),
            "return_statement" => outline.add("return", span),
            "conditional_expression" => outline.add("conditional", 0..0),
            _ => {}
        }
        true
    });
}
