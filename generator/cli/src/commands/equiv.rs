//! `syntagme equiv`.

use std::path::PathBuf;

use syntagme_workbench::common::{Result, Session, Status};
use syntagme_workbench::equiv::{self, Language, Question, compare, morphism};

use super::operand::notations_of;
use crate::files;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  syntagme equiv mine.fa expected.re
  syntagme equiv old.gram new.gram
  syntagme equiv a.cfg b.cfg --max-length 14

Exit codes: 0 proved equal, 1 different, 3 undecided.";

/// Prove two languages equal, or find a word that only one has
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A description in any notation; `-` is standard input
    #[arg(value_name = "A")]
    first: PathBuf,
    /// Another, in any notation
    #[arg(value_name = "B")]
    second: PathBuf,
    /// Where there is no proof, compare all words up to this length; under 6, no proof is searched for
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// Ask only whether B has every word of A
    #[arg(long)]
    included: bool,
    /// Map the states of A onto those of B, or the elements of a monoid onto another's
    #[arg(long, conflicts_with = "included")]
    morphism: bool,
    /// The seed from which longer words are sampled
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The notation of a file whose extension does not say it; give it twice for A and for B
    #[arg(long, value_name = "NOTATION")]
    from: Vec<String>,
    #[command(flatten)]
    conventions: super::conventions::Options,
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    (session.settings.max_length, session.settings.seed) = (arguments.max_length, arguments.seed);
    session.conventions = arguments.conventions.conventions();
    let [from_first, from_second] = notations_of([&arguments.first, &arguments.second], &arguments.from)?;
    let first = files::load(&arguments.first, from_first, session)?;
    let first = Language::new(&first, session)?;
    let second = files::load(&arguments.second, from_second, session)?;
    let second = Language::new(&second, session)?;
    let report = if arguments.morphism {
        morphism::report(&first, &second, session)?
    } else {
        let question = if arguments.included { Question::Included } else { Question::Equal };
        let names = [&arguments.first, &arguments.second]
            .map(|file| if file == "-" { "standard input".into() } else { file.to_string_lossy() });
        equiv::report(
            compare(&first, &second, question, session)?,
            question,
            [&names[0], &names[1]],
            first.description,
        )
    };
    if report.status == Status::Undecided {
        equiv::warn_of_quick_look(session);
    }
    output.show(report, session)
}
