use python::tree::kind;

fn main() {
    contestant::serve(|text, digest| {
        let (tree, errors) = python::tree_file(text);
        assert!(errors.is_empty(), "valid Python");
        digest.add_tree(&tree, |tree, outline| {
            for node in tree.root().descendants() {
                let sort = match node.kind() {
                    kind::INTEGER | kind::FLOAT | kind::IMAGINARY => "number",
                    kind::STRING => "string",
                    kind::COMMENT => "comment",
                    kind::RETURN_STMT => "return",
                    _ => continue,
                };
                outline.add(sort, node.span());
            }
        });
    });
}
