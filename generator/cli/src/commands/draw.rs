//! `syntagme draw`.

use std::path::{Path, PathBuf};

use syntagme_workbench::common::{Diagnostic, Result, Session, Status};
use syntagme_workbench::draw::Format;
use syntagme_workbench::draw::request::{Request, Subject};

use super::input::Input;
use super::one_of;
use super::operand::Operand;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  syntagme draw machine.fa -o machine.svg
  syntagme draw json.gram --show lexer --part Number -o number.svg
  syntagme draw exercise.cfg --text 'a b a b a' -o trees.tex
  syntagme convert pattern.re --to min-dfa | syntagme draw - --format dot";

/// Draw an automaton, a parse tree or railroad diagrams, as SVG, DOT or TikZ
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    operand: Operand,
    /// What to draw [default: an automaton as it is, a grammar as railroad diagrams]
    #[arg(long, value_name = "WHAT", conflicts_with_all = ["text", "input"], value_parser = one_of(SUBJECTS))]
    show: Option<Subject>,
    #[command(flatten)]
    input: Input,
    /// Draw the LR automaton of this method: lr0, slr, lalr or lr1
    #[arg(long, conflicts_with_all = ["text", "input"])]
    method: Option<String>,
    /// Draw only this rule or token, or from this state or node on
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    part: Option<String>,
    /// Draw only what lies within so many edges of the start, or of the part
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// The longest word to try in the search for an ambiguous one
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// The format [default: that of the output's extension, or svg]
    #[arg(long, value_parser = one_of(FORMATS))]
    format: Option<Format>,
    /// Write the picture to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

const SUBJECTS: &[(Subject, &str, Option<&str>)] = &[
    (Subject::Automaton, "automaton", Some("A finite or pushdown automaton")),
    (Subject::Railroad, "railroad", Some("A railroad diagram for each rule")),
    (Subject::Lr, "lr", Some("The item sets of an LR parser")),
    (Subject::Lexer, "lexer", Some("The automaton of a .gram file's tokens")),
    (Subject::Ambiguity, "ambiguity", Some("Two trees of a shortest ambiguous word")),
];

const FORMATS: &[(Format, &str, Option<&str>)] =
    &[(Format::Svg, "svg", None), (Format::Dot, "dot", None), (Format::Tikz, "tikz", None)];

pub fn run(arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let Arguments { operand, show, input, method, part, depth, max_length, format, output: file } = arguments;
    let format = format.map_or_else(|| format_of(file.as_deref()), Ok)?;
    session.settings.max_length = max_length;
    let description = &operand.load(session)?;
    let request = Request {
        show,
        input: input.read(&operand, description, session)?,
        rule: input.rule,
        method,
        part,
        depth,
    };
    match request.draw(description, format, session)? {
        (report, Some(picture)) => output.deliver(report, picture, file.as_deref(), session),
        (report, None) => output.show(report, session),
    }
}

fn format_of(file: Option<&Path>) -> Result<Format> {
    let extension =
        file.and_then(Path::extension).map(|extension| extension.to_string_lossy().to_lowercase());
    match extension.as_deref() {
        None | Some("svg") => Ok(Format::Svg),
        Some("dot" | "gv") => Ok(Format::Dot),
        Some("tex" | "tikz") => Ok(Format::Tikz),
        Some(other) => Err(Diagnostic::error(format!("`draw` does not write .{other} files"))
            .help("name the file .svg, .dot or .tex, or give `--format`")
            .into()),
    }
}
