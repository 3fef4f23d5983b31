//! `syntagme generate`.

use std::path::PathBuf;

use syntagme_workbench::common::{Report, Result, Session, Status};
use syntagme_workbench::verbs;

use super::operand::Operand;
use crate::output::Output;

/// Write a grammar's parser as Rust source
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  syntagme generate calc.gram -o src/calc.rs")]
pub struct Arguments {
    #[command(flatten)]
    operand: Operand,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let description = arguments.operand.load(session)?;
    let code = verbs::generate(&description, session)?;
    output.deliver(Report::new(Status::Yes), code, arguments.output.as_deref(), session)
}
