//! `syntagme parse`.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use syntagme_compiler::diagnostic::source::Place;
use syntagme_notations::foreign::Request;
use syntagme_workbench::common::{
    Derivation, Diagnostic, Document, Failure, ParseError, ParseOptions, Report, Result, Session, Source,
    Status,
};
use syntagme_workbench::verbs;
use syntagme_workbench::views::with_stand_in;

use super::one_of;
use super::operand::{Operand, file_input, one_standard_input};
use crate::output::Output;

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
    /// How to parse with a grammar, such as earley, cyk, ll1 or lr
    #[arg(long)]
    method: Option<String>,
    /// Show every tree, not just one
    #[arg(long)]
    all: bool,
    /// Show a derivation
    #[arg(long, value_name = "ORDER", value_parser = one_of(ORDERS))]
    derivation: Option<Derivation>,
    /// The entry point of a .gram file [default: its first]
    #[arg(long, value_name = "NAME")]
    rule: Option<String>,
    /// Show only errors
    #[arg(short, long)]
    quiet: bool,
}

const ORDERS: &[(Derivation, &str, Option<&str>)] =
    &[(Derivation::Leftmost, "leftmost", None), (Derivation::Rightmost, "rightmost", None)];

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let Arguments { ref operand, ref inputs, ref text, ref method, all, derivation, ref rule, quiet } =
        arguments;
    let options = &ParseOptions { method: method.clone(), all, derivation, rule: rule.clone(), quiet };
    one_standard_input(inputs.iter().chain([&operand.file]).map(PathBuf::as_path))?;
    let description =
        operand.load_as_asked(Request { entry: rule.clone(), ..Request::default() }, session)?;
    let (mut texts, mut paths, sources) = (text.iter(), inputs.iter(), session.sources.clone());
    // A stand-in goes on from the input that the description declined: a pipe cannot be read again.
    let (mut declined, mut worst) = (None, Status::Yes);
    let outcome = with_stand_in(&description, session, |description, session| {
        loop {
            let (name, input) = if let Some((name, input)) = declined.take() {
                (name, Ok(Ok(input)))
            } else if let Some(text) = texts.next() {
                (text.clone(), Ok(Ok(description.input(text, session))))
            } else if let Some(path) = paths.next() {
                (path.display().to_string(), file_input(path, description, session))
            } else {
                return Ok(worst);
            };
            let report = match input {
                Ok(Ok(input)) => match verbs::parse(description, &input, options, session) {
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
    });
    verbs::applied("parse", &description, outcome)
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
        if self.quiet {
            report.body = Document::default();
        } else if self.inputs.len() + self.text.len() > 1 && !session.settings.json {
            output.write_verdict(&format!("{name}:\n"))?;
        }
        output.show(report, session)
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
