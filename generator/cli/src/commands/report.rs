//! `syntagme report`.

use std::path::PathBuf;

use syntagme_workbench::common::{Report, Result, Session, Status};
use syntagme_workbench::report::{self, Text};

use super::input::Input;
use super::operand::Operand;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  syntagme report pattern.re -o pattern.html
  syntagme report calc.gram --text '1 + 2 * 3' -o calc.html";

/// Write a page on a grammar or an automaton, with pictures and runs to step through
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    operand: Operand,
    #[command(flatten)]
    input: Input,
    /// Write the page to this file, not to standard output
    #[arg(short, long, value_name = "PAGE.html")]
    output: Option<PathBuf>,
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let Arguments { operand, input, output: file } = arguments;
    let description = &operand.load(session)?;
    let source = input.read(&operand, description, session)?;
    let text = source.as_ref().map(|source| Text { source, rule: input.rule.as_deref() });
    // A page is handed around, and its reader has no use for the writer's folders.
    let name = operand.file.file_name().filter(|&name| name != "-");
    let name = name.map_or("Standard input".into(), |name| name.to_string_lossy());
    let page = session.scoped(|session| report::write(&name, description, text, session))?;
    output.deliver(Report::new(Status::Yes), page, file.as_deref(), session)
}
