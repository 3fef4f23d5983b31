//! `syntagme words`.

use serde_json::json;

use super::operand::{Operand, apply};
use crate::frame::{Description, Diagnostic, Failure, Output, Report, Result, Session, Status, WordSink};
use crate::frame::{exact_number, with_stand_in};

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
    let description = &*arguments.operand.load(session)?;
    output.diagnose(session, &[]);
    if arguments.count {
        let total = count(description, max_length, session)?;
        let mut report = Report::new(Status::Yes);
        report.set("count", exact_number(total.clone())).body.text(total);
        return report.show(session, output);
    }
    let (is_json, mut printed) = (session.settings.json, 0);
    let mut print = |symbols: &[&str]| {
        printed += 1;
        output.line(&if is_json { json!({"word": symbols}).to_string() } else { description.show(symbols) })
    };
    match arguments.random {
        Some(number) => sample(description, number, max_length, session, &mut print)?,
        None => list(description, max_length, session, &mut print)?,
    }
    if printed == 0 && arguments.random.is_some_and(|number| number > 0) {
        let error = Diagnostic::error(format!("there is no word of length {max_length} or less to draw"));
        return Err(Failure::impossible(error.help("`--max-length` lets longer ones in")));
    }
    Ok(Status::Yes)
}

fn list(
    description: &dyn Description,
    max_length: usize,
    session: &mut Session,
    sink: WordSink,
) -> Result<()> {
    apply("words", description, session, &mut |description, session| {
        description.words(max_length, session, sink)
    })
}

fn count(description: &dyn Description, max_length: usize, session: &mut Session) -> Result<String> {
    match with_stand_in(description, session, &mut |description, session| {
        description.count_words(max_length, session)
    }) {
        Err(Failure::Unsupported) => {
            let mut total = 0_u64;
            list(description, max_length, session, &mut |_| {
                total += 1;
                Ok(())
            })?;
            Ok(total.to_string())
        }
        outcome => outcome,
    }
}

fn sample(
    description: &dyn Description,
    number: usize,
    max_length: usize,
    session: &mut Session,
    sink: WordSink,
) -> Result<()> {
    let drawn = with_stand_in(description, session, &mut |description, session| {
        description.random_words(number, max_length, session, sink)
    });
    if !matches!(drawn, Err(Failure::Unsupported)) {
        return drawn;
    }
    let mut words: Vec<Vec<String>> = Vec::new();
    list(description, max_length, session, &mut |symbols| {
        words.push(symbols.iter().map(|&symbol| symbol.to_owned()).collect());
        Ok(())
    })?;
    let mut random = fastrand::Rng::with_seed(session.settings.seed);
    for word in (0..number).map_while(|_| random.choice(&words)) {
        sink(&word.iter().map(String::as_str).collect::<Vec<_>>())?;
    }
    Ok(())
}
