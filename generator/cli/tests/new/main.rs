//! `syntagme new`, and the trees and errors of `syntagme parse`.
//!
//! What `new` writes is kept in the workspace, as `tests/starter-*`, so that it is built and its tests run.

#[path = "../common/mod.rs"]
mod common;

use std::path::Path;

use common::Sandbox;

const SAMPLE: [(&str, &str); 2] =
    [("sample.gram", include_str!("sample.gram")), ("lib/common.gram", include_str!("lib/common.gram"))];

fn assert_is_kept(sandbox: &Sandbox, arguments: &[&str], member: &str) {
    let kept = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests").join(member);
    let written = sandbox.run(&[&["new", "--json", "."], arguments].concat()).json(0);
    let files = written["files"].as_array().unwrap().iter().map(|file| file.as_str().unwrap());
    let sources: Vec<&str> = files.filter(|file| file.ends_with(".rs") || file.ends_with(".gram")).collect();
    assert!(sources.len() >= 3);
    for file in sources {
        assert_eq!(
            sandbox.read(file),
            std::fs::read_to_string(kept.join(file)).unwrap(),
            "tests/{member}/{file}"
        );
    }
}

#[test]
fn the_starters_are_those_that_the_workspace_builds() {
    assert_is_kept(&Sandbox::with(&[]), &["--name", "calc"], "starter-calc");
    assert_is_kept(&Sandbox::with(&SAMPLE), &["--name", "ast", "--grammar", "sample.gram"], "starter-ast");
}

#[test]
fn a_yacc_grammar_keeps_its_named_tokens() {
    let sandbox =
        Sandbox::with(&[("sum.y", "%token NUM\n%left '+'\n%%\nsum: sum '+' sum { $$ = $1 + $3; } | NUM;\n")]);
    sandbox.run(&["new", "sums", "--grammar", "sum.y"]).exits(0);
    assert!(sandbox.read("sums/src/ast.rs").contains("Num(&'src str)"));
    sandbox.run(&["parse", "sums/src/sum.gram", "--text", "NUM + NUM"]).exits(0);
}

#[test]
fn nothing_is_overwritten_or_half_written() {
    let sandbox = Sandbox::with(&[("mine/src/main.rs", "mine"), ("other/.gitignore", "mine")]);
    sandbox.run(&["new", "mine"]).complains(2, &["main.rs exists"]);
    assert!(sandbox.read("mine/src/main.rs") == "mine" && !sandbox.folder.join("mine/Cargo.toml").exists());
    sandbox.run(&["new", "other"]).exits(0);
    assert_eq!(sandbox.read("other/.gitignore"), "mine");
}

#[test]
fn the_dependency_can_be_a_checkout_or_a_repository() {
    let sandbox =
        Sandbox::with(&[("here/runtime/Cargo.toml", ""), ("here/generator/compiler/Cargo.toml", "")]);
    sandbox.run(&["new", "by path", "--path", "here"]).exits(0);
    let manifest = sandbox.read("by path/Cargo.toml");
    assert!(manifest.contains("name = \"by-path\"") && manifest.matches("{ path = ").count() == 2);
    sandbox.run(&["new", "by-git", "--git", "file:///a \"b\""]).exits(0);
    assert!(sandbox.read("by-git/Cargo.toml").contains(r#"syntagme-compiler = { git = "file:///a \"b\"" }"#));
    sandbox.run(&["new", "lost", "--path", "there"]).complains(2, &["not a checkout"]);
    sandbox.run(&["new", "lost", "--git", "../syntagme"]).complains(2, &["file:///path"]);
    sandbox.run(&["new", "2nd"]).complains(2, &["--name"]);
}

#[test]
fn a_grammar_that_cannot_be_completed_is_refused() {
    let files = [
        ("typed.gram", "pub rule a -> u8 { \"a\" => 1 }"),
        ("two.gram", "pub rule a = a a | \"a\";"),
        ("a.mso", "alphabet f/1 a/0\nexists x. a(x)"),
    ];
    let sandbox = Sandbox::with(&files);
    sandbox.run(&["new", "x", "--grammar", "typed.gram"]).complains(2, &["types of its own", "typed.gram:1"]);
    sandbox.run(&["new", "x", "--grammar", "two.gram"]).complains(1, &["two.gram:1"]);
    sandbox.run(&["new", "x", "--grammar", "a.mso"]).complains(2, &["takes a grammar"]);
    assert!(!sandbox.folder.join("x").exists());
}

#[test]
fn parse_reports_every_error_with_the_tree() {
    let sandbox = Sandbox::with(&SAMPLE);
    let arguments = ["parse", "sample.gram", "--text", "let x = (1;\nlte y = 3;"];
    let outcome = sandbox.run(&arguments);
    assert!(outcome.stdout.contains("\")\" 10..10 missing"));
    assert!(
        ["to close this `(`", "opened here", "replace `lte` with `let`"]
            .iter()
            .all(|part| outcome.stderr.contains(part))
    );
    let report = sandbox.run(&[&arguments[..], &["--json"]].concat()).json(1);
    let starts: Vec<_> = report["errors"].as_array().unwrap().iter().map(|error| &error["start"]).collect();
    assert_eq!(starts, [10, 12]);
    assert_eq!(
        report["tree"][1],
        serde_json::json!({"name": "item", "role": "node", "start": 0, "end": 11, "parent": 0})
    );
    let deep = "{".repeat(1000) + &"}".repeat(1000);
    sandbox.run(&["parse", "sample.gram", "--quiet", "--text", &deep]).complains(2, &["limit of 256"]);
}
