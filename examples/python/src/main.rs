//! Parses Python files, and prints their errors, or their trees as JSON.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use syntagme::{ColumnUnit, LineIndex, ParseError, Position};
use syntagme_example_python::{Bump, decode, json, recover};

fn main() -> ExitCode {
    let (flags, files): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).partition(|it| it.as_encoded_bytes().starts_with(b"--"));
    if files.is_empty() || flags.iter().any(|flag| flag != "--json") {
        eprintln!("usage: syntagme-example-python [--json] FILE...");
        return ExitCode::from(2);
    }
    let (mut out, mut arena, mut all_valid) = (BufWriter::new(io::stdout().lock()), Bump::new(), true);
    for path in files.into_iter().map(PathBuf::from) {
        arena.reset();
        match check(&path, !flags.is_empty(), &arena, &mut out) {
            Ok(is_valid) => all_valid &= is_valid,
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Err(error) => {
                eprintln!("{}: {error}", path.display());
                all_valid = false;
            }
        }
    }
    ExitCode::from(u8::from(!all_valid))
}

/// Whether the file is valid.
fn check(path: &Path, as_json: bool, arena: &Bump, out: &mut impl Write) -> io::Result<bool> {
    let report = |lines: &LineIndex<'_>, offset: usize, message: &str| {
        let Position { line, column } = lines.position(offset, ColumnUnit::Char);
        writeln!(io::stderr(), "{}:{line}:{column}: {message}", path.display())
    };
    let bytes = std::fs::read(path)?;
    let text = match decode(&bytes) {
        Ok(text) => text,
        Err(error) => {
            report(&LineIndex::new(&error.before), error.before.len(), &error.to_string())?;
            return Ok(false);
        }
    };
    let (module, errors) = recover(&text, arena);
    let Some(module) = module.filter(|_| errors.is_empty()) else {
        let lines = LineIndex::new(&text);
        for error in errors {
            match &error {
                ParseError::Parser(syntax) => report(&lines, syntax.span().start, syntax.message())?,
                ParseError::User { error, span } => report(&lines, span.start, &error.to_string())?,
            }
        }
        return Ok(false);
    };
    if as_json {
        json::write(&module, out)?;
    } else {
        let count = module.body.len();
        write!(out, "{}: {count} statement{}", path.display(), if count == 1 { "" } else { "s" })?;
    }
    writeln!(out)?;
    out.flush()?;
    Ok(true)
}
