//! `syntagme parse`.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use syntagme_compiler::diagnostic::source::Place;

use super::operand::{Operand, apply, file_input, one_standard_input, text_input};
use crate::frame::{
    Diagnostic, Document, Failure, Output, ParseError, ParseOptions, Report, Result, Session, Source, Status,
};

const EXAMPLES: &str = "\
Examples:
  syntagme parse json.gram data/*.json --quiet
  syntagme parse exercise.cfg --text 'a b b' --method cyk --steps
  syntagme parse machine.fa --text abba";

/// Show the tree or the run of an input, or where it goes wrong
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    operand: Operand,
    /// The files to parse; `-` is standard input
    #[arg(required_unless_present = "text")]
    inputs: Vec<PathBuf>,
    /// A text or a word, in place of a file; may be repeated
    #[arg(long, allow_hyphen_values = true)]
    text: Vec<String>,
    #[command(flatten)]
    options: ParseOptions,
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let Arguments { operand, inputs, text, options } = &arguments;
    one_standard_input(inputs.iter().chain([&operand.file]).map(PathBuf::as_path))?;
    let description = operand.load(session)?;
    let (mut texts, mut paths, sources) = (text.iter(), inputs.iter(), session.sources.clone());
    // A stand-in goes on from the input that the description declined: a pipe cannot be read again.
    let (mut declined, mut worst) = (None, Status::Yes);
    apply("parse", &*description, session, &mut |description, session| {
        loop {
            let (name, input) = if let Some((name, input)) = declined.take() {
                (name, Ok(Ok(input)))
            } else if let Some(text) = texts.next() {
                (text.clone(), Ok(Ok(text_input(text, description, session))))
            } else if let Some(path) = paths.next() {
                (path.display().to_string(), file_input(path, description, session))
            } else {
                return Ok(worst);
            };
            let report = match input {
                Ok(Ok(input)) => match description.parse(&input, options, session) {
                    Err(Failure::Unsupported) => {
                        declined = Some((name, input));
                        return Err(Failure::Unsupported);
                    }
                    Err(failure) if is_fault_of(&input, &failure) => given_up(failure),
                    outcome => outcome?,
                },
                Ok(Err(error)) => Report { errors: vec![*error], ..Report::new(Status::No) },
                Err(unreadable) => given_up(with_text_hint(unreadable, &name)),
            };
            worst = worst.max(arguments.show(report, &name, session, output)?);
            // The text of an input is kept only while its diagnostics may need it.
            session.sources = sources.clone();
        }
    })
}

impl Arguments {
    fn show(
        &self,
        mut report: Report,
        name: &str,
        session: &mut Session,
        output: &mut Output,
    ) -> Result<Status> {
        let errors: Value = report.errors.iter().filter(|_| session.settings.json).map(error_json).collect();
        let accepted =
            matches!(report.status, Status::Yes | Status::No).then_some(report.status == Status::Yes);
        report.set("input", name).set("accepted", accepted).set("errors", errors);
        if self.options.quiet {
            report.body = Document::default();
        } else if self.inputs.len() + self.text.len() > 1 && !session.settings.json {
            output.write_verdict(&format!("{name}:\n"))?;
        }
        report.show(session, output)
    }
}

fn error_json(ParseError { span, expected, diagnostic }: &ParseError) -> Value {
    let Diagnostic { message, help, .. } = diagnostic;
    json!({"start": span.start, "end": span.end, "expected": expected, "message": message, "help": help})
}

/// One input that is unreadable, malformed or too large does not stop the rest.
fn given_up(failure: Failure) -> Report {
    Report { diagnostics: failure.into_diagnostics(), ..Report::new(Status::Error) }
}

/// A missing file whose name has no folder and no extension is likely the word itself.
fn with_text_hint(mut failure: Failure, name: &str) -> Failure {
    if let Failure::Invalid(errors) = &mut failure
        && !name.contains(['/', '.'])
        && name != "-"
        && !Path::new(name).exists()
    {
        errors[0].help.get_or_insert(format!("to parse the word itself, write `--text '{name}'`"));
    }
    failure
}

fn is_fault_of(input: &Source, failure: &Failure) -> bool {
    let points_at_input = |error: &Diagnostic| {
        error.labels.iter().any(|label| matches!(label.place, Place::File { file, .. } if file == input.id))
    };
    match failure {
        Failure::Invalid(errors) => errors.iter().any(points_at_input),
        _ => matches!(failure, Failure::OverBudget(_)),
    }
}
