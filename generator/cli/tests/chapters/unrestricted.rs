use serde_json::json;

use crate::{ODD_NAMES, Sandbox, reads_back, words};

const TYPE_0: &str = "S → aSDE | ε\naD → ab\nbE → bc\ncD → DE\nbD → bb\ncE → cc";
const MONOTONE: &str = "S → ABK\nABC → AABBCC\nABK → AABBCK\nBC → CB\nCB → BC\nA → a\nB → b\nK → c\nCK → Kc";

#[test]
fn both_grammars_of_three_equal_blocks() {
    let sandbox = Sandbox::with(&[("0.cfg", TYPE_0), ("1.cfg", MONOTONE)]);
    for (file, kind, obstacle) in [("0.cfg", 0, "S -> ε"), ("1.cfg", 1, "A B C -> A A B B C C")] {
        let found = sandbox.run(&["check", file, "--json"]).json(0);
        assert_eq!((&found["chomsky_type"], &found["chomsky_obstacle"]), (&json!(kind), &json!(obstacle)));
        assert_eq!(words(&sandbox, file, 9), ["ε", "abc", "aabbcc", "aaabbbccc"][kind..]);
        sandbox.run(&["parse", file, "--text", "aabbcc"]).exits(0);
        sandbox.run(&["parse", file, "--text", "aabcbc"]).exits(1);
    }
    assert_eq!(sandbox.run(&["equiv", "0.cfg", "1.cfg", "--json"]).json(1)["witness"], json!([]));
    sandbox.run(&["convert", "0.cfg", "--to", "context-sensitive"]).complains(1, &["`S -> ε` shortens"]);
    reads_back(&sandbox, "convert 1.cfg --to context-sensitive", "cs.cfg", "grammar");
    assert_eq!(sandbox.run(&["check", "cs.cfg", "--json"]).json(0)["classes"]["context_sensitive"], true);
    assert_eq!(words(&sandbox, "cs.cfg", 6), ["abc", "aabbcc"]);
}

#[test]
fn a_budget_is_a_limit_for_type_1_and_undecided_for_type_0() {
    let sandbox = Sandbox::with(&[
        ("0.cfg", "S -> A B | b\nA -> A A\nB -> B B\nA B -> ε\nA A B -> a"),
        ("1.cfg", MONOTONE),
    ]);
    let undecided = sandbox.shell("syntagme parse 0.cfg --text bb --limit steps=20000 --json").json(3);
    assert_eq!(undecided["accepted"], json!(null));
    assert_eq!(
        sandbox.shell("syntagme words 0.cfg --max-length 1 --limit steps=20000").exits(3),
        "ε\na\nb\n"
    );
    sandbox
        .shell("syntagme parse 1.cfg --text aaaabbbbcccc --limit steps=200")
        .complains(2, &["--limit steps="]);
}

#[test]
fn results_read_back_and_stay_monotone() {
    let files = [
        ("1.cfg", MONOTONE),
        ("list.cfg", "%symbols words\nlist -> x list | ε"),
        ("odd.cfg", ODD_NAMES),
        ("x.re", "xx?"),
    ];
    let sandbox = Sandbox::with(&files);
    let cases: [(&str, &[&str], u8); 7] = [
        ("union list.cfg 1.cfg", &["ε", "x", "xx", "abc", "xxx", "xxxx"], 1),
        ("concat 1.cfg list.cfg", &["abc", "abcx"], 1),
        ("star 1.cfg", &["ε", "abc"], 1),
        ("reverse 1.cfg", &["cba"], 1),
        ("substitute 1.cfg --by 'b -> @x.re'", &["axc", "axxc"], 1),
        ("substitute x.re --by 'x -> @1.cfg'", &["abc"], 1),
        ("map 1.cfg --by 'a -> xy'", &["xybc"], 1),
    ];
    for (command, expected, kind) in cases {
        reads_back(&sandbox, &format!("combine {command}"), "made.cfg", "grammar");
        assert_eq!(sandbox.run(&["check", "made.cfg", "--json"]).json(0)["chomsky_type"], kind, "{command}");
        assert_eq!(words(&sandbox, "made.cfg", 4), expected, "{command}");
    }
    reads_back(&sandbox, "combine union odd.cfg 1.cfg", "made.cfg", "grammar");
    assert_eq!(words(&sandbox, "made.cfg", 2), words(&sandbox, "odd.cfg", 2));
    sandbox.shell("syntagme combine map 1.cfg --by 'a -> ε'").complains(0, &["the result is of type 0"]);
    sandbox.shell("syntagme combine intersect 1.cfg x.re").complains(2, &["does not build"]);
}

#[test]
fn a_left_side_may_hold_any_terminal() {
    for first in ["%", "%start", "#", "//", "1", "1.", "(1)", "-", "*", "•", "a"] {
        let text = format!("%symbols words\nS -> \"{first}\" \":\" A\n\"{first}\" \":\" A -> b b b");
        let sandbox = Sandbox::with(&[("g.cfg", &text)]);
        reads_back(&sandbox, "convert g.cfg --to grammar", "again.cfg", "grammar");
        assert_eq!(words(&sandbox, "again.cfg", 3), ["bbb"], "{first}");
    }
}
