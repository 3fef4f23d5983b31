//! LALRPOP's grammars. The tests of generated code run the sample's conversion.

use crate::{assert_language, convert};

pub const SAMPLE: &str = include_str!("sample.lalrpop");

#[test]
fn the_sample_gives_the_grammar_that_is_run() {
    let outcome = convert("g.lalrpop", SAMPLE);
    assert_eq!(outcome.stdout, include_str!("../../../../tests/rules/grammars/converted.gram"));
    outcome.complains(0, &["the value of `!`", "g.lalrpop:25:14"]);
}

#[test]
fn conditions_hold_for_each_argument() {
    let text = r#"grammar; pub S: () = { A<"x"> "1", "2" B<"yy", "c"> };
        B<N, T>: () = { A<N> T };
        A<M>: () = { "a" if M == "x", "b" if M ~~ "^y+$", "c" if M !~ "y", "(" A<"x"> ")" };"#;

    assert_language(
        "g.lalrpop",
        text,
        &["a 1", "c 1", "2 b c", "2 (a) c"],
        &["b 1", "2 a c", "2 c c", "2 (b) c"],
    );
}

#[test]
fn nesting_is_not_limited() {
    let deep = format!("{}x{}", "(".repeat(300), ")".repeat(300));
    assert_language("g.lalrpop", r#"grammar; pub A: () = { "(" A ")", "x" };"#, &[&deep], &[&deep[1..]]);
}

#[test]
fn outside_tokens_keep_their_values() {
    let text = r#"grammar<'input>; pub Sum = <Pair> <"+"> ";";
        extern { type Location = usize; enum Tok<'input> { Pair => Tok::Pair(<&'input str>, <Vec<u8>>), "+" => Tok::Plus, ";" => Tok::End } }"#;
    let converted = convert("g.lalrpop", text).exits(0);
    for part in [
        "Pair -> (&'src str, Vec<u8>) = Tok::Pair(value1, value2) => (value1, value2);",
        "\"+\" -> Tok<'src> = token @ Tok::Plus => token;",
        "\";\" = Tok::End;",
        "pub rule sum -> ((&'src str, Vec<u8>), Tok<'src>)",
    ] {
        assert!(converted.contains(part), "{part}: {converted}");
    }
}

#[test]
fn an_action_gets_the_text_as_input() {
    let with =
        |action: &str| convert("g.lalrpop", &format!("grammar;\npub A: T = <l:@L> \"a\" => {action};"));
    with("&input[l..]").complains(0, &["`input` becomes the grammar's last parameter", "g.lalrpop:2:27"]);
    assert!(with("&input[l..]").stdout.contains("context input: &'src str;"));
    for own in ["T { input: l.input }", "{ let input = l; input }"] {
        assert!(!with(own).exits(0).contains("context"), "{own}");
    }
}

#[test]
fn faults_are_located() {
    for (rules, code, message) in [
        ("pub A = Bb; Bc = \"b\";", 2, "there is no rule or token `Bb`"),
        ("pub A = \"a\" => 1;", 2, "cannot be inferred"),
        ("pub A = B<\"a\", \"b\">; B<T> = T;", 2, "takes 1 argument, not 2"),
        ("pub A: u8 = \"a\" => f(<>, <>);", 2, "2 of `<>`"),
        ("pub A: u8 = \"a\" => (1;", 2, "expected"),
        ("pub A = { \"a\", #[cfg(feature = \"b\")] \"b\" };", 0, "features count as off"),
        ("pub A: () = { \"a\", (\"b\" !) };", 0, "this alternative is left out"),
    ] {
        convert("g.lalrpop", &format!("grammar;\n{rules}")).complains(code, &[message, "g.lalrpop:2:"]);
    }
}
