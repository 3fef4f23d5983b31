//! Other tools' files, and the grammars of standards.

#[path = "../common/mod.rs"]
mod common;

mod antlr;
mod flex;
mod lalrpop;
mod standards;

use common::{Outcome, Sandbox};

fn convert(name: &str, text: &str) -> Outcome {
    Sandbox::with(&[(name, text)]).run(&["convert", name, "--to", "gram"])
}

/// Whether a grammar accepts each text. `grammar` is its file, with any options.
fn verdicts(sandbox: &Sandbox, grammar: &[&str], texts: &[impl AsRef<str>]) -> Vec<bool> {
    let texts = Vec::from_iter(texts.iter().flat_map(|text| ["--text", text.as_ref()]));
    let outcome = sandbox.run(&[&["parse", "--json", "--quiet"], grammar, &texts].concat());
    assert!(outcome.code < 2, "{outcome:?}");
    let reports = serde_json::Deserializer::from_str(&outcome.stdout).into_iter::<serde_json::Value>();
    reports.map(|report| report.unwrap()["accepted"] == true).collect()
}

/// Checks the file itself and its conversion, which must compile.
#[track_caller]
fn assert_language(name: &str, text: &str, accepted: &[&str], refused: &[&str]) {
    let sandbox = Sandbox::with(&[(name, text)]);
    let converted = sandbox.run(&["convert", name, "--to", "gram"]).exits(0);
    sandbox.write("g.gram", &converted);
    sandbox.run(&["check", "g.gram"]).exits(0);
    let expected = [vec![true; accepted.len()], vec![false; refused.len()]].concat();
    for file in [name, "g.gram"] {
        assert_eq!(
            verdicts(&sandbox, &[file], &[accepted, refused].concat()),
            expected,
            "{file}:\n{converted}"
        );
    }
}

/// The names of a text's tokens, each with its text.
fn tokens(sandbox: &Sandbox, grammar: &str, text: &str) -> String {
    let listed = sandbox.run(&["lex", grammar, "--text", text]).exits(0);
    Vec::from_iter(listed.lines().map(|line| line.split_once('\t').unwrap().1.replace('\t', ""))).join(" ")
}

/// All the texts of these letters, up to a length.
fn texts(letters: &str, longest: usize) -> Vec<String> {
    let longer = |shorter: &Vec<String>| {
        Some(shorter.iter().flat_map(|text| letters.chars().map(move |it| format!("{text}{it}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}

const SAMPLES: [(&str, &str); 6] = [
    ("g.lalrpop", lalrpop::SAMPLE),
    ("g.l", flex::CALCULATOR),
    ("g.g4", antlr::CALCULATOR),
    ("g.abnf", standards::JSON),
    ("g.ebnf", standards::W3C),
    ("g.ebnf", standards::ISO),
];

#[test]
fn encodings_and_line_ends_do_not_matter() {
    for (name, text) in SAMPLES {
        let (sandbox, windows) =
            (Sandbox::with(&[]), format!("\u{FEFF}{}", text.trim_end().replace('\n', "\r\n")));
        sandbox.write(name, Vec::from_iter(windows.encode_utf16().flat_map(u16::to_le_bytes)));
        assert_eq!(sandbox.run(&["convert", name, "--to", "gram"]).exits(0), convert(name, text).exits(0));
    }
}

#[test]
fn no_cut_of_a_file_panics() {
    let mut random = fastrand::Rng::with_seed(20);
    for (name, text) in SAMPLES.repeat(6) {
        let start = text.floor_char_boundary(random.usize(..text.len()));
        let end = text.floor_char_boundary(start + random.usize(..30));
        let outcome = convert(name, &[&text[..start], &text[end..]].concat());
        assert!(outcome.code == 0 || outcome.stderr.contains("error"), "{outcome:?}");
    }
}

#[test]
fn deep_nesting_is_an_error() {
    let deep = |inside: &str| format!("{}{inside}{}", "(".repeat(5000), ")".repeat(5000));
    for (name, text) in [
        ("g.lalrpop", format!("grammar; pub A = {};", deep("\"a\""))),
        ("g.l", format!("%%\n{} ;", deep("a"))),
        ("g.g4", format!("grammar g; a: {};", deep("'a'"))),
        ("g.abnf", format!("a = {}", deep("\"a\""))),
    ] {
        convert(name, &text).complains(2, &["nest"]);
    }
}

#[test]
fn pest_is_refused_by_name() {
    for verb in [&["check", "g.pest"][..], &["convert", "g.pest", "--to", "gram"]] {
        let outcome = Sandbox::with(&[("g.pest", "a = { \"x\" | \"xy\" }")]).run(verb);
        outcome.complains(2, &["is a pest grammar", "ordered choice", "from-lalrpop-and-pest.md"]);
    }
}

#[test]
fn options_that_do_not_apply_are_refused() {
    let sandbox = Sandbox::with(&[("g.cfg", "S -> a"), ("g.abnf", "a = \"a\""), ("g.l", "%%\na ;")]);
    sandbox.run(&["check", "g.cfg", "--start", "S"]).complains(2, &["`--start` is for"]);
    sandbox.run(&["convert", "g.abnf", "g.l", "--to", "gram"]).complains(2, &["g.l cannot be joined"]);
    sandbox.run(&["check", "g.abnf", "--start", "b"]).complains(2, &["no rule `b`"]);
}
