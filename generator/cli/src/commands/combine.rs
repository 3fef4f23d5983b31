//! `syntagme combine`.

use std::path::{Path, PathBuf};

use syntagme_workbench::common::limits::STEPS;
use syntagme_workbench::common::{
    Description, Failure, Operands, Result, Second, Session, Source, Status, tidy,
};
use syntagme_workbench::verbs::{self, OPERATIONS, Operation};

use super::operand::{notations_of, one_standard_input};
use super::{convert, listing};
use crate::files;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  syntagme combine intersect even.fa ends-in-ab.re
  syntagme combine star anbn.cfg
  syntagme combine map anbn.cfg --by 'a -> xy; b -> ε'
  syntagme combine substitute pattern.re --by 'a -> 0 | 1 1; b -> @anbn.cfg'";

/// Build a language from one or two others
#[derive(Debug, clap::Args)]
#[command(after_help = listing("Operations", OPERATIONS.iter().map(|known| (known.name.into(), known.about))) + "\n" + EXAMPLES)]
pub struct Arguments {
    /// One of the operations below
    operation: String,
    /// The first description; `-` is standard input
    #[arg(value_name = "A")]
    first: PathBuf,
    /// The second description, or a file of rules such as `x -> a b`
    #[arg(value_name = "B")]
    second: Option<PathBuf>,
    /// The rules of map, unmap or substitute, in place of a file
    #[arg(long, value_name = "RULES", conflicts_with = "second", allow_hyphen_values = true)]
    by: Option<String>,
    /// The leaf at which tree languages are joined, for concat and star
    #[arg(long, value_name = "SYMBOL")]
    at: Option<String>,
    /// The notation of a file whose extension does not say it; give it twice for A and for B
    #[arg(long, value_name = "NOTATION")]
    from: Vec<String>,
    /// Write the result to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let name = &arguments.operation;
    let operation = Operation::named(name)?;
    one_standard_input(arguments.second.as_deref().into_iter().chain([&*arguments.first]))?;
    let (mut from, mut second, mut mapping) = (arguments.from.first().map(String::as_str), None, None);
    let misuse = |takes: &str| Err(Failure::usage(format!("`{name}` takes {takes}")));
    match (operation.second, &arguments.second, &arguments.by) {
        (Second::Nothing, None, None) => {}
        (Second::Nothing, ..) => return misuse("one description"),
        (Second::Description, Some(path), _) => {
            let notations = notations_of([&arguments.first, path], &arguments.from)?;
            (from, second) = (notations[0], Some(files::load(path, notations[1], session)?));
        }
        (Second::Description, ..) => return misuse("two descriptions"),
        (Second::Mapping, Some(path), _) => {
            mapping = Some(files::read(path, session)?.source(true, session)?)
        }
        (Second::Mapping, _, Some(rules)) => {
            let loader = files::loader("".as_ref());
            mapping = Some(Source { loader, ..Source::new("<by>", tidy(rules), session) });
        }
        (Second::Mapping, ..) => return misuse("a description, then a file of rules or `--by 'x -> a b'`"),
    }
    session.budget(&STEPS).spend(mapping.as_ref().map_or(0, |rules| 8 * rules.text.len()))?;
    let first = files::load(&arguments.first, from, session)?;
    let at = arguments.at.as_deref();
    let operands = Operands { first: &first, second: second.as_ref(), mapping: mapping.as_ref(), at };
    let made = operation.apply(&operands, session)?;
    let made =
        arguments.output.as_deref().and_then(|file| in_notation_of(file, &made, session)).unwrap_or(made);
    convert::show(&made, arguments.output.as_deref(), session, output)
}

/// The result as the kind of description that a file's extension names, if it is another and has such a form.
fn in_notation_of(file: &Path, made: &Description, session: &mut Session) -> Option<Description> {
    let form = match (file.extension()?.to_str()?.to_lowercase().as_str(), made) {
        ("cfg" | "bnf", Description::Automaton(_) | Description::Pushdown(_)) => "grammar",
        ("re", Description::Automaton(_)) => "regex",
        ("pda", Description::Automaton(_) | Description::Grammar(_)) => "pda",
        _ => return None,
    };
    verbs::try_convert(made, form, session).ok()?
}
