use serde_json::json;

use crate::{ODD_NAMES, Sandbox, reads_back, refuses, words};

const ANBN: &str = "start 1\naccept empty 2\n1 a ε -> 1 A\n1 b A -> 2 ε\n2 b A -> 2 ε\n";

#[test]
fn runs_and_errors_are_given_as_json() {
    let sandbox = Sandbox::with(&[("a.pda", ANBN)]);
    let run = sandbox.run(&["parse", "a.pda", "--text", "ab", "--json"]).json(0);
    assert_eq!(run["run"][1], json!({"state": "1", "read": 1, "stack": ["A"]}));
    let error = &sandbox.run(&["parse", "a.pda", "--text", "a b b", "--json"]).json(1)["errors"][0];
    assert_eq!((&error["start"], &error["expected"]), (&json!(4), &json!(["end of input"])));
    sandbox
        .run(&["parse", "a.pda", "--text", "aab"])
        .complains(1, &["no run ends in a final state with an empty stack"]);
    assert_eq!(sandbox.run(&["check", "a.pda", "--json"]).json(0)["classes"]["deterministic"], true);
}

#[test]
fn every_form_reads_back_with_the_same_words() {
    let sandbox = Sandbox::with(&[("a.pda", ANBN), ("odd.cfg", ODD_NAMES), ("r.re", "(ab|c|,|\\))*")]);
    assert_eq!(reads_back(&sandbox, "convert a.pda --to pda", "b.pda", "pda"), ANBN);
    for source in ["a.pda", "odd.cfg"] {
        for form in ["pda", "final-state", "empty-stack", "final-and-empty", "elementary"] {
            reads_back(&sandbox, &format!("convert {source} --to {form}"), "b.pda", "pda");
            assert_eq!(words(&sandbox, "b.pda", 4), words(&sandbox, source, 4), "{form}");
        }
        sandbox.shell(&format!("syntagme convert {source} --to pda,grammar -o back.cfg")).exits(0);
        assert_eq!(words(&sandbox, "back.cfg", 4), words(&sandbox, source, 4));
    }
    sandbox.shell("syntagme combine intersect a.pda r.re -o both.pda").exits(0);
    assert_eq!(words(&sandbox, "both.pda", 6), ["ab"]);
}

#[test]
fn the_decomposition_combines_back_whatever_the_names() {
    let sandbox = Sandbox::with(&[("odd.cfg", ODD_NAMES)]);
    let commands = [
        "convert odd.cfg --to cs-dyck -o d.cfg",
        "convert odd.cfg --to cs-regular -o r.fa",
        "convert odd.cfg --to cs-morphism -o h.map",
        "combine intersect d.cfg r.fa -o runs.cfg",
        "combine map runs.cfg h.map -o back.cfg",
    ];
    commands.iter().for_each(|command| _ = sandbox.shell(&format!("syntagme {command}")).exits(0));
    assert_eq!(words(&sandbox, "back.cfg", 3), words(&sandbox, "odd.cfg", 3));
}

#[test]
fn moves_are_read_as_lecture_notes_write_them() {
    let spellings = [
        "q0 a Z0 -> q0 A Z0\nq0 a A -> q0 A A\nq0 b A -> q1\nq1 b A -> q1 λ\nq1 ε Z0 -> q2 ε",
        "δ(q₀, a, Z₀) = (q₀, AZ₀)\nδ(q₀, a, A) = {(q₀, AA)}\nδ(q₀, b, A) = {(q₁, ε), (q₁, λ)}\nδ(q₁, b, A) = (q₁, ε)\nδ(q₁, ε, Z₀) = (q₂, ε)",
        "(q0, a, Z0) → (q0, A Z0)\nq0, a, A -> q0, AA\nq0,b,A->q1,ε\n(q1,b,A)->(q1,ε)\nq1 eps Z0→q2",
    ];
    for moves in spellings {
        let sandbox =
            Sandbox::with(&[("a.pda", &format!("Exercise 3\nStart: q0\nstack Z0\nfinal {{q2}}\n{moves}"))]);
        assert_eq!(words(&sandbox, "a.pda", 6), ["ab", "aabb", "aaabbb"], "{moves}");
    }
    let brackets = Sandbox::with(&[(
        "a.pda",
        "start q\nstack #\naccept f\nq ( ε -> q (\nq ) ( -> q\nq , ( -> q (\nq ε # -> f #",
    )]);
    assert_eq!(words(&brackets, "a.pda", 3), ["ε", "()", "(,)"]);
    let listed = Sandbox::with(&[("a.pda", "start p\naccept q\np a,b ε -> q\np (a,b) ε -> q")]);
    assert_eq!(words(&listed, "a.pda", 1), ["(a,b)", "a", "b"]);
}

#[test]
fn declarations_may_be_worded() {
    for (accept, printed) in
        [("Final states = {p, q}", "accept p q"), ("accept by empty stack", "accept empty")]
    {
        let text = format!("alphabet a ε\nStart state: p\n{accept}\np a ε -> q\nδ(q, a, ε) = ∅");
        let outcome = Sandbox::with(&[("a.pda", &text)]).run(&["convert", "a.pda", "--to", "pda"]);
        assert_eq!((outcome.stdout, &*outcome.stderr), (format!("start p\n{printed}\np a ε -> q ε\n"), ""));
    }
}

#[test]
fn doubtful_moves_are_named() {
    for (moves, warning) in [
        ("p a Z -> p aZ", "`aZ` is read as one stack symbol"),
        ("p a Z -> p Z | p ε", "`|` is read as one stack symbol"),
        ("p e Z -> p Z", "to read nothing"),
    ] {
        Sandbox::with(&[("a.pda", &format!("start p\nstack Z\naccept p\n{moves}"))])
            .run(&["check", "a.pda"])
            .complains(0, &[warning]);
    }
}

#[test]
fn faults_are_located() {
    refuses(
        "a.pda",
        &[
            ("accept 1\n1 a ε -> 1", "no `start` line"),
            ("start 1\n1 a ε -> 1", "no `accept` line"),
            ("start 1 2\naccept 1", "one start state"),
            ("start 1\naccept 1\n1 a -> 1", "lacks a part"),
            ("start 1\naccept 1\n1 a 1", "neither a move nor a declaration"),
            ("start 1\nacept 1", "did you mean `accept`"),
            ("start 1\naccept 1\naccept 2", "a second `accept`"),
            ("start 1\naccept 1\n1 a ε -> 1 A # push one", "a line of its own"),
            ("start 1\naccept 1\n1 a ε -> 1 // nothing", "a line of its own"),
            ("start 1\naccept 1\nstack alphabet A Z", "not its alphabet"),
            ("alphabet a\nstart 1\naccept 1\n1 b ε -> 1", "`b` is not in the alphabet"),
            ("start 1\naccept 1\n1 a, ε -> 1, A", "not commas"),
        ],
    );
    Sandbox::with(&[("a.pda", "start 1\naccept 1\n1 a Z -> 1")])
        .run(&["check", "a.pda"])
        .complains(0, &["`stack Z`"]);
}

#[test]
fn jflap_files_start_with_z_and_push_their_first_character_last() {
    let file = |finality: &str| {
        let moves = [
            (0, 0, "aa", "", "XY"),
            (0, 1, "", "", ""),
            (1, 1, "b", "X", ""),
            (1, 1, "c", "Y", ""),
            (1, 2, "", "Z", ""),
        ];
        let moves = moves.map(|(from, to, read, pop, push)| {
            format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read><pop>{pop}</pop><push>{push}</push></transition>")
        });
        let states = format!(
            r#"<state id="0" name="q0"><initial/></state><state id="1" name="q1"/><state id="2" name="q2">{finality}</state>"#
        );
        format!("<structure><type>pda</type><automaton>{states}{}</automaton></structure>", moves.concat())
    };
    let sandbox = Sandbox::with(&[("final.jff", &file("<final/>")), ("empty.jff", &file(""))]);
    for name in ["final.jff", "empty.jff"] {
        assert_eq!(words(&sandbox, name, 8), ["ε", "aabc", "aaaabcbc"]);
    }
    sandbox.run(&["check", "empty.jff"]).complains(0, &["accepts by empty stack"]);
}

#[test]
fn a_run_too_long_to_list_is_refused() {
    let doubling: String =
        (0..60).map(|level| format!("q ε \"X{level}\" -> q \"X{0}\" \"X{0}\"\n", level + 1)).collect();
    let sandbox =
        Sandbox::with(&[("a.pda", &format!("start q\nstack X0\naccept empty\n{doubling}q ε X60 -> q"))]);
    sandbox
        .run(&["parse", "a.pda", "--text", "", "--limit", "steps=100000"])
        .complains(2, &["--limit steps="]);
}
