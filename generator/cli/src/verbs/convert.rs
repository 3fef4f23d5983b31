//! `syntagme convert`.

use std::path::{Path, PathBuf};

use super::listing;
use super::operand::Operand;
use crate::frame::{Description, Diagnostic, Output, Report, Result, Session, Status, forms, unknown_name};

const EXAMPLES: &str = "\
Examples:
  syntagme convert exercise.cfg --to cnf --steps
  syntagme convert pattern.re --to min-dfa -o pattern.fa
  syntagme convert machine.fa --to no-epsilon,trim";

/// Give a description another form, keeping its language
#[derive(Debug, clap::Args)]
#[command(after_help = listing("Forms", forms().map(|form| (form.name.into(), form.about))) + "\n" + EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    operand: Operand,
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

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    if let Some(unknown) = arguments.to.iter().find(|&name| forms().all(|form| form.name != name)) {
        return Err(unknown_name("form", unknown, forms().map(|form| form.name)).into());
    }
    session.settings.textbook = arguments.textbook;
    let mut description = arguments.operand.load(session)?;
    for name in &arguments.to {
        description = convert(&*description, name, session)?;
    }
    show(&*description, arguments.output.as_deref(), session, output)
}

fn convert(description: &dyn Description, name: &str, session: &mut Session) -> Result<Box<dyn Description>> {
    for form in forms().filter(|form| form.name == name) {
        if let Some(converted) = (form.convert)(description, session)? {
            return Ok(converted);
        }
    }
    let about = forms().find(|form| form.name == name).map_or("", |form| form.about);
    let error = Diagnostic::error(format!("`--to {name}` does not apply to {}", description.kind()));
    Err(error.note(format!("{name}: {about}")).into())
}

/// Shows the steps, then prints a description that a command made.
pub fn show(
    made: &dyn Description,
    file: Option<&Path>,
    session: &mut Session,
    output: &mut Output,
) -> Result<Status> {
    let (text, file) = (made.print(), file.filter(|&file| file != "-"));
    if file.is_some() {
        output.write_to(file, &text)?;
    } else {
        session.step(|steps| _ = steps.heading("Result"));
    }
    let mut report = Report::new(Status::Yes);
    if session.settings.json {
        report.set("kind", made.bare_kind()).set("text", &*text);
    }
    report.show(session, output)?;
    if file.is_none() && !session.settings.json {
        output.write(&text)?;
    }
    Ok(Status::Yes)
}
