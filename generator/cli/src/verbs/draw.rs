//! `syntagme draw`.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::input::Input;
use super::operand::Operand;
use crate::draw::items::Rules;
use crate::draw::trees::{self, TWO_TREES};
use crate::draw::{Format, Picture, automata, items, lexer, tracks};
use crate::frame::{Description, Diagnostic, Failure, Output, Report, Result, Session, Status, unknown_name};
use crate::gram::GramFile;
use crate::pushdown::PdaFile;
use crate::{lr, regular};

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
    #[arg(long, value_name = "WHAT", conflicts_with_all = ["text", "input"])]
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
    #[arg(long)]
    format: Option<Format>,
    /// Write the picture to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Subject {
    /// A finite or pushdown automaton
    Automaton,
    /// A railroad diagram for each rule
    Railroad,
    /// The item sets of an LR parser
    Lr,
    /// The automaton of a .gram file's tokens
    Lexer,
    /// Two trees of a shortest ambiguous word
    Ambiguity,
}

pub fn run(mut arguments: Arguments, session: &mut Session, output: &mut Output) -> Result<Status> {
    let file = arguments.output.take().filter(|file| file != "-");
    let format = arguments.format.map_or_else(|| format_of(file.as_deref()), Ok)?;
    session.settings.max_length = arguments.max_length;
    let description = &*arguments.operand.load(session)?;
    let mut report = Report::new(Status::Yes);
    let picture = match arguments.input.read(&arguments.operand, description, session)? {
        None => arguments.picture(description, session)?,
        Some(input) => match trees::parse(description, &input, arguments.input.rule.as_deref(), session) {
            Err(Failure::Unsupported) => return Err(lacks(description, "parse trees")),
            outcome => {
                let (found, parsed) = outcome?;
                report.status = parsed.status;
                report.diagnostics = parsed.errors.into_iter().map(|error| error.diagnostic).collect();
                Picture::Graphs(match &found[..] {
                    [] => return report.show(session, output),
                    [only] => vec![only.graph("A parse tree")],
                    [one, other, ..] => trees::pair([one, other], TWO_TREES),
                })
            }
        },
    };
    let text = picture.part(arguments.part.as_deref(), arguments.depth, session)?.write(format, session)?;
    report.deliver(text, file.as_deref(), session, output)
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

fn lacks(description: &dyn Description, what: &str) -> Failure {
    Failure::usage(format!("{} has no {what} to draw", description.kind()))
}

impl Arguments {
    /// Takes `part` if the subject has made use of it.
    fn picture(&mut self, description: &dyn Description, session: &mut Session) -> Result<Picture> {
        let (gram, pda) = (description.downcast::<GramFile>(), description.downcast::<PdaFile>());
        let subject = match self.show {
            Some(Subject::Lr) | None if self.method.is_some() => Subject::Lr,
            Some(_) if self.method.is_some() => return Err(Failure::usage("`--method` is for `--show lr`")),
            Some(subject) => subject,
            None if gram.is_some_and(|file| file.engines.is_none()) => Subject::Lexer,
            None if pda.is_some() => Subject::Automaton,
            None => match description.automaton(session)? {
                Some(automaton) => return Ok(Picture::Graphs(vec![automata::finite(&automaton, session)?])),
                None => Subject::Railroad,
            },
        };
        let no_rules = || lacks(description, "context-free rules and no automaton on words");
        let graph = match (subject, pda) {
            (Subject::Railroad, _) => {
                return Ok(Picture::Railroads(tracks::diagrams(description, session)?.ok_or_else(no_rules)?));
            }
            (Subject::Ambiguity, _) => {
                let rules = Rules::of(description, session)?.ok_or_else(no_rules)?;
                return Ok(Picture::Graphs(trees::ambiguity(&rules, session)?));
            }
            (Subject::Automaton, Some(PdaFile(pda))) => automata::pushdown(pda, session)?,
            (Subject::Automaton, None) => {
                let error = Diagnostic::error("this is not regular in shape, so it has no finite automaton")
                    .help(
                        "`--show lr` draws a grammar's LR automaton; `convert --to pda` makes a pushdown one",
                    );
                let automaton = regular::automaton_of(description, session)?;
                automata::finite(&automaton.ok_or_else(|| Failure::impossible(error))?, session)?
            }
            (Subject::Lr, _) => {
                let name = self.method.as_deref().unwrap_or("lr").to_lowercase().replace(['(', ')'], "");
                let unknown = || unknown_name("method", &name, ["lr0", "slr", "lalr", "lr1"]);
                let method = lr::method_named(&name).ok_or_else(unknown)?;
                items::graph(&Rules::of(description, session)?.ok_or_else(no_rules)?, method, session)?
            }
            (Subject::Lexer, _) => {
                let file = gram.ok_or_else(|| lacks(description, "lexer"))?;
                let token = self.part.as_deref().and_then(|name| lexer::token_named(file, name));
                self.part.take_if(|_| token.is_some());
                lexer::graph(file, token, session)?
            }
        };
        Ok(Picture::Graphs(vec![graph]))
    }
}
