//! `grade`.

use serde_json::{Value, json};

use crate::common::Sandbox;

const MINIMAL: &str = "start 1\naccept 2\n1 a 1\n1 b 2\n";

fn class() -> Sandbox {
    Sandbox::with(&[
        ("class/reference.re", "a*b"),
        ("class/1.fa", MINIMAL),
        ("class/2.re", "a+b"),
        ("class/3/answer.cfg", "S -> a S | b | ε"),
        ("class/4.fa", "start 1\naccept 2\n\n1 a\n"),
        ("class/5.cfg", "S -> A S | b\nA -> A A | a"),
        ("class/6.re", "a*b|(a|b)*a(a|b){30}"),
        ("class/10.pdf", "%PDF-1.4"),
        ("class/.DS_Store", "\0"),
    ])
}

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn each_answer_gets_its_row_whatever_the_others_are() {
    let sandbox = class();
    let grade = |jobs| {
        sandbox
            .shell(&format!(
                "cd class; syntagme grade reference.re . --json --limit states=500 --max-length 5 -j {jobs}"
            ))
            .json(1)
    };
    let rows = grade(3);
    assert_eq!(rows, grade(1));
    assert_eq!(
        column(&rows, "answer"),
        json!(["./1.fa", "./2.re", "./3/answer.cfg", "./4.fa", "./5.cfg", "./6.re", "./10.pdf"])
    );
    let verdicts =
        json!(["equal", "different", "different", "unreadable", "undecided", "undecided", "unreadable"]);
    assert_eq!(column(&rows, "verdict"), verdicts);
    assert_eq!(column(&rows, "wrongly"), json!([null, "rejects", "accepts", null, null, null, null]));
    assert_eq!(column(&rows, "witness"), json!([null, ["b"], [], null, null, null, null]));
    assert_eq!((&rows[3]["line"], &rows[4]["max_length"]), (&json!(4), &json!(5)));
    assert!(rows[5]["detail"].as_str().unwrap().contains("--limit states="));
}

#[test]
fn the_exit_code_is_that_of_the_worst_answer() {
    let sandbox = class();
    for (answers, code) in [
        ("1.fa", 0),
        ("1.fa 5.cfg", 3),
        ("5.cfg 2.re", 1),
        ("1.fa missing.fa", 1),
        ("1.fa --require regex", 1),
    ] {
        sandbox
            .shell(&format!("cd class; syntagme grade - {answers} --limit claims=0 < reference.re"))
            .exits(code);
    }
    sandbox.shell("cd class; syntagme grade 4.fa 1.fa -o marks.csv").complains(2, &["4.fa:4:1"]);
    assert!(!sandbox.folder.join("class/marks.csv").exists());
}

#[test]
fn a_required_form_is_checked_apart_from_the_language() {
    let sandbox = Sandbox::with(&[
        ("reference.re", "a*b"),
        ("class/1.fa", MINIMAL),
        ("class/2.fa", &format!("{MINIMAL}2 a,b 3\n3 a,b 3")),
        ("class/3.fa", &format!("{MINIMAL}2 a 3")),
        ("class/4.fa", "start 0\naccept 2\n0 a 1\n0 b 2\n1 a 1\n1 b 2"),
        ("class/5.fa", &format!("{MINIMAL}1 ε 1")),
        ("class/6.cfg", "S -> A S | b\nA -> a"),
    ]);
    let met = |form: &str| {
        let rows = sandbox.run(&["grade", "reference.re", "class", "--json", "--require", form]).json(1);
        assert_eq!(column(&rows, "verdict"), json!(vec!["equal"; 6]));
        (1..=6).filter(|at| rows[at - 1]["lacking_forms"] == json!([])).collect::<Vec<_>>()
    };
    assert_eq!(met("dfa"), [1, 2, 3, 4]);
    assert_eq!(met("min-dfa"), [1, 2, 3]);
    assert_eq!(met("min-dfa,complete"), [2]);
    assert_eq!(met("cnf"), [6]);
}

#[test]
fn no_cell_can_become_a_formula() {
    let sandbox = Sandbox::with(&[
        ("reference.re", "a"),
        ("=1+1.re", "a|=b"),
        ("@x;-2,\"y\".fa", "start 1\naccept 2\n1 a 2\n1 +SUM(A1) 2"),
        ("line\n=break.re", "a"),
    ]);
    let summary = sandbox.shell("syntagme grade reference.re =* @* line* -o marks.csv").exits(1);
    assert_eq!(summary, "3 answers: 1 equal, 2 different\n");
    let text = sandbox.read("marks.csv");
    assert!(text.starts_with("\u{FEFF}answer,"));
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_reader(text.as_bytes()).records().map(Result::unwrap).collect();
    let cells = |column: usize| rows.iter().map(|row| &row[column]).collect::<Vec<_>>();
    assert_eq!(cells(0), ["'=1+1.re", "'@x;'-2,\"y\".fa", "line\u{FFFD}=break.re"]);
    assert_eq!(cells(3), ["'= b", "'+SUM(A1)", ""]);
}

#[test]
fn the_marks_replace_no_answer() {
    let sandbox = Sandbox::with(&[("reference", "a*b"), ("1.fa", MINIMAL), ("2.txt", MINIMAL)]);
    for rest in ["-o 1.fa 2.txt", "1.fa -o ./reference", "2.txt -o 2.txt", "1.fa -o marks.xlsx"] {
        sandbox.shell(&format!("syntagme grade reference {rest}")).complains(2, &["cannot go to"]);
    }
    sandbox.shell("syntagme grade reference 1.fa 2.txt -o marks.txt").exits(0);
}
