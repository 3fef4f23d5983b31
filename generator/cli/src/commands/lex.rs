//! `syntagme lex`.

use std::path::PathBuf;

use syntagme_workbench::common::{Failure, Result, Session, Status};
use syntagme_workbench::verbs;

use super::operand::{Operand, file_input, one_standard_input};
use crate::output::Output;

/// List the tokens of an input
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  syntagme lex calc.gram input.txt\n  syntagme lex calc.gram --text '1 + 2' --json"
)]
pub struct Arguments {
    #[command(flatten)]
    operand: Operand,
    /// The file to cut into tokens; `-` is standard input
    #[arg(required_unless_present = "text", conflicts_with = "text")]
    input: Option<PathBuf>,
    /// The text itself, in place of a file
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    one_standard_input(arguments.input.as_deref().into_iter().chain([&*arguments.operand.file]))?;
    let description = arguments.operand.load(session)?;
    let input = match &arguments.input {
        Some(path) => {
            file_input(path, &description, session)?.map_err(|error| Failure::impossible(error.diagnostic))?
        }
        None => description.input(&arguments.text.unwrap_or_default(), session),
    };
    output.diagnose(session, &[]);
    let errors = verbs::lex(&description, &input, session, &mut |line| output.line(line))?;
    output.diagnose(session, &errors);
    Ok(errors.is_empty().into())
}
