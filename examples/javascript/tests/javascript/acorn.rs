//! Compares verdicts and trees with acorn's, on the texts of `sources.js`.
//!
//! `SYNTAGME_NODE_MODULES` names a `node_modules` folder with the packages of `package.json`.

use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};

use serde_json::Value;
use syntagme_example_javascript::ast::Goal;
use syntagme_example_javascript::{Arena, estree};

use crate::parse_without_recovery;

fn node(script: &str) -> Command {
    let modules = std::env::var_os("SYNTAGME_NODE_MODULES").expect("SYNTAGME_NODE_MODULES is set");
    let mut command = Command::new("node");
    command
        .arg(format!("{}/tests/javascript/{script}", env!("CARGO_MANIFEST_DIR")))
        .env("NODE_PATH", modules);
    command
}

fn agrees(set: &str, least_count: usize) {
    let sources = node("sources.js").arg(set).stderr(Stdio::inherit()).output().expect("node runs");
    assert!(sources.status.success());
    let sources = String::from_utf8(sources.stdout).unwrap();
    assert!(sources.lines().count() >= least_count);
    let mut acorn = node("acorn.js").stdin(Stdio::piped()).spawn().unwrap();
    let mut input = BufWriter::new(acorn.stdin.take().unwrap());
    for line in sources.lines() {
        let source: Value = serde_json::from_str(line).unwrap();
        let goal = if source["isModule"] == true { Goal::Module } else { Goal::Script };
        let result = match parse_without_recovery(&Arena::new(), source["text"].as_str().unwrap(), goal) {
            Ok(program) => estree::json(&program),
            Err(error) => Value::from(error.message()).to_string(),
        };
        // Node would end a line at these too.
        let lines = format!("{line}\n{result}").replace('\u{2028}', "\\u2028").replace('\u{2029}', "\\u2029");
        writeln!(input, "{lines}").unwrap();
    }
    drop(input);
    assert!(acorn.wait().unwrap().success());
}

#[test]
#[ignore = "needs node and SYNTAGME_NODE_MODULES"]
fn agrees_on_the_cases() {
    agrees("cases", 2800);
}

#[test]
#[ignore = "needs node and SYNTAGME_NODE_MODULES"]
fn agrees_on_test262_parser_tests() {
    agrees("test262", 5190);
}

#[test]
#[ignore = "needs node and SYNTAGME_NODE_MODULES"]
fn agrees_on_real_libraries() {
    agrees("libraries", 4);
}

#[test]
#[ignore = "needs node and SYNTAGME_NODE_MODULES"]
fn agrees_with_one_token_changed() {
    agrees("mutants", 5000);
}
