//! `syntagme convert`.

use std::path::{Path, PathBuf};

use syntagme_notations::foreign::Request;
use syntagme_notations::recognise::recognise;
use syntagme_workbench::common::{Description, Diagnostic, Report, Result, Session, Status};
use syntagme_workbench::verbs::{self, forms};

use super::listing;
use super::operand::Operand;
use crate::files;
use crate::output::{Output, replace_file};

const EXAMPLES: &str = "\
Examples:
  syntagme convert exercise.cfg --to cnf --steps
  syntagme convert pattern.re --to min-dfa -o pattern.fa
  syntagme convert machine.fa --to no-epsilon,trim
  syntagme convert calc.y calc.l --to gram";

/// Give a description another form, keeping its language
#[derive(Debug, clap::Args)]
#[command(after_help = listing("Forms", forms().map(|form| (form.name.into(), form.about))) + "\n" + EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    operand: Operand,
    /// The other half of a grammar in two files, as with `--lexer`
    #[arg(conflicts_with = "lexer")]
    other: Option<PathBuf>,
    /// The form; several, parted by commas, are taken in turn
    #[arg(long, value_name = "FORM", required = true, value_delimiter = ',')]
    to: Vec<String>,
    /// Use the construction of the textbooks, even where it is exponential
    #[arg(long)]
    textbook: bool,
    /// Write the result to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(mut arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    arguments.to.iter().try_for_each(|name| verbs::check_form(name))?;
    session.settings.textbook = arguments.textbook;
    arguments.operand.lexer = arguments.operand.lexer.or(arguments.other);
    let request = Request { wants_text: arguments.to == ["gram"], ..Request::default() };
    let mut description = arguments.operand.load_as_asked(request, session)?;
    // Another tool's file is converted as it is read.
    let is_done = matches!(description, Description::Text { .. });
    for name in arguments.to.iter().filter(|_| !is_done) {
        description = verbs::convert(&description, name, session)?;
    }
    show(&description, arguments.output.as_deref(), session, output)
}

/// Shows the steps, then prints a description that a command made.
pub fn show(
    made: &Description,
    file: Option<&Path>,
    session: &mut Session,
    output: &mut Output,
) -> Result<Status> {
    let (text, file) = (made.print(), file.filter(|&file| file != "-"));
    if let Some(file) = file {
        check_extension(made, &text, file, session)?;
        replace_file(file, text.as_bytes())?;
    } else {
        session.step(|steps| _ = steps.heading("Result"));
    }
    let mut report = Report::new(Status::Yes);
    if session.settings.json {
        report.set("kind", made.bare_kind()).set("text", &*text);
    }
    output.show(report, session)?;
    if file.is_none() && !session.settings.json {
        output.write(&text)?;
    }
    Ok(Status::Yes)
}

/// The name of a file does not choose what is written to it.
fn check_extension(made: &Description, text: &str, file: &Path, session: &mut Session) -> Result<()> {
    let Some(named) = files::notation_of(file) else { return Ok(()) };
    let Some(own) = recognise(text) else { return Ok(()) };
    let help = format!("the result is {}: name the file .{own}", made.kind());
    if named.extensions.contains(&"jff") {
        return Err(Diagnostic::error("JFLAP's files are read, but not written").help(help).into());
    }
    let reads_back = named.extensions.contains(&own)
        || own == "cfg" && named.extensions.contains(&"bnf")
        || file.extension().is_some_and(|extension| extension == "txt");
    if !reads_back {
        let warning = Diagnostic::warning(format!("{} will be read as {}", file.display(), named.about));
        session.warn(warning.help(help));
    }
    Ok(())
}
