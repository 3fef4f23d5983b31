//! What the macros say of input that is no grammar, or is too large.

use syntagme_compiler::cargo::{lexer_macro, parser_macros};

#[test]
fn a_misused_parser_macro_says_what_it_takes() {
    let inline = parser_macros::inline("\"src/calc.gram\"".parse().unwrap()).to_string();
    assert!(inline.contains("takes the grammar itself"), "{inline}");
    for (item, message) in [
        ("pub(crate) struct P;", "add `#[grammar"),
        ("#[grammar(\"a\")] struct P;", "expected `#[grammar"),
        ("#[grammar = \"a\"] #[grammar = \"b\"] struct P;", "one grammar file"),
        ("#[grammar = \"a\"] struct P<T>(T);", "cannot be generic"),
    ] {
        let output = parser_macros::derive(item.parse().unwrap()).to_string();
        assert!(output.contains(message), "{output}");
    }
}

#[test]
fn a_derived_lexer_has_a_limit_on_modes() {
    let is_refused = |count: usize| {
        let modes: String = (1..count).map(|mode| format!(", m{mode}")).collect();
        let item = format!("enum T {{ #[token(\"a\", mode(main{modes}))] A }}");
        lexer_macro::expand(item.parse().unwrap()).to_string().contains("at most 1000 modes")
    };
    assert_eq!([1000, 1001, 70_000].map(is_refused), [false, true, true]);
}

#[test]
fn a_grammar_with_trees_can_stand_in_a_function() {
    syntagme::grammar! {
        #[tree]
        pub rule pair = "a" "b";
    }
    let (parsed, errors) = tree_pair("ab");
    assert!(errors.is_empty());
    assert_eq!(parsed.root().kind(), tree::kind::PAIR);
}
