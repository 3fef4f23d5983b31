//! `syntagme check`.

use syntagme_workbench::common::{Result, Session, Status};
use syntagme_workbench::verbs;

use super::operand::Operand;
use crate::output::Output;

/// Say what a file is: its classes, its engine and why, warnings and conflicts
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  syntagme check calc.gram\n  syntagme check exercise.cfg --steps")]
pub struct Arguments {
    #[command(flatten)]
    operand: Operand,
    /// The longest word to try in the search for an ambiguous one
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    session.settings.max_length = arguments.max_length;
    let description = arguments.operand.load(session)?;
    output.show(verbs::check(&description, session)?, session)
}
