use c::ast::DeclarationKind;

fn main() {
    let mut arena = c::Bump::new();
    contestant::serve(|text, digest| {
        arena.reset();
        let file = c::parse(text, &arena).expect("valid C");
        digest.add_tree(&file, |file, outline| {
            for &declaration in *file {
                if let DeclarationKind::Function { .. } = declaration.kind {
                    // The tools differ on whether it starts before `__extension__`.
                    outline.add("function", 0..declaration.span.range().end);
                }
                let json = c::to_json(&[declaration]);
                outline.add_json(&json, "node", sort_of);
                // The tools differ on whether parentheses belong to an expression, so these are only counted.
                json.matches(r#"{"node":"Conditional""#).for_each(|_| outline.add("conditional", 0..0));
            }
        });
    });
}

fn sort_of(class: &str) -> Option<&'static str> {
    Some(match class {
        "Compound" => "block",
        "If" => "if",
        "For" | "While" => "loop",
        "Return" => "return",
        _ => return None,
    })
}
