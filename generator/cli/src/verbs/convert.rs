//! `syntagme convert`.

use std::path::{Path, PathBuf};

use super::listing;
use super::operand::Operand;
use crate::frame::{
    self, Description, Diagnostic, Output, Report, Result, Session, Status, forms, unknown_name,
};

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
        let mut error = unknown_name("form", unknown, forms().map(|form| form.name));
        let is_described =
            |about: &str| about.split([' ', ',', '\'']).any(|word| word.eq_ignore_ascii_case(unknown));
        if let Some(form) = forms().find(|form| error.help.is_none() && is_described(form.about)) {
            error = error.help(format!("did you mean `{}`?", form.name));
        }
        return Err(error.into());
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
    if let Some(file) = file {
        check_extension(made, &text, file, session)?;
        frame::replace_file(file, text.as_bytes())?;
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

/// The name of a file does not choose what is written to it.
fn check_extension(made: &dyn Description, text: &str, file: &Path, session: &mut Session) -> Result<()> {
    let Some(named) = frame::notation_of(file) else { return Ok(()) };
    let Some(own) = frame::recognise(text) else { return Ok(()) };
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
