//! The parser against Python's own `ast.parse`. `reference.py` chooses the texts and compares the trees.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

use syntagme_example_python::{Bump, decode, json, parse};

fn tree(bytes: &[u8]) -> Result<String, String> {
    let text = decode(bytes).map_err(|error| error.to_string())?;
    parse(&text, &Bump::new()).map(|module| json::write(&module)).map_err(|error| error.to_string())
}

fn compare(what: &str) {
    let mut python = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()))
        .args([concat!(env!("CARGO_MANIFEST_DIR"), "/tests/reference.py"), what])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("Python starts");
    let (mut texts, mut answers) =
        (BufReader::new(python.stdout.take().unwrap()), python.stdin.take().unwrap());
    while let Some(length) = texts.by_ref().lines().next() {
        let mut bytes = vec![0; length.unwrap().parse().unwrap()];
        texts.read_exact(&mut bytes).unwrap();
        let answer = tree(&bytes).unwrap_or_else(|error| serde_json::Value::from(error).to_string());
        writeln!(answers, "{answer}").unwrap();
    }
    assert!(python.wait().unwrap().success());
}

#[test]
#[ignore = "needs Python 3.11, as `python3` or as $PYTHON"]
fn the_standard_library_has_pythons_trees() {
    compare("library");
}

#[test]
#[ignore = "needs Python 3.11, as `python3` or as $PYTHON"]
fn files_with_one_token_changed_have_pythons_verdicts() {
    compare("changed");
}

#[test]
#[ignore = "needs Python 3.11, as `python3` or as $PYTHON"]
fn python_agrees_with_our_own_cases() {
    compare("cases");
}
