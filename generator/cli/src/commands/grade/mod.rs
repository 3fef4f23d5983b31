//! `syntagme grade`.

mod answers;
mod marking;

use std::path::{Path, PathBuf};

use syntagme_notations::notation;
use syntagme_workbench::common::{Diagnostic, Failure, Result, Session, Status};
use syntagme_workbench::equiv;
use syntagme_workbench::grade::{requirements, sheet};

use crate::files;
use crate::output::{Output, replace_file};
use marking::Exercise;

const EXAMPLES: &str = "\
Examples:
  syntagme grade reference.re answers/
  syntagme grade reference.cfg answers/ --require cnf -o marks.csv

Exit codes: 0 if all are proved right, 1 if any is wrong or unreadable, otherwise 3.";

/// Compare many answers with a reference
#[derive(Debug, clap::Args)]
#[command(after_help = help())]
pub struct Arguments {
    /// The right answer, in any notation
    reference: PathBuf,
    /// Files in any notation, or folders of them
    #[arg(required = true)]
    answers: Vec<PathBuf>,
    /// Another right answer, for proofs that the first is too far from; it may be given several times
    #[arg(long = "reference", value_name = "FILE")]
    other_references: Vec<PathBuf>,
    /// The form that an answer must have too; several are parted by commas
    #[arg(long, value_name = "FORM", value_delimiter = ',')]
    require: Vec<String>,
    /// Where there is no proof, compare all words up to this length; under 6, no proof is searched for
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// The notation of the answers, in place of their extensions
    #[arg(long, value_name = "NOTATION")]
    from: Option<String>,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Write the rows to this file: JSON if it ends in .json, and otherwise CSV
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How many answers to grade at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<std::num::NonZeroUsize>,
    #[command(flatten)]
    conventions: super::conventions::Options,
}

fn help() -> String {
    let mut forms: Vec<&str> = requirements::names().collect();
    forms.sort_unstable();
    forms.dedup();
    let lines: Vec<String> = forms.chunks(8).map(|line| line.join(" ")).collect();
    format!("Forms:\n  {}\n\n{EXAMPLES}", lines.join("\n  "))
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    arguments.require.iter().try_for_each(|name| requirements::check(name))?;
    let from = arguments.from.as_deref();
    from.map(notation::notation_named).transpose()?;
    session.settings.max_length = arguments.max_length;
    session.conventions = arguments.conventions.conventions();
    let references = Vec::from_iter(
        [&arguments.reference].into_iter().chain(&arguments.other_references).map(PathBuf::as_path),
    );
    let exercise = Exercise::new(&references, from, &arguments.require, session)?;
    let file = arguments.output.as_deref().filter(|&file| file != "-");
    file.map(|file| check_output(file, &arguments)).transpose()?;
    let answers = answers::find(&arguments.answers, references.iter().copied().chain(file))?;
    if answers.is_empty() {
        return Err(Failure::usage("there is no answer to grade in these folders"));
    }
    output.diagnose(session, &[]);
    output.stop_spinner();

    let marks = exercise.grade_all(&answers, arguments.jobs);
    let names_json = file
        .and_then(|file| file.extension())
        .is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
    let rows = match () {
        () if session.settings.json || names_json => sheet::json(&marks),
        // Without a byte-order mark, Excel reads a file in the local code page.
        () if file.is_some() => format!("\u{FEFF}{}", sheet::csv(&marks)),
        () if arguments.csv || arguments.output.is_some() => sheet::csv(&marks),
        () => sheet::steps(&marks) + &sheet::table(&marks) + "\n" + &sheet::summary(&marks),
    };
    match file {
        Some(file) => replace_file(file, rows.as_bytes())
            .and_then(|()| output.write_verdict(&sheet::summary(&marks)))?,
        None => output.write_verdict(&rows)?,
    }
    if marks.iter().any(|mark| mark.is_undecided()) {
        equiv::warn_of_quick_look(session);
        output.diagnose(session, &[]);
    }
    Ok(marks.iter().map(|mark| mark.status()).max().unwrap_or_default())
}

/// The marks must not take the place of somebody's work, nor pass for a workbook.
fn check_output(file: &Path, arguments: &Arguments) -> Result<()> {
    let extension = file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_input = |file: PathBuf| {
        let mut inputs =
            arguments.answers.iter().chain([&arguments.reference]).chain(&arguments.other_references);
        inputs.any(|input| input.canonicalize().is_ok_and(|input| input == file))
    };
    let is_description = extension != "txt" && files::notation_of(file).is_some()
        || !["csv", "json"].contains(&&*extension) && file.canonicalize().is_ok_and(is_input);
    if is_description || ["xlsx", "xls", "ods"].contains(&&*extension) {
        let error = Diagnostic::error(format!("the marks cannot go to {}", file.display()));
        return Err(error.help("name a .csv file, which spreadsheets open, or a .json file").into());
    }
    Ok(())
}
