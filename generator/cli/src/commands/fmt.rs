//! `syntagme fmt`.

use std::path::{Path, PathBuf};

use syntagme_editor::Refusal;
use syntagme_workbench::common::{Diagnostic, Failure, Report, Result, Session, Status};

use crate::files;
use crate::output::{Output, replace_file};

/// Format `.gram` files in place
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  syntagme fmt src/*.gram\n  syntagme fmt --check calc.gram")]
pub struct Arguments {
    /// The grammars; `-` goes from standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Change nothing: list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
}

/// A file that cannot be formatted does not hold back the others.
pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let (mut changed, mut has_failed, mut report) = (Vec::new(), false, Report::new(Status::Yes));
    for path in &arguments.files {
        let outcome = formatted(path, session).and_then(|(name, old, new)| {
            match path == "-" {
                _ if arguments.check => {}
                true if session.settings.json => _ = report.set("text", new.as_str()),
                true => output.write(&new)?,
                false if new != old => replace_file(path, new.as_bytes())?,
                false => {}
            }
            changed.extend((new != old).then_some(name));
            Ok(())
        });
        if let Err(failure) = outcome {
            output.diagnose(session, &failure.into_diagnostics());
            has_failed = true;
        }
    }
    if arguments.check && !session.settings.json {
        output.write_verdict(
            &changed.iter().map(|name| format!("{name} is not formatted\n")).collect::<String>(),
        )?;
    }
    report.status = match () {
        () if has_failed => Status::Error,
        () if arguments.check && !changed.is_empty() => Status::No,
        () => Status::Yes,
    };
    report.set("changed", changed);
    output.show(report, session)
}

/// A file's name, its text and its formatted text.
fn formatted(path: &Path, session: &mut Session) -> Result<(String, String, String)> {
    let file = files::read(path, session)?;
    let refuse = |reason: &str| Diagnostic::error(format!("cannot format {}: {reason}", file.name));
    if files::notation_of(path).is_some_and(|notation| !notation.extensions.contains(&"gram")) {
        return Err(refuse("it is not a `.gram` file").into());
    }
    // Writing it back in another encoding would be a change that nobody asked for.
    let text = String::from_utf8(file.bytes).ok().filter(|text| !text.contains('\0'));
    let text = text.ok_or_else(|| refuse("it is not UTF-8").help("save it as UTF-8"))?;
    match syntagme_editor::format(&file.name, &text) {
        Ok(formatted) => Ok((file.name, text, formatted)),
        Err(Refusal { sources, errors }) => {
            session.sources = sources;
            Err(Failure::Invalid(errors))
        }
    }
}
