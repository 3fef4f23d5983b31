//! Answers as students type them, and what a teacher is told of them.

use serde_json::{Value, json};

use crate::common::Sandbox;

const SUMS: &str = "E -> E + T | T\nT -> id";
const NESTED: &str = "S -> a S b | ε";

/// The row of one answer. Each text is in the notation that it looks like.
fn row(reference: &str, answer: &str, options: &str) -> Value {
    let sandbox = Sandbox::with(&[]);
    let [reference, answer] = [("reference", reference), ("answer", answer)].map(|(stem, text)| {
        let is_grammar = ["->", "\\to", "\\rightarrow"].iter().any(|arrow| text.contains(arrow));
        let name = format!(
            "{stem}.{}",
            if text.starts_with("start") {
                "fa"
            } else if is_grammar {
                "cfg"
            } else {
                "re"
            }
        );
        sandbox.write(&name, text);
        name
    });
    let outcome = sandbox.shell(&format!("syntagme grade {reference} {answer} --json {options}"));
    serde_json::from_str::<Value>(&outcome.stdout).unwrap()[0].take()
}

#[test]
fn right_answers_are_read_as_they_were_meant() {
    for (reference, answer, options) in [
        (SUMS, "E -> TE'\nE' -> +TE' | ε\nT -> id", ""),
        ("S -> id := id | S ; S", "S -> id:=id | S;S", ""),
        (NESTED, "S -> a S b | ab | ε", ""),
        ("S -> id | S , id", "id(,id)*", ""),
        ("(a|b)*a(a|b)*", "Σ*aΣ*", ""),
        ("a*b", "A₁ -> aA1 | b", ""),
        ("(a|b)*ab", "(a+b)*ab", "--plus-is-union"),
        ("a+|b", "a+ + b", "--plus-is-union"),
        ("S -> ( S ) | x", "S -> (S)/x", "--slash-is-choice"),
        ("E -> E / x | x", "E -> x/E | x", "--slash-is-choice"),
        (NESTED, "S -> aSb | ^", "--empty ^"),
        (NESTED, "S -> aSb / null", "--empty ^ --empty null --slash-is-choice"),
        ("a?b", "(a+e)b", "--empty e --plus-is-union"),
        ("a?", "start 1\naccept 2\n1 a 2\n1 ^ 2", "--empty ^"),
        (NESTED, "S \\to aSb \\mid \\epsilon", ""),
        (NESTED, "$S \\rightarrow a\\,S\\,b \\;|\\; \\varepsilon$", ""),
        (
            SUMS,
            "\\begin{align*}\nE &\\to E + T_{1} \\\\\n&\\mid T_1 \\\\ T_1 &\\to \\mathbf{id}\n\\end{align*}",
            "",
        ),
        ("(a|b)*a+", "$(a \\cup b)^{*} \\cdot a^+$", ""),
        ("a*|b", "(a|\\epsilon)^*|b", ""),
    ] {
        let row = row(reference, answer, options);
        assert_eq!((&row["verdict"], &row["warnings"]), (&json!("equal"), &json!([])), "{answer}\n{row}");
    }
}

#[test]
fn an_ambiguous_sign_keeps_its_meaning_and_gets_a_warning() {
    let sandbox = Sandbox::with(&[]);
    let read = |text: &str| {
        sandbox.write("a.cfg", text);
        sandbox.run(&["convert", "a.cfg", "--to", "grammar"])
    };
    for (text, kept, warning) in [
        ("S -> (S)/x", "( S ) / x", "not as a choice"),
        ("S \\to \\alpha S \\mid b", "\\ alpha", "no command of LaTeX"),
        ("S -> \\begin S \\end | x", "begin", "was read as it stands"),
        ("S -> aSb | ^", "| ^", "for the empty word"),
        ("S -> aSb | null", "n u l l", "for the empty word"),
        ("S -> a S b | null", "| null", "for the empty word"),
        ("S -> aSb | ƛ", "| ƛ", "for the empty word"),
        ("S -> ((a b)* c)+", "( ( a b ) * c ) +", "%operators ebnf"),
        ("E -> TE'\nE' -> +TE' | ε\nT -> id", "i d", "`id` is several symbols"),
        ("A -> aA1 | A₁\nA₁ -> b", "a A 1", "`A1` is read as two symbols"),
    ] {
        let outcome = read(text);
        assert!(outcome.stdout.contains(kept), "{}", outcome.stdout);
        outcome.complains(0, &[warning]);
    }
    for (text, kept) in [
        ("E -> E / T\nE -> T\nT -> x", "E / T"),
        ("O -> + | ^", "+ | ^"),
        ("value -> true | null | ( value )", "true | null"),
        ("S -> a S $ | \\epsilon", "a S $ | ε"),
        ("%symbols words\nS -> (* x *) | ()", "\"(*\" x \"*)\""),
    ] {
        let outcome = read(text);
        assert!(outcome.stdout.contains(kept) && outcome.stderr.is_empty(), "{outcome:?}");
    }
    sandbox.write("a.pda", "start p\naccept q\np a Z -> q Z");
    sandbox.run(&["check", "a.pda"]).complains(0, &["`stack Z` puts it there"]);
}

#[test]
fn a_warning_is_in_its_row_whatever_the_verdict() {
    let sandbox =
        Sandbox::with(&[("reference.cfg", NESTED), ("1.cfg", "My answer\nS -> aSb | ε"), ("2.re", "(a+b)*")]);
    let table = sandbox.shell("syntagme grade reference.cfg 1.cfg 2.re").exits(1);
    let lines: Vec<&str> = table.lines().collect();
    assert!(lines[2].contains("taken as a title") && lines[4].contains("--plus-is-union"), "{table}");
}

#[test]
fn parsers_and_ambiguity_can_be_required() {
    let all = "--require lr0,slr,lalr,lr1,unambiguous --max-length 4";
    for (grammar, lacking, undecided) in [
        ("S -> ( S ) | x", json!([]), json!([])),
        ("S -> a S | a", json!(["lr0"]), json!([])),
        ("S -> L = R | R\nL -> * R | id\nR -> L", json!(["lr0", "slr"]), json!([])),
        ("S -> aAd | bBd | aBe | bAe\nA -> c\nB -> c", json!(["lr0", "slr", "lalr"]), json!([])),
        ("S -> aSa | bSb | ε", json!(["lr0", "slr", "lalr", "lr1"]), json!([])),
        ("S -> SS | a", json!(["lr0", "slr", "lalr", "lr1", "unambiguous"]), json!([])),
        (
            "S -> A | B\nA -> aAb | ab\nB -> aBbb | abb",
            json!(["lr0", "slr", "lalr", "lr1"]),
            json!(["unambiguous"]),
        ),
    ] {
        let row = row(grammar, grammar, all);
        assert_eq!((&row["lacking_forms"], &row["undecided_forms"]), (&lacking, &undecided), "{grammar}");
        assert_eq!(row["form_details"].as_array().map(Vec::len), lacking.as_array().map(Vec::len));
    }
    let sandbox = Sandbox::with(&[("a.cfg", "S -> A | B\nA -> aAb | ab\nB -> aBbb | abb")]);
    assert!(
        sandbox
            .shell("syntagme grade a.cfg a.cfg --require unambiguous")
            .exits(3)
            .contains("perhaps unambiguous")
    );
}

#[test]
fn another_reference_or_a_proved_answer_settles_what_the_reference_cannot() {
    let twice = "S -> SS | aaSb | aSbSa | bSaa | ε";
    let sandbox = Sandbox::with(&[
        ("reference.cfg", "S -> SS | aSaSb | aSbSa | bSaSa | ε"),
        ("other.cfg", twice),
        ("answer.cfg", &format!("{twice} | aab")),
        ("wrong.cfg", NESTED),
    ]);
    let grade = |more: &str| {
        sandbox.shell(&format!(
            "syntagme grade reference.cfg answer.cfg --max-length 6 --limit claims=300 {more}"
        ))
    };
    grade("").exits(3);
    let outcome = grade("--reference other.cfg");
    assert!(outcome.stdout.contains("proved against other.cfg"));
    outcome.complains(0, &["taken on trust"]);
    grade("--reference wrong.cfg").complains(2, &["the references differ", "a b"]);

    sandbox.write("reference.cfg", "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id");
    let predictive = "E -> T X\nX -> + T X | ε\nT -> F Y\nY -> * F Y | ε\nF -> ( E ) | id";
    sandbox.write("other.cfg", predictive);
    sandbox.write("answer.cfg", format!("{predictive}\nF -> ( F )"));
    assert!(grade("other.cfg --limit claims=1600").exits(0).contains("proved against other.cfg"));
}

#[test]
fn the_end_of_input_is_told_from_a_terminal() {
    let sandbox = Sandbox::with(&[("a.cfg", "S -> E $\nE -> a")]);
    let steps = sandbox.shell("syntagme check a.cfg --steps").exits(0);
    let has_row = |row: &str| steps.lines().any(|line| line.split_whitespace().eq(row.split(' ')));
    assert!(has_row("$ a ⊣") && has_row("state $ a ⊣ S E") && has_row("S {a} {⊣}"), "{steps}");
}

#[test]
fn a_combination_is_written_as_its_file_is_named() {
    let sandbox = Sandbox::with(&[("a.cfg", "S -> a S | b"), ("b.re", "aa*b")]);
    for (file, kind) in
        [("x.cfg", "context-free grammar"), ("x.re", "regular expression"), ("x.pda", "pushdown automaton")]
    {
        assert_eq!(sandbox.run(&["combine", "intersect", "a.cfg", "b.re", "-o", file]).stderr, "");
        assert_eq!(sandbox.run(&["check", file, "--json"]).json(0)["kind"], kind);
        sandbox.run(&["equiv", file, "b.re"]).exits(0);
    }
}

#[test]
fn operators_are_drawn_and_parsed_as_written() {
    let sandbox = Sandbox::with(&[("a.bnf", "sum = term { \"+\" term } .\nterm = [ \"-\" ] \"x\" .")]);
    let tree = sandbox.shell("syntagme parse a.bnf --text x+-x").exits(0);
    assert_eq!(tree, "sum\n├─ term\n│  └─ x\n├─ +\n└─ term\n   ├─ -\n   └─ x\n");
    for line in ["syntagme draw a.bnf", "syntagme draw a.bnf --text x+x"] {
        let picture = sandbox.shell(line).exits(0);
        assert!(picture.contains("term") && !picture.contains("_list") && !picture.contains("_opt"));
    }
}

#[test]
fn a_conflict_is_named_and_its_advice_is_true() {
    let sandbox =
        Sandbox::with(&[("a.cfg", "S -> L = R | R\nL -> * R | id\nR -> L"), ("b.cfg", "S -> aSa | bSb | ε")]);
    let conflict = "in state 2, before =: shift in S → L • = R, or reduce R → L";
    sandbox.shell("syntagme parse a.cfg --method slr --text id").complains(1, &[conflict]);
    assert_eq!(sandbox.shell("syntagme check a.cfg --json").json(0)["obstacles"]["slr1"], conflict);
    sandbox.shell("syntagme check b.cfg --limit example-steps=2000").complains(1, &["cannot be written out"]);
}
