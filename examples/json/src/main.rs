//! Parses JSON files, and says what is in each. For `-`, it reads JSON Lines from standard input.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use syntagme_example_json::{Value, parse, read};

fn count(value: &Value<'_>) -> usize {
    1 + match value {
        Value::Array(items) => items.iter().map(count).sum(),
        Value::Object(members) => members.iter().map(|(_, value)| count(value)).sum(),
        _ => 0,
    }
}

fn describe_lines() -> Result<String, Box<dyn Error>> {
    let (mut reader, mut lines, mut values) = (syntagme::Reader::new(std::io::stdin().lock()), 0_u64, 0);
    while let Some(value) = read(&mut reader)? {
        (lines, values) = (lines + 1, values + count(&value));
    }
    Ok(format!("{values} values in {lines} lines"))
}

fn describe(path: &Path) -> Result<String, Box<dyn Error>> {
    if path == "-" {
        return describe_lines();
    }
    let text = std::fs::read_to_string(path)?;
    Ok(format!("{} values in {} bytes", count(&parse(&text)?), text.len()))
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: syntagme-example-json FILE... (or - for JSON Lines)");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        match describe(&path) {
            Ok(description) => println!("{}: {description}", path.display()),
            Err(error) => {
                eprintln!("{}: {error}", path.display());
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
