//! `equiv` across notations: "equal" only with a proof, "different" always with a word.

use serde_json::{Value, json};

use crate::common::Sandbox;

fn equiv(first: (&str, &str), second: (&str, &str), options: &[&str], code: i32) -> Value {
    Sandbox::with(&[first, second])
        .run(&[&["equiv", "--json", first.0, second.0], options].concat())
        .json(code)
}

#[test]
fn regular_languages_are_decided() {
    assert_eq!(equiv(("a.re", "(a|b)*"), ("b.re", "(a*b)*a*"), &[], 0)["verdict"], "equal");
    assert_eq!(equiv(("a.re", "%alphabet a b\na*"), ("b.cfg", "S -> S a | ε"), &[], 0)["verdict"], "equal");
    let found = equiv(("a.re", "a{0,40}"), ("b.re", "a*"), &[], 1);
    assert_eq!((&found["witness"], &found["side"]), (&json!(vec!["a"; 41]), &json!("second")));
    assert_eq!(equiv(("a.re", "a+"), ("b.re", "a*"), &[], 1)["witness"], json!([]));
}

#[test]
fn inclusion_is_one_sided() {
    assert_eq!(equiv(("a.re", "a+"), ("b.re", "(a|b)*"), &["--included"], 0)["verdict"], "included");
    assert_eq!(equiv(("a.re", "a*|b"), ("b.re", "a*|c|ε"), &["--included"], 1)["witness"], json!(["b"]));
    assert_eq!(
        equiv(("a.cfg", "S -> a S b | ε"), ("b.re", "ε|ab|ba"), &["--included"], 1)["witness"],
        json!(["a", "a", "b", "b"])
    );
}

#[test]
fn automata_too_large_to_determinise_may_still_differ() {
    let huge = ("a.re", "(a|b)*a(a|b){30}");
    assert_eq!(
        equiv(huge, ("b.re", "(a|b)*a(a|b){30}|ba"), &["--limit", "states=1000"], 1)["witness"],
        json!(["b", "a"])
    );
    Sandbox::with(&[huge])
        .shell("syntagme equiv a.re a.re --limit states=1000")
        .complains(2, &["--limit states="]);
}

#[test]
fn a_grammar_is_compared_with_an_expression() {
    let grammar = ("g.cfg", "S -> a b S A | ε\nA -> A a | ε");
    let found = equiv(grammar, ("b.re", "(ab)*a*"), &[], 1);
    assert_eq!((&found["witness"], &found["side"]), (&json!(["a"]), &json!("second")));
    assert_eq!(equiv(grammar, ("b.re", "ε|(ab)+a*"), &[], 0)["verdict"], "equal");
    assert_eq!(equiv(("b.re", "(ab)+a"), grammar, &["--included"], 0)["verdict"], "included");
    let open = equiv(grammar, ("b.re", "ε|(ab)+a*"), &["--max-length", "9", "--limit", "claims=0"], 3);
    assert_eq!((&open["verdict"], &open["max_length"]), (&json!("undecided"), &json!(9)));
}

#[test]
fn a_difference_past_the_bound_is_never_called_equal() {
    let long = format!("S -> a S b | ε | {}", "c ".repeat(14));
    let found = equiv(("a.cfg", "S -> a S b | ε"), ("b.cfg", &long), &["--max-length", "6"], 1);
    assert!(found["witness"].as_array().unwrap().contains(&json!("c")), "{found}");
}

#[test]
fn a_refactored_gram_file_is_compared_by_its_tokens() {
    let gram = |rules: &str| format!("token N = r\"[0-9]+\";\n{rules}\n");
    let old = gram("pub rule list = \"[\" (N (\",\" N)*)? \"]\";");
    let same = gram("pub rule list = \"[\" list<N, \",\"> \"]\";").replace("rule list", "rule all");
    let trailing = gram("pub rule all = \"[\" (N \",\")* N? \"]\";");
    assert_eq!(equiv(("old.gram", &old), ("new.gram", &same), &[], 0)["verdict"], "equal");
    assert_eq!(
        equiv(("old.gram", &old), ("new.gram", &trailing), &[], 1)["witness"],
        json!(["[", "N", ",", "]"])
    );

    let compare =
        |grouping: &str| gram(&format!("precedence {{ {grouping} \"<\"; }}\npub rule e = e \"<\" e | N;"));
    let found = equiv(("old.gram", &compare("left")), ("new.gram", &compare("nonassoc")), &[], 1);
    assert_eq!(found["witness"], json!(["N", "<", "N", "<", "N"]));
}

#[test]
fn a_regular_language_is_known_to_include_a_grammar_or_not() {
    let anbn = ("g.cfg", "S -> a S b | ε");
    assert_eq!(equiv(anbn, ("b.re", "a*b*"), &["--included"], 0)["verdict"], "included");
    let found = equiv(anbn, ("b.re", "a{0,19}b*"), &["--included"], 1);
    assert_eq!(found["witness"], json!([["a"; 20], ["b"; 20]].concat()));
    let found = equiv(("a.re", "a{1,45}"), ("g.cfg", "S -> S S | a"), &[], 1);
    assert_eq!((&found["witness"], &found["side"]), (&json!(vec!["a"; 46]), &json!("second")));
}

#[test]
fn a_quick_look_says_that_it_searched_for_no_proof() {
    let sandbox = Sandbox::with(&[("a.cfg", "S -> (S)S | ε"), ("b.cfg", "S -> SS | (S) | ε")]);
    for verb in ["equiv", "grade"] {
        let run = |length| sandbox.run(&[verb, "a.cfg", "b.cfg", "--max-length", length]);
        run("5").complains(3, &["no proof was searched for"]);
        run("6").exits(0);
    }
}
