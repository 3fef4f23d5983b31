use serde_json::json;

use crate::{Sandbox, refuses};

#[track_caller]
fn assert_describes(formula: &str, expression: &str) {
    let sandbox = Sandbox::with(&[("f.mso", &format!("alphabet a b\n{formula}")), ("e.re", expression)]);
    let outcome = sandbox.run(&["equiv", "f.mso", "e.re"]);
    assert_eq!(outcome.code, 0, "{formula}: {outcome:?}");
}

#[test]
fn connectives_bind_as_documented() {
    assert_describes("forall x. !a(x) & b(x) | a(x) & !b(x)", "(a|b)*");
    assert_describes("forall x. a(x) | b(x) -> a(x)", "a*");
    assert_describes("forall x. a(x) -> b(x) -> false", "(a|b)*");
    assert_describes("forall x. a(x) -> false <-> true", "b*");
    assert_describes("true & !exists x. a(x) | b(x)", "ε");
    assert_describes("∀x, y · x ≤ y ∧ b(x) ⇒ ¬a(y)", "a*b*");
    assert_describes("∀x ∀y (x ≠ y → (a(x) ↔ b(y)))", "ε|a|b|ab|ba");
    assert_describes("exists x y: x > y and not a(x) and a(y)", "(a|b)*a(a|b)*b(a|b)*");
    assert_describes("∀x₁, a(x1)", "a*");
}

#[test]
fn the_usual_abbreviations_mean_what_they_should() {
    let (first, last) = ("(forall y. !succ(y, x))", "(forall y. !succ(x, y))");
    assert_describes(&format!("exists x. {first} & a(x)"), "a(a|b)*");
    assert_describes(&format!("exists x. {last} & a(x)"), "(a|b)*a");
    assert_describes("forall X. forall Y. X sub Y", "ε");
    // The set of the a is empty; the set of the a is a singleton.
    let of_a = "(forall x. x in X <-> a(x))";
    assert_describes(&format!("exists X. {of_a} & forall Y. X sub Y"), "b*");
    assert_describes(
        &format!("exists X. {of_a} & exists Y. !X sub Y & forall Z. Z sub X -> Z sub Y | X sub Z"),
        "b*ab*",
    );
    // The order, from the successor alone.
    let closed = "(forall u, v. u in X & succ(u, v) -> v in X)";
    assert_describes(&format!("forall x, y. x <= y <-> forall X. x in X & {closed} -> y in X"), "(a|b)*");
    // The set of the a is inside the set of the b.
    assert_describes("exists X, Y. X sub Y & forall x. (x in X <-> a(x)) & (x in Y <-> b(x))", "b*");
}

#[test]
fn addition_cancels_in_the_integers_but_not_in_a_cyclic_monoid() {
    // Position n of the word stands for the number n; sums with 2 wrap from 4 back to 2.
    let at = |number: usize, x: &str| {
        let chain: String =
            (0..number).map(|step| format!("exists p{}. succ(p{step}, p{0}) & ", step + 1)).collect();
        format!("(exists p0. !(exists q. q < p0) & {chain} p{number} = {x})")
    };
    let cancels = |sums: &[usize]| {
        let plus_two = |y: &str| {
            sums.iter()
                .enumerate()
                .map(|(n, &sum)| format!("{} & {}", at(n, y), at(sum, "t")))
                .collect::<Vec<_>>()
                .join(" | ")
        };
        let formula =
            format!("alphabet a\nforall y, z, t. ({}) & ({}) -> y = z", plus_two("y"), plus_two("z"));
        Sandbox::with(&[("f.mso", &formula)]).run(&["check", "f.mso", "--json"]).json(0)["counterexample"]
            .clone()
    };
    assert_eq!(cancels(&[2, 3, 4, 5, 6]), json!(null));
    assert_eq!(cancels(&[2, 3, 4, 2, 3]), json!(["a", "a", "a", "a"]));
}

#[test]
fn check_gives_shortest_examples() {
    let check = |text: &str| {
        let found = Sandbox::with(&[("f.mso", text)]).run(&["check", "f.mso", "--json"]).json(0);
        json!(["satisfiable", "valid", "example", "counterexample"].map(|key| &found[key]))
    };
    assert_eq!(check("alphabet a b\nexists x, y. x < y & b(x)"), json!([true, false, ["b", "a"], []]));
    assert_eq!(check("alphabet {a, b}\nexists x. a(x) & b(x)"), json!([false, false, null, []]));
    assert_eq!(check("alphabet f/2, a/0\nexists x. a(x)"), json!([true, true, "a", null]));
    assert_eq!(check("alphabet \"+\"/2 1/0\nexists x. \"+\"(x)"), json!([true, false, "\"+\"(1, 1)", "1"]));
}

#[test]
fn automata_print_as_formulas_that_read_back() {
    let odd = "start 1\naccept 1\n1 in 2\n2 \"ε\" 1\n2 , 2\n1 a/2 1\n1 not 1\n2 { 1\n2 \"'\" 1\n2 x 1";
    let sandbox = Sandbox::with(&[("a.re", "(a|b)*a(a|b)(a|b)"), ("b.re", "∅"), ("c.fa", odd)]);
    for file in ["a.re", "b.re", "c.fa"] {
        sandbox.run(&["convert", file, "--to", "mso", "-o", "f.mso"]).exits(0);
        sandbox.run(&["equiv", "f.mso", file]).exits(0);
    }
}

#[test]
fn twelve_alternating_quantifiers_answer_or_name_their_limit() {
    let prefix = |name: &str| {
        (0..12).map(|at| format!("{} {name}{at}. ", ["exists", "forall"][at % 2])).collect::<String>()
    };
    let chain: Vec<String> =
        (0..11).map(|at| format!("(x{at} < x{0} -> (a(x{at}) <-> b(x{0})))", at + 1)).collect();
    let sandbox = Sandbox::with(&[("f.mso", &format!("alphabet a b\n{}{}", prefix("x"), chain.join(" & ")))]);
    let answer = sandbox.run(&["check", "f.mso", "--json"]).json(0);
    assert_eq!((&answer["example"], &answer["counterexample"]), (&json!(["a"]), &json!([])));
    sandbox
        .run(&["check", "f.mso", "--limit", "formula-steps=1000"])
        .complains(2, &["--limit formula-steps="]);
}

#[test]
fn faults_are_located() {
    let deep = format!("alphabet a\n{}true", "!".repeat(100_000));
    refuses(
        "f.mso",
        &[
            ("exists x. a(x)", "`alphabet` line"),
            ("alphabet a\na(x)", "no quantifier binds `x`"),
            ("alphabet a\n(exists x. a(x)) & a(x)", "no quantifier binds `x`"),
            ("alphabet a\nexists x. c(x)", "`c` is not in the alphabet"),
            ("alphabet a\nexists X. a(X)", "`X` is a set"),
            ("alphabet a\nexists x. x in x", "`x` is a position"),
            ("alphabet a\nexists x. child0(x, x)", "no relation on words"),
            ("alphabet a/0\nexists x. succ(x, x)", "no relation on terms"),
            ("alphabet f/2 a/0\nexists x. child2(x, x)", "numbered from 0"),
            ("alphabet f/2 a\ntrue", "`a` has no arity"),
            ("alphabet a\n∀x (a(x)) ∧ true", "how far this quantifier reaches"),
            ("alphabet a\nexists x. a(x) # why", "a line of its own"),
            ("alphabet a\nexists x.", "expected a formula, found the end"),
            (&deep, "levels deep"),
        ],
    );
}

#[test]
fn check_says_whether_the_models_are_finitely_many() {
    for (formula, is_finite) in [
        ("forall x. forall y. x = y", true),
        ("exists x. a(x) & b(x)", true),
        ("forall x. a(x)", false),
        ("exists x. b(x)", false),
    ] {
        let sandbox = Sandbox::with(&[("f.mso", &format!("alphabet a b\n{formula}"))]);
        assert_eq!(sandbox.run(&["check", "f.mso", "--json"]).json(0)["finite"], is_finite, "{formula}");
    }
}
