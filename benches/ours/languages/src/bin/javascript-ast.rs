use javascript::ast::{Body, Goal, Program};
use javascript::{Arena, estree};

fn main() {
    let mut arena = Arena::new();
    contestant::serve(|text, digest| {
        arena.reset();
        let (program, errors) = javascript::parse(&arena, text, Goal::Script);
        assert!(errors.is_empty(), "valid JavaScript");
        digest.add_tree(&program.expect("a tree"), |program, outline| {
            program.comments.iter().for_each(|comment| outline.add("comment", comment.span.range()));
            // One statement at a time, as the JSON is far longer than the text.
            for statements in program.body.statements.chunks(1) {
                let part = Program { body: Body { statements, ..program.body }, ..*program };
                outline.add_json(&estree::json(&part), "type", sort_of);
            }
        });
    });
}

fn sort_of(class: &str) -> Option<&'static str> {
    Some(match class {
        "CallExpression" => "call",
        "MemberExpression" => "member",
        "BinaryExpression" | "LogicalExpression" => "binary",
        "AssignmentExpression" => "assignment",
        "ConditionalExpression" => "conditional",
        "ArrowFunctionExpression" => "arrow",
        "ObjectExpression" => "object",
        "VariableDeclarator" => "declarator",
        "IfStatement" => "if",
        "ReturnStatement" => "return",
        _ => return None,
    })
}
