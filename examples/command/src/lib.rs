//! The command that the examples of real languages share: `PROGRAM [--json] FILE...`.
//!
//! A valid file gets one line on standard output: a summary, or with `--json` its tree. Each error gets a line
//! `FILE:LINE:COLUMN: message` on standard error. The exit code is 1 if there was any, and 2 for wrong arguments.

pub mod json;

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use syntagme::{ColumnUnit, LineIndex};

/// A file to parse.
pub struct Job<'a> {
    /// Its path, as the user gave it.
    pub path: &'a Path,
    /// Its contents.
    pub text: &'a str,
    /// Whether the tree is wanted, or only a summary.
    pub wants_json: bool,
}

/// An error in a file.
pub struct Fault {
    /// Where it starts, in bytes.
    pub offset: usize,
    /// What is wrong, without the place.
    pub message: String,
    /// What to say of other places, if they are on other lines.
    pub notes: Vec<(usize, String)>,
}

impl Fault {
    /// One without notes.
    pub fn new(offset: usize, message: impl ToString) -> Self {
        Self { offset, message: message.to_string(), notes: Vec::new() }
    }
}

impl From<syntagme::Error> for Fault {
    fn from(error: syntagme::Error) -> Self {
        let opener = error.opener().map(|span| (span.start, "it was opened".to_owned()));
        let advice = error.suggestion().map(|suggestion| (suggestion.span().start, suggestion.to_string()));
        Self {
            notes: opener.into_iter().chain(advice).collect(),
            ..Self::new(error.span().start, error.message())
        }
    }
}

/// The value of a `recover_` function if it found no error, and else all its errors.
pub fn faultless<T>((value, errors): (Option<T>, Vec<impl Into<Fault>>)) -> Result<T, Vec<Fault>> {
    value.filter(|_| errors.is_empty()).ok_or_else(|| errors.into_iter().map(Into::into).collect())
}

/// Why a file's bytes are no text.
pub struct Undecodable {
    /// The text before the fault, from which to count its line and column.
    pub before: String,
    /// What is wrong there.
    pub message: String,
}

/// Turns the bytes of a file into its text.
pub type Decoder = fn(&[u8]) -> Result<Cow<'_, str>, Undecodable>;

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Undecodable> {
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| Undecodable {
        before: String::from_utf8_lossy(&bytes[..error.valid_up_to()]).into(),
        message: "this is not UTF-8".to_owned(),
    })
}

/// Runs the command. `parse` gives a file's summary or its JSON, on one line.
pub fn run(program: &str, parse: impl FnMut(&Job<'_>) -> Result<String, Vec<Fault>>) -> ExitCode {
    run_decoding(program, utf8, parse)
}

/// Runs the command for a language whose files need not be in UTF-8.
pub fn run_decoding(
    program: &str,
    decode: Decoder,
    mut parse: impl FnMut(&Job<'_>) -> Result<String, Vec<Fault>>,
) -> ExitCode {
    let (options, paths): (Vec<PathBuf>, Vec<PathBuf>) = std::env::args_os()
        .skip(1)
        .map(PathBuf::from)
        .partition(|argument| argument.as_os_str().as_encoded_bytes().starts_with(b"--"));
    if paths.is_empty() || options.iter().any(|option| option.as_os_str() != "--json") {
        eprintln!("usage: {program} [--json] FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in &paths {
        match report(path, !options.is_empty(), decode, &mut parse) {
            Ok(true) => {}
            Ok(false) => status = ExitCode::FAILURE,
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Err(error) => {
                eprintln!("{}: {error}", path.display());
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

/// Prints what there is to say of one file, and tells whether it is valid.
fn report(
    path: &Path,
    wants_json: bool,
    decode: Decoder,
    parse: impl FnOnce(&Job<'_>) -> Result<String, Vec<Fault>>,
) -> io::Result<bool> {
    let bytes = std::fs::read(path)?;
    let decoded = decode(&bytes);
    let (text, outcome): (&str, _) = match &decoded {
        Ok(text) => (text, parse(&Job { path, text, wants_json })),
        Err(Undecodable { before, message }) => (before, Err(vec![Fault::new(before.len(), message)])),
    };
    match &outcome {
        Ok(json) if wants_json => writeln!(io::stdout(), "{json}")?,
        Ok(summary) => writeln!(io::stdout(), "{}: {summary}", path.display())?,
        Err(faults) => {
            let lines = LineIndex::new(text);
            for Fault { offset, message, notes } in faults {
                let at = lines.position(*offset, ColumnUnit::Char);
                let notes =
                    notes.iter().map(|(offset, note)| (lines.position(*offset, ColumnUnit::Char).line, note));
                let notes = notes
                    .filter(|&(line, _)| line != at.line)
                    .map(|(line, note)| format!("; {note} on line {line}"));
                let message = message.clone() + &notes.collect::<String>();
                // The exit code still tells of the error if nobody reads this.
                _ = writeln!(io::stderr(), "{}:{}:{}: {message}", path.display(), at.line, at.column);
            }
        }
    }
    Ok(outcome.is_ok())
}
