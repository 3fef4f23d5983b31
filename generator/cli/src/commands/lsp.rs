//! `syntagme lsp`.

use syntagme_workbench::common::{Diagnostic, Failure, Result, Status};

use crate::output::Output;

/// Serve an editor, by the Language Server Protocol on standard input and output
#[derive(Debug, clap::Args)]
#[command(after_help = "Example, as the command that an editor starts:\n  syntagme lsp --stdio")]
pub struct Arguments {
    /// Talk on standard input and output, as the server does anyway; some editors always pass this
    #[arg(long)]
    stdio: bool,
}

pub fn run(_: Arguments, output: &mut Output) -> Result<Status> {
    output.stop_spinner();
    // The protocol asks for the exit code 1 unless the editor shut the server down.
    syntagme_editor::serve_stdio().map_err(|reason| Failure::impossible(Diagnostic::error(reason)))?;
    Ok(Status::Yes)
}
