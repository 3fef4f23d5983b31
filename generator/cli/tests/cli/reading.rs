//! Files as people type and save them.

use crate::common::Sandbox;

const CLEAN: &str = "alphabet a b\nstart q0\naccept q1 é\nq0 a q0\nq0 a q1\nq0 b q0\nq1 ε é\n";

/// What the file reads as, and the warnings.
fn reading(name: &str, contents: impl AsRef<[u8]>) -> (String, String) {
    let sandbox = Sandbox::with(&[]);
    sandbox.write(name, contents);
    let outcome =
        sandbox.run(&["convert", name, "--to", if name.ends_with(".re") { "min-dfa" } else { "nfa" }]);
    let warnings = outcome.stderr.clone();
    (outcome.exits(0), warnings)
}

#[test]
fn automata_are_read_in_every_usual_spelling() {
    for typed in [
        CLEAN,
        "# comment\nStart: q₀\nFinal states: {q₁, e\u{301}}\n\nq₀\ta,b\tq₀\nq₀\u{A0}a q₁\nq₁ λ é",
        "alphabet = {a, b}\ninitial state q0\naccept q1,é\nq0 -a-> q0\nq0 --a--> q1\nq0 b –> q0\nq1 𝜀 ⟶ é\n",
        "start q0\naccept q1, é\nδ(q0, a) = {q0, q1}\nδ(q0,b) = q0\nδ(q1, ϵ) = é\nδ(é, a) = ∅\n",
        "start q0\naccept “q1” é\nTransitions:\n(q0, a, q0)\nq0,a,q1\nq0, b -> q0\nq1 epsilon é\n",
        "Q = {q0, q1, é}\nΣ = {a, b}\nstart q0\nF = {q1, é}\nq0 {a,b} q0\nq0 a q1\nq1 ε é\n",
        "start q0\naccept q1 é\nq0 a {q0,q1}\nq0 b q0\nq1 eps é\n",
        "  δ  | a      | b  | ε\n-----+--------+----+---\n→ q0 | q0, q1 | q0 | -\n* q1 | ∅      | {} | é\n*é - - -\n",
    ] {
        assert_eq!(reading("m.fa", typed), (CLEAN.into(), String::new()), "{typed}");
    }
}

#[test]
fn every_encoding_gives_the_same_automaton() {
    let windows = format!("\u{FEFF}{}", CLEAN.trim_end().replace('\n', "\r\n"));
    for (name, bytes) in [
        ("M.FA", windows.clone().into_bytes()),
        ("m.fa.txt", windows.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("no-extension", CLEAN.encode_utf16().flat_map(u16::to_be_bytes).collect()),
    ] {
        assert_eq!(reading(name, bytes), (CLEAN.into(), String::new()), "{name}");
    }
    let (read, warning) =
        reading("m.fa", CLEAN.replace('ε', "eps").chars().map(|c| c as u8).collect::<Vec<_>>());
    assert!(read == CLEAN && warning.contains("Windows-1252") && warning.contains("line 3"), "{warning}");
}

#[test]
fn a_title_is_passed_over_with_a_warning() {
    for title in [
        "Exercise 3",
        "My first automaton",
        "Homework 2: words that end in a\n=======\nAda Lovelace",
        "Exercise 2 (b)",
    ] {
        let (read, warning) = reading("m.fa", format!("{title}\n\n{CLEAN}"));
        assert!(read == CLEAN && warning.contains("taken as a title"), "{title}: {read}");
    }
    let (read, warning) = reading("m.re", "Exercise 3 (words ending in b)\n%alphabet a b\n.*b\n");
    assert!(read == reading("m.re", "(a|b)*b").0 && warning.contains("taken as a title"));
}

#[test]
fn states_may_be_named_like_keywords() {
    let (read, _) = reading("m.fa", "start start\naccept accept\nstart a accept\naccept b start\n");
    assert_eq!(
        read,
        "alphabet a b\nstart \"start\"\naccept \"accept\"\n\"accept\" b \"start\"\n\"start\" a \"accept\"\n"
    );
}

#[test]
fn expressions_are_read_in_every_usual_spelling() {
    let clean = reading("m.re", "(a|b)*c|ε");
    for typed in [
        "(a | b)* c | λ",
        "(a ∪ b)∗·c ∪ ϵ ∪ ∅",
        "^([ab]*?c)?$",
        "(?:a|b){0,}c\n  | ()",
        "%alphabet a, b, c\n[^c]*c|ε",
    ] {
        assert_eq!(reading("m.re", typed), clean, "{typed}");
    }
    assert_eq!(reading("m.re", "(?i:a)[ε]\\x20").0, reading("m.re", "(a|A)\\x{3B5}[ ]").0);
    assert_eq!(reading("m.re", "\\d").0, reading("m.re", "[0-9]").0);
}

#[test]
fn a_doubtful_reading_is_named() {
    for (name, text, warning) in [
        ("m.re", "(a+b)*", "one or more"),
        ("m.re", "if then", "blanks are only layout"),
        ("m.re", ".*ab", "within the alphabet {a, b}"),
        ("m.fa", "start 1\n1 a 1", "no `accept` line"),
        ("m.fa", "start q1\naccept Q1\nq1 a q1", "did you mean `q1`"),
        ("m.fa", "start 1\naccept 1\n1 a 1\n1 b 1\n1 ab 1", "`ab` is read as one letter"),
        ("m.fa", "start 1\naccept 1\n1 a|b 1", "`a|b` is read as one letter"),
        ("m.fa", "start 1\naccept 2\n1 2 a\n2 2 b", "goes between its two states"),
        ("m.fa", "start 1\naccept 2\n1 a 2;\n2 b 2;", "`2;` and `2` are two states"),
        ("m.fa", "start q0\naccept q2\nq0 a q1\nQ1 b q2", "`q1` and `Q1` are two states"),
        ("m.fa", "start 1\naccept 2\n1 a 1\n1 e 2", "to read nothing"),
        ("m.fa", "start 1\naccept 2\n1 ∈ 2", "to read nothing"),
        ("m.re", "(aUb)*", "for a union"),
        ("m.re", "a*+b", "one or more"),
        ("m.re", "(a+b)c", "one or more"),
        ("m.re", "a|eps", "write `ε`"),
        ("m.re", "L = a*", "without a name"),
        ("m.re", "a²", "for a power"),
        ("m.re", "a* # any number", "a line of its own"),
    ] {
        let (_, warnings) = reading(name, text);
        assert!(warnings.contains(warning), "{text}: {warnings}");
    }
}

#[test]
fn a_malformed_file_gets_its_cause_and_its_place() {
    let deep = format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000));
    for (name, text, parts) in [
        ("m.fa", "start 1\naccept 2\n1 a\n1 a 2 3\n", &["m.fa:3:1", "m.fa:4:1", "expected a move"][..]),
        ("m.fa", "alphabet a\nstart 1\n1 b 1", &["m.fa:3:3", "`b` is not in the alphabet"]),
        ("m.fa", "start 1\nacept 1 2\n1 a 2", &["m.fa:2:1", "did you mean `accept`"]),
        ("m.fa", "start 1 # first\n1 a 1", &["m.fa:1:9", "a line of its own"]),
        ("m.fa", "start 1\n1 a ε -> 1 A", &["m.fa:2:1"]),
        ("m.fa", "alphabet a b # two letters\nstart 1", &["m.fa:1:14", "a line of its own"]),
        ("m.fa", "start 1\n1 -> 1", &["m.fa:2:1"]),
        ("m.fa", "δ a b\n->1 1", &["m.fa:2:1", "a state and 2 cells"]),
        ("m.fa", "start 1\nδ,a,b\n1,1,1", &["m.fa:2:1", "blanks part the cells"]),
        ("m.fa", "", &["no `start` line"]),
        ("m.fa", "PK\u{3}\u{4}\0\u{1}\u{2}\u{3}", &["not plain text"]),
        ("m.re", "# nothing", &["no expression"]),
        ("m.re", "ε | (a", &["m.re:1:5", "unclosed group"]),
        ("m.re", "(a + b)*", &["m.re:1:4", "`a|b` for a union"]),
        ("m.re", "a^n", &["m.re:1:2", "anchor"]),
        ("m.re", "a\nb", &["m.re:2:1", "one expression"]),
        ("m.re", "%alphabet a\nab", &["m.re:2:2", "`b` is not in the alphabet"]),
        ("m.re", ".*", &["%alphabet"]),
        ("m.re", &deep, &["nested"]),
        ("m.jff", "<structure><type>turing</type></structure>", &["`turing` are not supported"]),
        ("m.jff", "<structure>\n<type>fa</typ>", &["m.jff:2:1"]),
        ("m.jff", &"<a>".repeat(100_000), &["nests"]),
    ] {
        Sandbox::with(&[(name, text)]).run(&["check", name]).complains(2, parts);
    }
}

#[test]
fn a_notation_is_recognised_from_its_text() {
    for (text, kind) in [
        ("start 1\naccept 2\n1 a -> 2", "finite automaton"),
        ("Start: 1\naccept 2\nδ(1, a, ε) = (2, X)", "pushdown automaton"),
        ("start -> a start | b", "context-free grammar"),
        ("# one line\na*b", "regular expression"),
    ] {
        assert_eq!(Sandbox::with(&[("m", text)]).run(&["check", "m", "--json"]).json(0)["kind"], kind);
    }
}
