//! `syntagme words`.

use serde_json::json;
use syntagme_workbench::common::{Diagnostic, Failure, Report, Result, Session, Status, Words, exact_number};
use syntagme_workbench::verbs::{applied, words};

use super::operand::Operand;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  syntagme words exercise.cfg --max-length 6
  syntagme words machine.fa --max-length 100 --count
  syntagme words json.gram --random 5 --seed 1";

/// List, count or sample the words of a language
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    operand: Operand,
    /// The length of the longest words [default: 6, or 20 with --random]
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// Print only how many there are
    #[arg(long, conflicts_with = "random")]
    count: bool,
    /// Print this many, drawn at random
    #[arg(long, value_name = "N")]
    random: Option<usize>,
    /// The same seed draws the same words
    #[arg(long, value_name = "S", default_value_t = 0, requires = "random")]
    seed: u64,
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let max_length = arguments.max_length.unwrap_or(if arguments.random.is_some() { 20 } else { 6 });
    (session.settings.seed, session.settings.max_length) = (arguments.seed, Some(max_length));
    let description = &arguments.operand.load(session)?;
    output.diagnose(session, &[]);
    if arguments.count {
        let total = applied("words", description, words::count(description, max_length, session))?;
        let mut report = Report::new(Status::Yes);
        report.set("count", exact_number(total.clone())).body.text(total);
        return output.show(report, session);
    }
    let (is_json, mut printed) = (session.settings.json, 0);
    let mut print = |symbols: &[&str]| {
        printed += 1;
        output.line(&if is_json { json!({"word": symbols}).to_string() } else { description.show(symbols) })
    };
    let wanted = Words { max_length, random: arguments.random };
    applied("words", description, words::list_or_sample(description, wanted, session, &mut print))?;
    if printed == 0 && arguments.random.is_some_and(|number| number > 0) {
        let error = Diagnostic::error(format!("there is no word of length {max_length} or less to draw"));
        return Err(Failure::impossible(error.help("`--max-length` lets longer ones in")));
    }
    Ok(Status::Yes)
}
