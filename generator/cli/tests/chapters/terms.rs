use serde_json::json;

use crate::{ODD_NAMES, Sandbox, reads_back, refuses, words};

const EVEN: &str = "Ops f:2 a:0\nAutomaton A\nStates even odd\nFinal States even\nTransitions\na -> odd\n\
    f(odd,odd) -> even\nf(even,even) -> even\nf(odd,even) -> odd\nf(even,odd) -> odd\n";

#[test]
fn timbuk_files_are_read_as_other_tools_write_them() {
    let rules = "f(odd, odd)->even f(even,even) -> even\nf (odd,even) → odd\nf(even,\nodd) -> odd";
    let spellings = [
        format!(
            "Ops a:0 f:2\n\nAutomaton parity\n\nStates even:0 odd:0 \n\nFinal States even\n\nTransitions \na() -> odd\n{rules}"
        ),
        format!(
            "Ops\nAutomaton anonymous\nStates\nFinal States even\nTransitions\na -> [a_1]\n[a_1] -> odd\n{rules}"
        ),
        format!(
            "(* two\nlines *) Ops f : 2 a:0\nVars x\nTRS R f(x,a) -> x\nAutomaton A States even odd Final States even\n# rules\nTransitions a -> odd (* leaf *)\n{rules}"
        ),
    ];
    for text in &spellings {
        Sandbox::with(&[("a.ta", EVEN), ("b.ta", text)]).run(&["equiv", "a.ta", "b.ta"]).exits(0);
    }
    let two = format!("{EVEN}Automaton B\nStates q\nFinal States q\nTransitions\na -> q");
    Sandbox::with(&[("a.ta", EVEN), ("b.ta", &two)])
        .run(&["equiv", "a.ta", "b.ta"])
        .complains(0, &["only the first automaton"]);
    let signs = Sandbox::with(&[(
        "a.ta",
        "Ops #:0 *:2\nStates 0 1\nFinal States 1\nTransitions\n# a comment\n# -> 0\n*(0,0) -> 1",
    )]);
    signs.run(&["parse", "a.ta", "--text", "*(#, #)"]).exits(0);
}

#[test]
fn faults_are_located() {
    let head = "Ops f:2 a:0\nAutomaton A\nStates p\nFinal States p\nTransitions\n";
    let with = |rules: &str| format!("{head}{rules}");
    refuses(
        "a.ta",
        &[
            (&with("f(p) -> p"), "`f` has arity 2"),
            (&with("f(a,p) -> p"), "`a` is a constant"),
            (&with("f(f(p,p),p) -> p"), "children in a transition are states"),
            (&with("a -> p\nf(p,p)"), "expected `->`"),
            (&with("States q"), "a second `States`"),
            ("Ops a:0\nStates q[0--3]", "a range of states"),
            ("Ops a:0\nStates a\nFinal States a\nTransitions a -> a", "both a constant and a state"),
            (&with(&format!("g({}p) -> p", "p,".repeat(1000))), "at most 1000 children"),
            ("Ops f a:0", "the arity of `f`"),
            ("Ops f:99999999999999999999", "an arity is a number"),
            ("Ops a:0\nStates p\nFinal States p\na -> p", "expected `Transitions`"),
            ("a -> p", "no `Final States`"),
        ],
    );
    let deep = format!("{}a{}", "m(".repeat(100_000), ")".repeat(100_000));
    refuses(
        "a.tre",
        &[
            ("f(a)* | a", "the leaf to graft at"),
            ("f(a) | f", "arity 1"),
            ("f(a", "expected `)`"),
            (&deep, "levels deep"),
        ],
    );
}

#[test]
fn every_form_reads_back_with_the_same_terms() {
    let sandbox = Sandbox::with(&[("even.ta", EVEN), ("odd.cfg", ODD_NAMES)]);
    assert_eq!(reads_back(&sandbox, "convert even.ta --to nfa", "b.ta", "nfa"), EVEN);
    reads_back(&sandbox, "convert odd.cfg --to derivation-trees", "odd.ta", "nfa");
    for form in ["no-epsilon", "trim", "complete", "dfa", "min-dfa"] {
        reads_back(&sandbox, &format!("convert even.ta --to {form}"), "b.ta", "nfa");
        sandbox.run(&["equiv", "even.ta", "b.ta"]).exits(0);
    }
    for (source, form, file) in
        [("even.ta", "regex", "b.tre"), ("odd.ta", "regex", "b.tre"), ("even.ta", "mso", "b.mso")]
    {
        sandbox.run(&["convert", source, "--to", form, "-o", file]).exits(0);
        sandbox.run(&["equiv", file, source]).exits(0);
    }
    let [first, second] =
        ["even.ta", "b.mso"].map(|file| sandbox.run(&["convert", file, "--to", "min-dfa"]).exits(0));
    assert_eq!(first, second);
    let smallest = sandbox.run(&["words", "odd.ta", "--max-length", "4"]).exits(0);
    smallest.lines().for_each(|term| _ = sandbox.run(&["parse", "odd.ta", "--text", term]).exits(0));
    assert!(smallest.lines().count() > 10);
}

#[test]
fn terms_are_run_counted_and_drawn() {
    let sandbox = Sandbox::with(&[
        ("even.ta", EVEN),
        ("deep", &format!("{}a{}", "f(a,".repeat(20_001), ")".repeat(20_001))),
    ]);
    assert_eq!(
        sandbox.run(&["parse", "even.ta", "--text", "f(a,a)", "--json"]).json(0)["run"],
        json!(["even", "odd", "odd"])
    );
    assert_eq!(
        sandbox.run(&["parse", "even.ta", "--text", "f(a, b)", "--json"]).json(1)["errors"][0]["start"],
        5
    );
    sandbox.run(&["parse", "even.ta", "--text", "f(a)"]).complains(1, &["arity 2, not 1"]);
    sandbox.run(&["parse", "even.ta", "deep", "--quiet"]).exits(0);
    // The Catalan numbers for 2, 4, 6 and 8 leaves.
    assert_eq!(
        sandbox.run(&["words", "even.ta", "--max-length", "15", "--count"]).exits(0),
        format!("{}\n", 1 + 5 + 42 + 429)
    );
    let drawn = sandbox.run(&["words", "even.ta", "--random", "5"]).exits(0);
    assert!(drawn.lines().count() == 5 && drawn.lines().all(|term| term.matches('a').count() % 2 == 0));
}

#[test]
fn languages_are_compared_and_combined() {
    let files = [
        ("even.ta", EVEN),
        ("fork.tre", "f(x, x)"),
        ("a.tre", "a"),
        ("all.tre", "f(x, x)*x .x a"),
        ("a.re", "a"),
        ("unary.tre", "f(a)"),
    ];
    let sandbox = Sandbox::with(&files);
    sandbox.run(&["equiv", "even.ta", "all.tre", "--included"]).exits(0);
    assert_eq!(
        sandbox.run(&["equiv", "all.tre", "even.ta", "--included", "--json"]).json(1)["witness"],
        json!(["a"])
    );
    sandbox.run(&["equiv", "a.re", "a.tre"]).complains(2, &["cannot be compared"]);
    sandbox.run(&["equiv", "even.ta", "unary.tre"]).complains(2, &["arity"]);
    sandbox.run(&["combine", "star", "fork.tre"]).complains(2, &["--at"]);
    let cases: [(&str, &[&str]); 8] = [
        ("union even.ta a.tre", &["a", "f(a,a)"]),
        ("intersect all.tre even.ta", &["f(a,a)"]),
        ("difference all.tre even.ta", &["a"]),
        ("complement even.ta", &["a"]),
        ("concat fork.tre a.tre --at x", &["f(a,a)"]),
        ("star fork.tre --at x", &["x", "f(x,x)"]),
        ("map even.ta --by 'f(x, y) -> m(x); a -> b'", &["m(b)", "m(m(b))"]),
        ("unmap even.ta --by 'm(x) -> f(x, x), b -> a'", &["m(b)", "m(m(b))"]),
    ];
    for (command, expected) in cases {
        reads_back(&sandbox, &format!("combine {command}"), "made.ta", "nfa");
        assert_eq!(words(&sandbox, "made.ta", 3), expected, "{command}");
    }
}

#[test]
fn subsets_are_charged_for_the_memory_that_they_take() {
    let chain: String = (1..10).map(|at| format!("a(q{at}) -> q{0} b(q{at}) -> q{0}\n", at + 1)).collect();
    let text =
        format!("Ops\nFinal States q10\nTransitions\ne -> q0 a(q0) -> q0 b(q0) -> q0 a(q0) -> q1\n{chain}");
    let sandbox = Sandbox::with(&[("a.ta", &text)]);
    assert_eq!(sandbox.run(&["check", "a.ta", "--json"]).json(0)["minimal_states"], 1024);
    // A subset takes some 700 bytes, so the default limit must stop well short of a million.
    sandbox.shell("syntagme convert a.ta --to dfa --limit steps=30000").complains(2, &["--limit steps="]);
}
