//! What rustc reports on a file of mistakes, and where.
//!
//! One compilation, which shares its dependencies with the workspace, checks them all. In the file,
//! `//  ^^^ words` says that a message with these words underlines the same columns of the code above.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

#[derive(Debug)]
struct Report {
    line: usize,
    column: usize,
    text: String,
}

fn expected(source: &str) -> Vec<Report> {
    let mut reports = Vec::new();
    let mut code_line = 0;
    for (index, line) in source.lines().enumerate() {
        match line.trim_start().strip_prefix("//").filter(|comment| comment.trim_start().starts_with('^')) {
            Some(comment) => reports.push(Report {
                line: code_line,
                column: line.find('^').unwrap() + 1,
                text: comment.trim_start_matches([' ', '^']).to_owned(),
            }),
            None => code_line = index + 1,
        }
    }
    reports
}

fn reported(manifest: &Path) -> Vec<Report> {
    let output = Command::new(env!("CARGO"))
        .args(["rustc", "--offline", "--profile=check", "--message-format=json", "--manifest-path"])
        .arg(manifest)
        .args(["--lib", "--", "--cfg=mistakes"])
        .output()
        .unwrap();
    let mut reports = Vec::new();
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let record: Value = serde_json::from_str(line).unwrap();
        let message = &record["message"];
        let spans = message["spans"].as_array().into_iter().flatten();
        let is_ours = record["manifest_path"].as_str().is_some_and(|path| path.contains("derive-strict"));
        if let Some(mut span) = spans.into_iter().find(|span| is_ours && span["is_primary"] == true) {
            // rustc shows an error inside one of the runtime's macros at its call.
            while !span["file_name"].as_str().unwrap().ends_with("mistakes.rs") {
                span = &span["expansion"]["span"];
            }
            let number = |field: &str| usize::try_from(span[field].as_u64().unwrap()).unwrap();
            let text =
                format!("{}: {}", message["level"].as_str().unwrap(), message["message"].as_str().unwrap());
            reports.push(Report { line: number("line_start"), column: number("column_start"), text });
        }
    }
    assert!(!reports.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    reports
}

#[test]
fn each_mistake_is_reported_at_its_place_and_nothing_else_is() {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("../derive-strict");
    let mut missing = expected(&std::fs::read_to_string(directory.join("src/mistakes.rs")).unwrap());
    let mut surplus = reported(&directory.join("Cargo.toml"));
    surplus.retain(|found| {
        let is_it = |wanted: &Report| {
            (wanted.line, wanted.column) == (found.line, found.column) && found.text.contains(&wanted.text)
        };
        missing.iter().position(is_it).map(|index| missing.remove(index)).is_none()
    });
    let lines = |reports: &[Report]| reports.iter().map(|report| format!("{report:?}\n")).collect::<String>();
    assert!(
        missing.is_empty() && surplus.is_empty(),
        "missing:\n{}surplus:\n{}",
        lines(&missing),
        lines(&surplus)
    );
}
