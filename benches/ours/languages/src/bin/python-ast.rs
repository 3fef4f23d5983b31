fn main() {
    let mut arena = python::Bump::new();
    contestant::serve(|text, digest| {
        arena.reset();
        let module = python::parse(text, &arena).expect("valid Python");
        digest.add_tree(&module, |module, outline| {
            outline.add_json(&python::json::write(module), "_type", sort_of)
        });
    });
}

fn sort_of(class: &str) -> Option<&'static str> {
    Some(match class {
        "Name" => "name",
        "Call" => "call",
        "Attribute" | "Subscript" => "member",
        "BinOp" | "BoolOp" | "Compare" => "binary",
        "IfExp" => "conditional",
        "Dict" => "dict",
        "Assign" => "assignment",
        "For" | "AsyncFor" | "While" => "loop",
        "Return" => "return",
        _ => return None,
    })
}
