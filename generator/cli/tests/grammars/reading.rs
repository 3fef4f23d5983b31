use crate::common::{Outcome, Sandbox};

fn read(name: &str, text: &str) -> Outcome {
    Sandbox::with(&[(name, text)]).run(&["convert", name, "--to", "grammar"])
}

/// Each text reads as the rules given, with a warning that holds the last field, or none if that is empty.
fn check(name: &str, cases: &[(&str, &str, &str)]) {
    let mut faults = Vec::new();
    for &(text, rules, warning) in cases {
        let Outcome { code, stdout, stderr } = read(name, text);
        let is_warned = if warning.is_empty() { stderr.is_empty() } else { stderr.contains(warning) };
        if code != 0 || stdout != format!("%symbols words\n{rules}\n") || !is_warned {
            faults.push(format!("{text}\n--- gave\n{stdout}{stderr}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n======\n"));
}

#[test]
fn arrows_empty_words_and_layout() {
    const PLAIN: &str = "S -> a S b | A\nA -> c A | ε";
    let texts = [
        "%symbols words\nS -> a S b | A\nA -> c A | ε\n",
        "S → a S b | A\r\nA → c A | ϵ",
        "S ::= a S b | A\nA ::= c A | λ",
        "S : a S b | A\nA : c A | epsilon",
        "S -> a S b | A\nA : c A | %empty",
        "# A comment\nS -> a S b\n  | A\n\nA -> c A |",
        "S -> a S b\nS -> A\nA -> c A\nA ->",
        "S -> aSb | A\nA -> cA | \\varepsilon",
        "S->aSb|A\nA->cA|λ",
        "S → aSb | A; A → cA | ε",
        "S → aSb | A, A → cA | ε",
        "S\n  : 'a' S 'b'\n  | A\n  ;\nA : \"c\" A | /* nothing */ ;",
        "1. S -> aSb\n2. S -> A\n(3) A -> cA\n   -> ε",
        "G: S\u{a0}⟶\taSb | A\nA --> cA | ε",
        "%start S\nA -> c A | ε\nS -> a S b | A",
        "S -> “a” S ‘b’ | A\nA -> c A | \"\"",
    ];
    check("g.cfg", &texts.map(|text| (text, PLAIN, "")));
    check("g.txt", &[("Exercise 3: brackets\nS -> aSb | A\nA -> cA | ε", PLAIN, "taken as a title")]);
}

#[test]
fn words_or_letters() {
    check(
        "g.cfg",
        &[
            ("S -> 0S1 | ε", "S -> 0 S 1 | ε", ""),
            ("S' -> S\nS -> aS₁ | S1b\nS1 -> c", "S' -> S\nS -> a S1 | S1 b\nS1 -> c", ""),
            ("E -> E + T | T\nT -> (E) | id", "E -> E + T | T\nT -> ( E ) | id", ""),
            ("E -> E+T | T\nT -> (E) | a", "E -> E + T | T\nT -> ( E ) | a", ""),
            ("S -> NP VP\nNP -> the cat\nVP -> sleeps", "S -> NP VP\nNP -> the cat\nVP -> sleeps", ""),
            ("S -> XaXb\nXa -> a\nXb -> b", "S -> Xa Xb\nXa -> a\nXb -> b", ""),
            ("s -> asb | ε", "s -> a s b | ε", ""),
            ("phrase -> été | hiver", "phrase -> été | hiver", ""),
            ("S -> x := x <= end-of-file", "S -> x := x <= end-of-file", ""),
            ("<a b> -> <c>x\n<c> -> y", "<a b> -> <c> x\n<c> -> y", ""),
            ("%symbols letters\nS -> if", "S -> i f", ""),
            ("%symbols words\nS -> ab | aSb", "S -> ab | aSb", ""),
            ("S -> ab | ba", "S -> a b | b a", "`%symbols words`"),
            ("E -> E+E | id", "E -> E + E | id", "`%symbols letters`"),
            ("S -> aSb | a b", "S -> a S b | a b", "reading symbols as letters"),
            ("S -> a S b | ab", "S -> a S b | ab", "`ab` is one symbol"),
            ("%start A C\nA -> a\nC -> c", "%start A C\nA -> a\nC -> c", ""),
            ("%start AC\nA -> a\nC -> c", "%start A C\nA -> a\nC -> c", ""),
            ("D -> 0 | 1 | ... | 3 | [a-c]", "D -> 0 | 1 | 2 | 3 | a | b | c", ""),
            ("S -> a A\nA -> ∅", "S -> a A\nA -> ∅", ""),
        ],
    );
}

#[test]
fn doubtful_readings_are_said() {
    check(
        "g.cfg",
        &[
            ("S -> a B", "S -> a \"B\"", "`B` has no rule"),
            (
                "S -> Expresion x\nExpression -> x",
                "S -> \"Expresion\" x\nExpression -> x",
                "did you mean `Expression`",
            ),
            ("S -> a S | eps", "S -> a S | \"eps\"", "write ε"),
            ("S -> aSb | eps", "S -> a S b | e p s", "`eps` is read as 3 terminals"),
            ("S -> a S / ε", "S -> a S /", "`ε` adds nothing"),
            ("S -> aS,\nS -> b", "S -> a S , | b", "no comma after it"),
            ("S -> aSb | e", "S -> a S b | e", "write ε"),
            ("S -> aSb | ∈", "S -> a S b | ∈", "write ε"),
            ("S -> aSb | empty", "S -> a S b | e m p t y", "write ε"),
            ("S -> aSb | ab.", "S -> a S b | a b .", "this `.` is read as a terminal"),
            ("S -> a S | a // one", "S -> a S | a // one", "a comment needs a line"),
            ("T -> λ x . T | x", "T -> x . T | x", "`λ` is read as the empty word"),
            ("E -> E || E | x", "E -> E | ε | E | x", "empty alternative"),
            ("S -> 0S1 | S1\nS1 -> 1", "S -> 0 S1 | S1\nS1 -> 1", "`S1` is read as one variable"),
            ("S -> a A ;\nA -> b ;", "S -> a A\nA -> b", "end of each rule"),
            ("S -> a b\n     c d", "S -> a b c d", "goes on with the alternative"),
            ("S -> item* x", "S -> item * x", "%operators ebnf"),
            ("S -> a S # the rest", "S -> a S # the rest", "a comment needs a line"),
        ],
    );
}

#[test]
fn operators_of_manuals() {
    check(
        "g.bnf",
        &[
            (
                "<e> ::= <e> + <t> | ( <e> ) | <t> * <t>\n<t> ::= x",
                "<e> -> <e> + <t> | ( <e> ) | <t> * <t>\n<t> -> x",
                "",
            ),
            (
                "<n> ::= <d>+\n<d> ::= 0|1",
                "<n> -> d_list1\n<d> -> 0 | 1\nd_list1 -> <d> d_list\nd_list -> <d> d_list | ε",
                "",
            ),
            (
                "e ::= t ( \"+\" t )*\nt ::= 'x'?",
                "e -> t e_list\nt -> x_opt\ne_list -> + t e_list | ε\nx_opt -> x | ε",
                "",
            ),
            (
                "b ::= {s} [r]\ns ::= ‘;’ |\n  do b end\nr ::= ‘{’",
                "b -> s_list r_opt\ns -> ; | do b end\nr -> {\ns_list -> s s_list | ε\nr_opt -> r | ε",
                "",
            ),
            (
                "(* ISO *)\nn = [ \"-\" ], ( \"0\" | \"1\" ) ;",
                "n -> n_opt n_group\nn_opt -> - | ε\nn_group -> 0 | 1",
                "",
            ),
            ("d = \"0\" … \"2\" .", "d -> 0 | 1 | 2", ""),
            ("<s> ::= [ <s> ] | { <s> } | x", "<s> -> [ <s> ] | { <s> } | x", ""),
            ("<t> ::= x { * x }", "<t> -> x t_list\nt_list -> * x t_list | ε", "read as an operator"),
            ("%operators none\n<t> ::= x { * x }", "<t> -> x { * x }", ""),
            ("%symbols words\nS -> [ S S ] | a *", "S -> [ S S ] | a *", ""),
        ],
    );
    check("g.cfg", &[("%operators ebnf\nS -> a* b", "S -> a_list b\na_list -> a a_list | ε", "")]);
}

#[test]
fn mistakes_name_their_place() {
    let deep = format!("s ::= {}\"+\"{}", "(".repeat(100_000), ")".repeat(100_000));
    for (text, parts) in [
        ("", &["has no rule"][..]),
        ("S -> a A\nA b c", &["no arrow", ":2:1"]),
        ("T -> T -> T", &["second arrow", ":1:8"]),
        ("S -> \"a", &["never closed"]),
        ("s ::= ( \"+\" s", &["`(` is never closed"]),
        ("s ::= \"+\" s ]", &["`]` closes nothing"]),
        ("s ::= * \"+\"", &["`*` follows nothing"]),
        ("s ::= t* - \"+\"\nt ::= x", &["`-` is not an operator"]),
        ("%strat S\nS -> a", &["did you mean `%start`"]),
        ("%start T\nS -> a", &["no variable `T`"]),
        ("%symbols both\nS -> a", &["`words` or `letters`"]),
        ("S -> x\nnoun phrase -> the cat", &["<noun phrase>"]),
        (&deep, &["nest more than"]),
    ] {
        read("g.cfg", text).complains(2, parts);
    }
}

#[test]
fn jflap_grammars() {
    let rule = |left, right| format!("<production><left>{left}</left>{right}</production>");
    let rules = rule("S", "<right>aSB</right>") + &rule("S", "<right/>") + &rule("B", "<right>|</right>");
    let file = format!("<?xml version=\"1.0\"?><structure><type>grammar</type>{rules}</structure>");
    check("g.jff", &[(&file, "S -> a S B | ε\nB -> \"|\"", "")]);
}
