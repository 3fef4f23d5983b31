//! `syntagme new`.

mod manifest;
mod write;

use std::path::{Path, PathBuf};

use serde_json::Value;
use syntagme_workbench::common::{Report, Result, Session, Status};
use syntagme_workbench::starter;

use crate::files;
use crate::output::Output;
use manifest::Dependency;

const EXAMPLES: &str = "\
Examples:
  syntagme new calc
  syntagme new config --grammar config.gram
  syntagme new awk --grammar awkgram.y --path ../syntagme";

/// Write a starter crate that builds, runs and has tests
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Where to write it; no file there is ever overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// A .gram file without actions, or a yacc file, for which to write AST types and actions
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// The grammar's notation, gram or y, in place of its extension
    #[arg(long, value_name = "NOTATION", requires = "grammar")]
    from: Option<String>,
    /// The crate's name [default: that of DIR]
    #[arg(long)]
    name: Option<String>,
    /// Depend on the checkout of Syntagme in this folder, not on the released crates
    #[arg(long, value_name = "DIR", conflicts_with = "git")]
    path: Option<PathBuf>,
    /// Depend on the git repository of Syntagme at this URL
    #[arg(long, value_name = "URL")]
    git: Option<String>,
}

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let Arguments { folder, grammar, from, name, path, git } = arguments;
    let dependency = path.map(Dependency::Path).or(git.map(Dependency::Git)).unwrap_or(Dependency::Released);
    let mut files = vec![manifest::manifest(&folder, name.as_deref(), &dependency)?];
    files.extend(match grammar {
        Some(grammar) => {
            let description = files::load(&grammar, from.as_deref(), session)?;
            let file =
                starter::as_gram(description, &grammar.with_extension("gram").to_string_lossy(), session)?;
            let paths = write::layout(file.files.iter().map(|&id| Path::new(&session.sources.file(id).name)));
            starter::for_grammar(&file, &paths, session)?
        }
        None => starter::calculator(),
    });
    let written = write::write(&folder, &files)?;
    let names = || written.iter().map(|path| path.display().to_string());
    let grammar =
        written.iter().find(|path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("gram")));
    let faults = grammar.map_or(Vec::new(), |grammar| write::check_written(grammar));
    faults.iter().for_each(|fault| output.note(fault));
    let mut report = Report::new(faults.is_empty());
    report.set("files", names().collect::<Value>());
    report.body.listing(names().map(|name| format!("wrote {name}\n")).collect::<String>());
    output.show(report, session)
}
