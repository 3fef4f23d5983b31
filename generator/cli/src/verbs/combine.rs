//! `syntagme combine`.

use std::path::PathBuf;

use super::operand::{notations_of, one_standard_input};
use super::{convert, listing};
use crate::frame::limits::STEPS;
use crate::frame::{self, Failure, Operands, Output, Result, Second, Session, Source, Status, operations};

const EXAMPLES: &str = "\
Examples:
  syntagme combine intersect even.fa ends-in-ab.re
  syntagme combine star anbn.cfg
  syntagme combine map anbn.cfg --by 'a -> xy; b -> ε'
  syntagme combine substitute pattern.re --by 'a -> 0 | 1 1; b -> @anbn.cfg'";

/// Build a language from one or two others
#[derive(Debug, clap::Args)]
#[command(after_help = listing("Operations", operations().map(|known| (known.name.into(), known.about))) + "\n" + EXAMPLES)]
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
    let offers = || operations().filter(|operation| operation.name == name);
    let Some(wanted) = offers().next().map(|operation| operation.second) else {
        return Err(frame::unknown_name("operation", name, operations().map(|known| known.name)).into());
    };
    one_standard_input(arguments.second.as_deref().into_iter().chain([&*arguments.first]))?;
    let (mut from, mut second, mut mapping) = (arguments.from.first().map(String::as_str), None, None);
    let misuse = |takes: &str| Err(Failure::usage(format!("`{name}` takes {takes}")));
    match (wanted, &arguments.second, &arguments.by) {
        (Second::Nothing, None, None) => {}
        (Second::Nothing, ..) => return misuse("one description"),
        (Second::Description, Some(path), _) => {
            let notations = notations_of([&arguments.first, path], &arguments.from)?;
            (from, second) = (notations[0], Some(frame::load(path, notations[1], session)?));
        }
        (Second::Description, ..) => return misuse("two descriptions"),
        (Second::Mapping, Some(path), _) => mapping = Some(frame::read_source(path, session)?),
        (Second::Mapping, _, Some(rules)) => mapping = Some(Source::new("<by>", frame::tidy(rules), session)),
        (Second::Mapping, ..) => return misuse("a description, then a file of rules or `--by 'x -> a b'`"),
    }
    session.budget(&STEPS).spend(mapping.as_ref().map_or(0, |rules| 8 * rules.text.len()))?;
    let first = frame::load(&arguments.first, from, session)?;
    let at = arguments.at.as_deref();
    if at.is_some() && !(first.holds_terms() && matches!(&**name, "concat" | "star")) {
        return Err(Failure::usage("`--at` is for `concat` and `star` on languages of terms"));
    }
    let operands = Operands { first: &*first, second: second.as_deref(), mapping: mapping.as_ref(), at };
    for operation in offers() {
        if let Some(made) = (operation.apply)(&operands, session)? {
            return convert::show(&*made, arguments.output.as_deref(), session, output);
        }
    }
    let and_second = second.map(|second| format!(" and {}", second.kind())).unwrap_or_default();
    Err(Failure::usage(format!("`{name}` does not apply to {}{and_second}", first.kind())))
}
