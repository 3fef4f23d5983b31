//! Reading, checking and converting yacc files.

use serde_json::{Value, json};

use crate::common::{Outcome, Sandbox};

pub const WILD: &str = include_str!("wild.y");
const DANGLING_ELSE: &str = "%token IF ELSE X\n%%\nstmt: IF stmt\n | IF stmt ELSE stmt\n | X;\n";

fn run(text: &str, verb: &str, options: &[&str]) -> Outcome {
    Sandbox::with(&[("g.y", text)]).run(&[&[verb, "g.y"], options].concat())
}

fn check(text: &str, code: i32) -> Value {
    run(text, "check", &["--json"]).json(code)
}

#[test]
fn every_construct_is_read() {
    let report = check(WILD, 0);
    assert_eq!(report["lalr_states"], 33);
    assert_eq!(report["lalr_conflicts"], json!({"shift_reduce": 1, "reduce_reduce": 0}));
}

#[test]
fn code_in_other_languages_is_passed_over() {
    for action in [
        "r##\"\"#}\"##",
        "s := `}\"`",
        "fn f<'a>(x: &'a str) { '}' }",
        "R\"x(}\")x\"",
        "1'000 << 2",
        "// \\\n }\n",
    ] {
        assert_eq!(
            check(&format!("%%\ns: 'a' {{ {action} }} | 'b' = {{ }};"), 0)["lalr_states"],
            5,
            "{action}"
        );
    }
}

#[test]
fn faults_are_located() {
    for (text, message, place) in [
        ("%token NUMBER\n%%\ns: NUMBR;", "did you mean `NUMBER`?", "g.y:3:4"),
        ("%tokn A\n%%\ns: ;", "did you mean `%token`?", "g.y:1:1"),
        ("%token A\n%%\ns: A;\nA: ;", "`A` is a token, so it cannot have rules", "g.y:4:1"),
        ("%%\ns: 'a' { \"}\" ;", "this `{` is never closed", "g.y:2:8"),
        ("%%\ns: 'ab';", "exactly one character", "g.y:2:4"),
        ("%%\ns: '\\q';", "this escape is not valid", "g.y:2:5"),
        ("%%\ns: 'a' %empty;", "this rule is not empty", "g.y:2:8"),
        ("%left 'a'\n%right 'a'\n%%\ns: 'a';", "already has a precedence", "g.y:2:8"),
        ("%%\ns: s 'a';", "`s` derives no input", "g.y:2:1"),
        ("%start t\n%%\ns: 'a';", "`t` is not a token and has no rule", "g.y:1:8"),
        ("s: 'a';", "expected `%%` before the rules", "g.y:1:1"),
    ] {
        run(text, "check", &[]).complains(2, &[message, place]);
    }
}

#[test]
fn an_endless_file_is_refused() {
    let tokens: String = (0..=16_000).map(|at| format!(" T{at}")).collect();
    run(&format!("%token{tokens}\n%%\ns: T0;"), "check", &[]).complains(2, &["at most 16000 tokens"]);
    run(&format!("%%\ns: 'a'{}", ";".repeat(1_000_000)), "check", &[])
        .complains(2, &["at most 1000000 names"]);
}

#[test]
fn no_cut_of_a_file_panics() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..60 {
        let start = random.usize(..WILD.len());
        let end = if random.bool() { WILD.len() } else { WILD.len().min(start + random.usize(..40)) };
        let outcome = run(&[&WILD[..start], &WILD[end..]].concat(), "convert", &["--to", "gram"]);
        assert!(
            outcome.code == 0 || outcome.stderr.starts_with("error") || outcome.stderr.contains("\nerror"),
            "{outcome:?}"
        );
    }
}

#[test]
fn an_ambiguity_has_one_input_and_two_derivations() {
    let conflict = &check(DANGLING_ELSE, 1)["conflicts"][0];
    let [first, second] = [&conflict["examples"][0], &conflict["examples"][1]];
    assert_eq!(first["input"], json!(["IF", "IF", "X", "ELSE", "X"]));
    assert_eq!(first["input"], second["input"]);
    assert_eq!([&first["derivation"][0]["line"], &second["derivation"][0]["line"]], [3, 4]);
    assert_eq!((&conflict["ambiguous"], &conflict["position"]), (&json!(true), &json!(3)));
}

#[test]
fn expect_decides_the_exit_code() {
    assert_eq!(check(&format!("%expect 1\n{DANGLING_ELSE}"), 0)["engine"], "descent");
    run(&format!("%expect 2\n{DANGLING_ELSE}"), "check", &[])
        .complains(1, &["expects 2 shift/reduce conflicts"]);
}

#[test]
fn conflicts_of_merging_are_no_conflicts() {
    let report = check("%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e';\nx: 'c';\ny: 'c';", 0);
    assert_eq!([&report["classes"]["lalr1"], &report["classes"]["lr1"]], [false, true]);
    assert_eq!(report["lalr_conflicts"]["reduce_reduce"], 2);
}

#[test]
fn unused_symbols_and_idle_precedence_are_warned_of() {
    let text = "%token SPARE\n%left '+' '('\n%%\ne: e '+' e | '(' e ')' | 'n';\nlost: 'n';";
    let warnings =
        ["no rule uses `SPARE`", "derived through `lost`", "the precedence of `'('` decides nothing"];
    run(text, "check", &[]).complains(0, &warnings);
}

#[test]
fn a_small_budget_still_names_the_conflict() {
    run(DANGLING_ELSE, "check", &["--limit", "example-steps=0"])
        .complains(1, &["found no example", "g.y:3:7"]);
    run(DANGLING_ELSE, "check", &["--limit", "parser-states=3"]).complains(2, &["--limit parser-states=30"]);
}

#[test]
fn a_converted_file_has_no_conflict_left() {
    let sandbox = Sandbox::with(&[("g.y", WILD)]);
    sandbox.write("g.gram", sandbox.run(&["convert", "g.y", "--to", "gram"]).exits(0));
    assert_eq!(sandbox.run(&["check", "g.gram", "--json"]).json(0)["conflicts"], json!([]));
    sandbox.run(&["parse", "g.gram", "--text", "if () if () LATE\n else NAME = -number * number\n"]).exits(0);
    assert!(sandbox.run(&["generate", "g.y"]).exits(0).contains("pub fn parse_program"));
}

#[test]
fn a_rule_takes_no_level_from_an_earlier_token() {
    let text = "%left '+'\n%left '?'\n%%\ne: e '?' e ':' e | e '+' e | 'n';";
    let converted = run(text, "convert", &["--to", "gram"]).exits(0);
    assert!(converted.contains(r#"#[greedy] #[prec(Unranked)] e "?" e ":" e"#), "{converted}");
}

#[test]
fn an_order_of_rules_that_cannot_be_kept_is_warned_of() {
    let text = "%%\ns: a 'p' | b 'p' | b 'q' | 'x' 'q';\na: 'y';\nb: 'x';\na: 'x';";
    run(text, "convert", &["--to", "gram"]).complains(0, &["may not go yacc's way"]);
}

#[test]
fn a_cycle_is_warned_of() {
    let text = "%%\nitems: items item | %empty;\nitem: 'x' | %empty;";
    run(text, "convert", &["--to", "gram"])
        .complains(0, &["`items` can be rewritten to just itself", "g.y:2:1"]);
}

#[test]
fn other_verbs_take_the_rules_without_error() {
    let text = "%%\ns: '(' s ')' | error | %empty;";
    assert_eq!(run(text, "words", &["--max-length", "4"]).exits(0), "ε\n( )\n( ( ) )\n");
    assert!(run(text, "parse", &["--text", "( )", "--method", "lr"]).exits(0).contains("accept"));
}
