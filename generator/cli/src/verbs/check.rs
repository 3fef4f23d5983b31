//! `syntagme check`.

use super::operand::{Operand, apply};
use crate::frame::{Output, Result, Session, Status};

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
    let mut report =
        apply("check", &*description, session, &mut |description, session| description.check(session))?;
    let always = [
        ("kind", description.bare_kind().into()),
        ("engine", serde_json::Value::Null),
        ("conflicts", serde_json::json!([])),
        ("classes", serde_json::json!({})),
    ];
    for (key, value) in always {
        report.json.entry(key).or_insert(value);
    }
    report.show(session, output)
}
