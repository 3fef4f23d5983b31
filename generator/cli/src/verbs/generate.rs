//! `syntagme generate`.

use std::path::PathBuf;

use super::operand::{Operand, apply};
use crate::frame::{Output, Report, Result, Session, Status};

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
    let code =
        apply("generate", &*description, session, &mut |description, session| description.generate(session))?;
    Report::new(Status::Yes).deliver(code, arguments.output.as_deref(), session, output)
}
