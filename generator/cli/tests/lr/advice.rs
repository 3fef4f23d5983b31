//! The devices that messages suggest do what the messages say.

use crate::common::{Outcome, Sandbox};

fn check(text: &str) -> Outcome {
    Sandbox::with(&[("g.gram", text)]).run(&["check", "g.gram"])
}

/// `rules` has a conflict whose message holds `advice`, and none once the marks in it are filled in.
fn settles(rules: &str, advice: &str, marks: &[&str]) {
    let filled = |marks: &[&str]| {
        (0..4).fold(rules.to_owned(), |rules, at| {
            rules.replace(&format!("@{at}"), marks.get(at).unwrap_or(&""))
        })
    };
    check(&filled(&[])).complains(1, &[advice]);
    let settled = check(&filled(marks));
    assert_eq!((settled.code, settled.stderr.as_str()), (0, ""), "{rules}");
}

#[test]
fn a_restriction_settles_a_block_against_an_object() {
    let rules = r#"pub rule s = block | @0 value; rule block = "{" "}"; rule value = "{" "}" | "x";"#;
    settles(rules, "or start `s → value` (line 1) with `!(\"{\")`", &["!(\"{\")"]);
}

#[test]
fn a_look_ahead_settles_a_choice_that_comes_too_early() {
    let rules = r#"pub rule s = @0 a g "=" | b g ";"; rule a = "n"; rule b = "n"; rule g = "(" g? ")";"#;
    settles(rules, "a look-ahead `&(…)` that reaches `\"=\"`", &["&(a g \"=\")"]);
}

#[test]
fn same_line_lets_a_line_break_end_a_statement() {
    let rules = r#"pub rule file = s*; rule s = @0 "return" (@1 "x")? | "x";"#;
    settles(rules, "also write `same_line`", &["#[greedy]", "same_line"]);
}

#[test]
fn a_flag_leaves_an_operator_out() {
    let rules = r#"pub rule s = "for" head "in" e@0; rule head = e; rule e@1 = @2 e "in" "x" | "x";"#;
    settles(rules, "give `e` a flag", &["[+In]", "[In]", "#[when(In)]"]);
}

#[test]
fn the_copies_of_a_rule_have_one_conflict() {
    let rules =
        r#"pub rule s = "1" e[+A] | "2" e[~A]; rule e[A] = "if" e ("else" e)? | "x" | #[when(A)] "a";"#;
    let outcome = check(rules);
    assert_eq!((outcome.code, outcome.stderr.matches("error:").count()), (1, 1));
}

#[test]
fn a_soft_keyword_that_makes_a_valid_text_fail_gets_a_warning() {
    let rules = r#"skip Space = " "; token N = r"[a-z]+"; soft N = "match";
        pub rule s = @ "match" "(" N ")" ":" | N "(" N ")" ";";"#;
    let text = "match ( a ) ;";
    check(&rules.replace('@', ""))
        .complains(0, &[&format!("`{text}` fails, though the rules allow it"), "&(…)"]);

    let parse = |mark| {
        Sandbox::with(&[("g.gram", &rules.replace('@', mark)), ("in", text)]).run(&["parse", "g.gram", "in"])
    };
    let look_ahead = r#"&("match" "(" N ")" ":")"#;
    assert_eq!((parse("").code, parse(look_ahead).code), (1, 0));
    assert_eq!(check(&rules.replace('@', look_ahead)).stderr, "");
    // The next token decides here, so nothing is lost.
    assert_eq!(
        check(r#"token N = r"[a-z]+"; soft N = "print"; pub rule s = "print" N | N "=" N;"#).stderr,
        ""
    );
}

#[test]
fn the_predicates_and_recovery_marks_of_other_tools_point_to_ours() {
    for (alternative, help) in [
        (r#"!"a" "b""#, "`!(\"a\" | \"b\")` rules tokens out"),
        (r#"&"a" "b""#, "`&(a b)` checks the text ahead"),
        (r#"{ is_type() }? "b""#, "`#[when(|text| …)]` on a token"),
        (r#"! => ()"#, "is written `error`"),
        (r#""a" =>? Ok(())"#, "any action can fail"),
    ] {
        check(&format!("pub rule s -> () {{ {alternative} }}")).complains(2, &[help]);
    }
}

#[test]
fn same_line_is_refused_where_it_could_give_a_wrong_parse() {
    let ambiguous = r#"pub rule s = "d" b | same_line "c" a !("a" | "b") "d" | "a" a "b";
        rule a = "e" | same_line b !("c" | "d") "e" same_line; rule b = (!("e") "b")*;"#;
    assert_eq!(check(ambiguous).code, 1);
    let chained = r#"precedence { nonassoc "<"; } pub rule s = e ";"; rule e = e "<" e same_line | "x";"#;
    check(chained).complains(2, &["`nonassoc` cannot refuse `\"<\"`"]);
}
