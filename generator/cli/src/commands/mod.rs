//! The commands: their arguments, and which function runs each.

mod check;
mod combine;
mod completions;
mod conventions;
mod convert;
mod draw;
mod equiv;
mod fmt;
mod generate;
mod grade;
mod input;
mod lex;
mod lsp;
mod new;
mod operand;
mod parse;
mod pump;
mod report;
mod words;

use std::process::ExitCode;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand};
use syntagme_notations::STACK_BYTES;
use syntagme_notations::common::Context;
use syntagme_notations::notation::NOTATIONS;
use syntagme_workbench::common::{Failure, Result, Session, Settings, Status, limits};

use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  syntagme check calc.gram
  syntagme parse calc.gram --text '1 + 2'
  syntagme convert exercise.cfg --to cnf --steps
  syntagme equiv mine.fa expected.re

Exit codes: 0 yes, 1 no, 2 wrong usage, a malformed file or a limit reached, 3 undecided.";

/// Generates lexers and parsers for Rust, and works through a course on formal languages
#[derive(Debug, Parser)]
#[command(name = "syntagme", version, after_help = EXAMPLES, after_long_help = long_help())]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten, next_help_heading = "Options of every command")]
    shared: SharedOptions,
}

#[derive(Debug, Subcommand)]
enum Command {
    Check(check::Arguments),
    Lex(lex::Arguments),
    Parse(parse::Arguments),
    Generate(generate::Arguments),
    Fmt(fmt::Arguments),
    Lsp(lsp::Arguments),
    Convert(convert::Arguments),
    Combine(combine::Arguments),
    Equiv(equiv::Arguments),
    Words(words::Arguments),
    Pump(pump::Arguments),
    Draw(draw::Arguments),
    Report(report::Arguments),
    Grade(grade::Arguments),
    New(new::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    fn run(self, session: &mut Session, output: &mut Output) -> Result<Status> {
        match self {
            Self::Check(arguments) => check::run(arguments, session, output),
            Self::Lex(arguments) => lex::run(arguments, session, output),
            Self::Parse(arguments) => parse::run(arguments, session, output),
            Self::Generate(arguments) => generate::run(arguments, session, output),
            Self::Fmt(arguments) => fmt::run(arguments, session, output),
            Self::Lsp(arguments) => lsp::run(arguments, output),
            Self::Convert(arguments) => convert::run(arguments, session, output),
            Self::Combine(arguments) => combine::run(arguments, session, output),
            Self::Equiv(arguments) => equiv::run(arguments, session, output),
            Self::Words(arguments) => words::run(arguments, session, output),
            Self::Pump(arguments) => pump::run(arguments, session, output),
            Self::Draw(arguments) => draw::run(arguments, session, output),
            Self::Report(arguments) => report::run(arguments, session, output),
            Self::Grade(arguments) => grade::run(arguments, session, output),
            Self::New(arguments) => new::run(arguments, session, output),
            Self::Completions(arguments) => completions::run(arguments, output),
        }
    }
}

#[derive(Debug, clap::Args)]
struct SharedOptions {
    /// Show the work, as a course would write it
    #[arg(long, global = true)]
    steps: bool,
    /// Print JSON, for scripts
    #[arg(long, global = true)]
    json: bool,
    /// Raise or lower a limit; `syntagme --help` lists them
    #[arg(long, global = true, value_name = "NAME=N")]
    limit: Vec<String>,
    /// Whether messages have colour; `auto` heeds NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: clap::ColorChoice,
}

fn long_help() -> String {
    let extensions =
        |list: &[&str]| list.iter().map(|extension| format!(".{extension} ")).collect::<String>();
    let notations =
        listing("Notations", NOTATIONS.iter().map(|known| (extensions(known.extensions), known.about)));
    let limits = listing(
        "Limits",
        limits::ALL.iter().map(|limit| (format!("{}={}", limit.name, limit.default), limit.unit)),
    );
    format!("{notations}\n{limits}\n{EXAMPLES}")
}

/// A section of help. Of entries with one name, the first is shown.
fn listing(title: &str, entries: impl Iterator<Item = (String, &'static str)>) -> String {
    let (mut text, mut seen) = (format!("{title}:\n"), std::collections::HashSet::new());
    for (name, about) in entries.filter(|(name, _)| seen.insert(name.clone())) {
        text += &format!("  {name:<22} {about}\n");
    }
    text
}

/// Reads one of some values, each given with its name and its help.
fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &'static [(T, &'static str, Option<&'static str>)],
) -> impl TypedValueParser<Value = T> {
    let names = choices
        .iter()
        .map(|&(_, name, help)| help.into_iter().fold(PossibleValue::new(name), PossibleValue::help));
    PossibleValuesParser::new(names)
        .map(|name| choices.iter().find(|choice| choice.1 == name).expect("clap checks the name").0)
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| run(arguments));
    let status = worker.ok().and_then(|worker| worker.join().ok()).unwrap_or(Status::Error);
    ExitCode::from(match status {
        Status::Yes => 0,
        Status::No => 1,
        Status::Undecided => 3,
        _ => 2,
    })
}

fn run(Arguments { command, shared }: Arguments) -> Status {
    match shared.color {
        clap::ColorChoice::Auto => {}
        clap::ColorChoice::Always => anstream::ColorChoice::Always.write_global(),
        clap::ColorChoice::Never => anstream::ColorChoice::Never.write_global(),
    }
    let mut session = Session::new(
        Context::default(),
        Settings { steps: shared.steps, json: shared.json, ..Settings::default() },
    );
    let mut output = Output::open();
    let limits: Result<_> = shared.limit.iter().map(|setting| limits::parse_setting(setting)).collect();
    let outcome = limits.and_then(|limits| {
        session.limits.given = limits;
        let status = command.run(&mut session, &mut output)?;
        output.write_verdict(&"").map(|()| status)
    });
    let status = outcome.as_ref().map_or_else(Status::from, |&status| status);
    // The work done before a "no" is what explains it.
    if !shared.json && matches!(outcome, Err(Failure::Impossible(_) | Failure::Undecided(_))) {
        _ = output.write_verdict(&session.take_steps().to_text());
    }
    output.diagnose(&mut session, &outcome.err().map(Failure::into_diagnostics).unwrap_or_default());
    output.stop_spinner();
    status
}
