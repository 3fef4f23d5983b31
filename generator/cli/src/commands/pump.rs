//! `syntagme pump`.

use syntagme_workbench::common::{Result, Session, Status};
use syntagme_workbench::verbs;

use super::operand::Operand;
use crate::output::Output;

/// Cut a word as the pumping lemma does, and pump it
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  syntagme pump machine.fa --text abba\n  syntagme pump anbn.cfg --text 'a a b b'"
)]
pub struct Arguments {
    #[command(flatten)]
    operand: Operand,
    /// A word of the language, or a term of a tree language
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    text: String,
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let description = arguments.operand.load(session)?;
    output.show(verbs::pump(&description, &arguments.text, session)?, session)
}
