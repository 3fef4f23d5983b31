//! The values in the tree, and what recovery makes of it.

use syntagme_example_javascript::ast::{CommentKind, ExpressionKind, Goal, StatementKind, Text};
use syntagme_example_javascript::{Arena, Error, estree, parse};

fn expression<'a>(arena: &'a Arena, text: &'a str) -> ExpressionKind<'a> {
    let (program, errors) = parse(arena, text, Goal::Script);
    assert_eq!(errors, []);
    let body = program.unwrap().body;
    match [body.directives, body.statements].concat()[..] {
        [only] if let StatementKind::Expression(value) = only.kind => value.kind,
        _ => panic!("{text} is not one expression"),
    }
}

#[test]
fn converts_numbers() {
    let (halfway, above) = (format!("0x20000000000001{:040}", 0), format!("0x20000000000001{:040}", 1));
    let (even, scale) = (2f64.powi(53), 2f64.powi(160));
    let cases =
        [("1_0.5e1", 105.0), ("017", 15.0), ("019", 19.0), ("0b1_1", 3.0), ("0O17", 15.0), (".5", 0.5)];
    for (text, value) in cases.into_iter().chain([(&*halfway, even * scale), (&*above, (even + 2.0) * scale)])
    {
        assert!(
            matches!(expression(&Arena::new(), text), ExpressionKind::Number(it) if it == value),
            "{text}"
        );
    }
}

#[test]
fn unescapes_strings_and_names() {
    let arena = Arena::new();
    for (text, value) in [
        (r"'\t\x41\u0042\u{43}\104\400\8\q'", Text::Utf8("\tABCD 08q")),
        ("'a\\\r\nb'", Text::Utf8("ab")),
        (r"'\ud83d\ude00'", Text::Utf8("😀")),
        (r"'a\ud83d'", Text::Utf16(&[0x61, 0xD83D])),
    ] {
        assert!(matches!(expression(&arena, text), ExpressionKind::String(it) if it == value), "{text}");
    }
    assert!(matches!(expression(&arena, r"a\u{62}c"), ExpressionKind::Identifier("abc")));
}

#[test]
fn collects_each_comment_once_even_after_an_error() {
    use CommentKind::{Block, Hashbang, Html, Line};
    for (statement, error_count) in [("a", 0), ("a = = b", 1)] {
        let (arena, text) = (Arena::new(), format!("#!x\n{statement} // b\n/* c */ --> d\ne <!-- f"));
        let (program, errors) = parse(&arena, &text, Goal::Script);
        let comments = program.unwrap().comments.iter().map(|it| (it.kind, &text[it.span.range()]));
        let expected =
            [(Hashbang, "#!x"), (Line, "// b"), (Block, "/* c */"), (Html, "--> d"), (Html, "<!-- f")];
        assert_eq!((comments.collect::<Vec<_>>(), errors.len()), (expected.to_vec(), error_count));
    }
}

#[test]
fn recovery_keeps_what_is_around_an_error() {
    let (arena, text) = (Arena::new(), "let a = ;\nif (a) { g(1 2);\nbreak }\nh()");
    let (program, errors) = parse(&arena, text, Goal::Script);
    assert_eq!(errors.iter().map(|error| &text[error.span()]).collect::<Vec<_>>(), [";", "2", "break"]);
    let [first, second, third] = program.unwrap().body.statements else {
        panic!("there are three statements")
    };
    let StatementKind::Variables(_, [declarator]) = first.kind else { panic!("{first:?}") };
    assert!(matches!(declarator.value.unwrap().kind, ExpressionKind::Error));
    let StatementKind::If { consequent, .. } = second.kind else { panic!("{second:?}") };
    assert!(matches!(consequent.kind, StatementKind::Block([_, _])));
    assert_eq!(&text[third.span.range()], "h()");
}

#[test]
fn a_missing_name_keeps_the_statements_under_it() {
    let arena = Arena::new();
    for text in
        ["a.(function () { inner() })", "function (a) { inner() }", "class A {\n  *(a) { inner() }\n}"]
    {
        let (program, errors) = parse(&arena, text, Goal::Script);
        assert_eq!(errors.len(), 1, "{text}");
        assert!(estree::json(&program.unwrap()).contains(r#""name":"inner""#), "{text}");
    }
}

#[test]
fn a_piece_of_a_template_out_of_place_is_one_error() {
    let rest = "g(`it is ${a} or b, if not c`);\n".repeat(10);
    for first in ["f(a }.` { return 1; });", "class A extends B }${{ c() {} }"] {
        let (arena, text) = (Arena::new(), format!("{first}\n{rest}"));
        let (program, errors) = parse(&arena, &text, Goal::Script);
        assert_eq!((errors.len(), program.unwrap().body.statements.len()), (1, 11), "{first}");
    }
}

#[test]
fn a_lost_async_is_one_error() {
    let calls = "    await this.f(a, b);\n    this.g(a + b, [c, d], { e: 1 });\n".repeat(8);
    let text = format!("class A {{\n  f(a, b) {{\n    const c = this.g(a + b, [a, b]);\n{calls}  }}\n}}\n");
    let errors = parse(&Arena::new(), &text, Goal::Script).1;
    let [Error::Syntax(error)] = &errors[..] else { panic!("{errors:#?}") };
    assert_eq!(error.suggestion().unwrap().to_string(), "insert `async`");
}

/// Every open bracket is a suspect, and trying them all from so far back would take more steps than there are.
#[test]
fn a_mistake_far_inside_brackets_is_mended_where_it_is() {
    let members = "  key: (a, { b }) => f(a, x => `it is ${b(x)} or c, if not d`),\n".repeat(400);
    let text = format!("const all = {{\n{members}  key: (a, {{ b }} =>\n    f(`<i> ${{b}}`),\n{members}}};");
    let arena = Arena::new();
    let errors = parse(&arena, &text, Goal::Script).1;
    assert_eq!(
        Vec::from_iter(errors.iter().map(|it| it.message())),
        ["expected `)` to close this `(`, found `=>`"]
    );
}

#[test]
fn long_chains_take_no_stack_and_deep_nesting_is_an_error() {
    let arena = Arena::new();
    for link in ["a + ", "a = ", "a => ", "a.", "!"] {
        let text = link.repeat(5000) + "z";
        let (program, errors) = parse(&arena, &text, Goal::Script);
        assert_eq!(errors, [], "{link}");
        assert!(estree::json(&program.unwrap()).contains(r#""name":"z""#));
    }
    let pattern = |depth| format!("({}a{}) => b", "[".repeat(depth), "]".repeat(depth));
    assert_eq!(parse(&arena, &pattern(990), Goal::Script).1, []);
    assert!(parse(&arena, &pattern(2000), Goal::Script).1[0].message().contains("nest"));
}
