//! What `check` says of the conflicts and the preferences of a `.gram` file.

use std::fmt::Write;

use serde_json::json;

use crate::common::{Outcome, Sandbox};

fn check(text: &str, options: &[&str]) -> Outcome {
    Sandbox::with(&[("g.gram", text)]).run(&[&["check", "g.gram"], options].concat())
}

#[test]
fn two_rules_for_one_text_give_one_input_and_two_trees() {
    let text = "pub rule s = a | b;\nrule a = \"n\";\nrule b = \"n\";";
    check(text, &[]).complains(1, &["`s` is ambiguous", "\"n\" •", "a (line 2): \"n\"", "b (line 3): \"n\""]);
}

#[test]
fn one_missing_level_among_fifteen_is_one_cause() {
    let (mut levels, mut alternatives) = (String::new(), String::new());
    for level in 0..15 {
        write!(levels, "left \"o{level}\"; ").unwrap();
        write!(alternatives, "e \"o{level}\" e | ").unwrap();
    }
    let text = format!("precedence {{ {levels} }}\npub rule e = {alternatives} e \"?\" e | \"n\";");
    let conflicts = &check(&text, &["--json"]).json(1)["conflicts"];
    assert_eq!(conflicts.as_array().unwrap().len(), 1);
    assert_eq!((&conflicts[0]["ambiguous"], &conflicts[0]["count"]), (&json!(true), &json!(31)));
    assert!(conflicts[0]["help"].as_str().unwrap().starts_with("give `\"?\"` a precedence level"));
}

#[test]
fn the_suggested_greedy_settles_the_conflict() {
    for rules in [
        r#"pub rule s = MARK "if" s ("else" s)? | "x";"#,
        r#"pub rule s = item*; rule item = MARK "f" "x"* | "x";"#,
        r#"pub rule s = MARK "fn" list1<s, ","> | "x";"#,
    ] {
        check(&rules.replace("MARK", ""), &[]).complains(1, &["is ambiguous", "#[greedy]"]);
        let settled = check(&rules.replace("MARK", "#[greedy]"), &[]);
        assert_eq!((settled.code, settled.stderr.as_str()), (0, ""), "{rules}");
    }
}

#[test]
fn a_choice_that_comes_too_early_gives_two_inputs() {
    let text = r#"pub rule s = a t "y" | b t "z"; rule a = "n"; rule b = "n"; rule t = "(" t ")" | "x";"#;
    let conflict = &check(text, &["--json"]).json(1)["conflicts"][0];
    assert!(conflict["message"].as_str().unwrap().starts_with("more look-ahead may be needed"));
    assert_eq!(conflict["examples"][0]["input"], json!(["\"n\"", "\"x\"", "\"y\""]));
    assert_eq!(conflict["examples"][1]["input"], json!(["\"n\"", "\"x\"", "\"z\""]));
}

#[test]
fn preferences_that_decide_nothing_are_warned_of() {
    let text = r#"precedence { left "+" "("; right Negate; level Idle; }
        pub rule e = e "+" e | #[prec(Negate)] "-" e | "(" e ")" | #[prec(Idle)] "[" "]" | #[greedy] "n";"#;
    let outcome = check(text, &[]);
    assert_eq!(outcome.stderr.matches("warning").count(), 3, "{}", outcome.stderr);
    outcome.complains(
        0,
        &["of `\"(\"` decides nothing", "of `Idle` decides nothing", "`#[greedy]` decides nothing"],
    );
}

#[test]
fn the_steps_show_sets_items_and_the_table() {
    let steps =
        check(r#"pub rule s = l "=" r | r; rule l = "*" r | "x"; rule r = l;"#, &["--steps"]).exits(0);
    for part in ["FIRST and FOLLOW", "LALR(1) item sets", "s → l • \"=\" r", "LALR(1) table", "accept"] {
        assert!(steps.contains(part), "no {part} in {steps}");
    }
}
