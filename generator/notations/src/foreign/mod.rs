//! The files of other tools and of standards, which are read by converting them to `.gram` files.

pub mod antlr;
pub mod flex;
pub mod lalrpop;
mod reading;
pub mod standard;

use crate::common::{Context, Diagnostic, Failure, File, Result, Source, with_suggestion};
use crate::description::Description;
use crate::gram::GramFile;
use crate::gram::draft::Draft;
use crate::gram::draft::names::snake_case;

use reading::{MOST_SIGNS, Reading, TOO_MANY_SIGNS};

/// What a user can ask of a conversion.
#[derive(Debug, Default)]
pub struct Request {
    /// The other half of the grammar: a flex file for a yacc file, or a lexer grammar for a parser grammar.
    pub companion: Option<File>,
    /// The rules that are to be entry points, in place of those that the file suggests.
    pub starts: Vec<String>,
    /// The rule to parse with. It stands for `starts` if those are not given.
    pub entry: Option<String>,
    /// Whether only the text is wanted, even if it does not compile.
    pub wants_text: bool,
}

impl Request {
    /// The numbers of the rules that are asked for, by their own names or their converted ones.
    fn starts_among(&self, rules: &[&str]) -> Result<Vec<usize>> {
        let find = |start: &String| {
            let exact = rules.iter().position(|rule| rule == start);
            let found = exact.or_else(|| rules.iter().position(|rule| snake_case(rule) == snake_case(start)));
            let error = Diagnostic::error(format!("there is no rule `{start}` to start from"));
            found.ok_or_else(|| with_suggestion(error, start, rules.iter().copied()).into())
        };
        if self.starts.is_empty() { self.entry.as_slice() } else { &self.starts }.iter().map(find).collect()
    }

    pub fn refuse_companion(&self) -> Result<()> {
        let Some(file) = &self.companion else { return Ok(()) };
        let error = Diagnostic::error(format!("{} cannot be joined to this file", file.name));
        Err(error.note("a flex file goes with a yacc file, and an ANTLR lexer with its parser").into())
    }

    pub fn refuse_starts(&self) -> Result<()> {
        match self.starts.is_empty() {
            true => Ok(()),
            false => Err(Failure::usage(
                "`--start` is for the grammars of ANTLR, LALRPOP, ABNF and W3C or ISO EBNF",
            )),
        }
    }
}

/// The `.gram` file that `source` has become.
pub fn description(
    draft: &Draft,
    source: &Source,
    request: &Request,
    context: &mut Context,
) -> Result<Description> {
    let converted = Source::new(format!("{} as a .gram file", source.name), draft.to_string(), context);
    // What the generator warns of is about a text that the user has not seen.
    let warnings = context.take_warnings();
    let file = GramFile::read(&converted, context);
    context.warnings = warnings;
    if !request.wants_text {
        let mut file = file?;
        file.is_converted = true;
        return Ok(Description::Gram(Box::new(file)));
    }
    let fault = match file {
        Ok(file) => file.engines.filter(|it| it.chosen.is_none()).map(|_| "it has conflicts".to_owned()),
        Err(failure) => failure.into_diagnostics().into_iter().next().map(|error| error.message),
    };
    let warning = |fault| Diagnostic::warning(format!("the result does not compile yet: {fault}"));
    context.warn_all(fault.map(|fault| warning(fault).help("`syntagme check` on it explains why")));
    Ok(Description::gram_text(converted.text))
}

pub fn refuse_pest(source: &Source, _: &Request, _: &mut Context) -> Result<Draft> {
    let error = Diagnostic::error(format!("{} is a pest grammar, which is not converted", source.name))
        .note("pest's ordered choice takes the first alternative that matches, so the same rules would mean another language here");
    Err(error.help("the guide docs/from-lalrpop-and-pest.md shows how to carry one over").into())
}

/// One warning for all the places with one fault.
fn warn_at_all(source: &Source, places: &[&str], message: &str, context: &mut Context) {
    const MOST_UNDERLINED: usize = 5;
    let first_line = |part: &&str| source.place(part.lines().next().unwrap_or(part));
    let warning = places
        .iter()
        .take(MOST_UNDERLINED)
        .map(first_line)
        .fold(Diagnostic::warning(message), Diagnostic::at);
    let lines = places.iter().skip(MOST_UNDERLINED);
    let mut lines = Vec::from_iter(
        lines.map(|part| context.sources.file(source.id).line(source.span(part).start).to_string()),
    );
    lines.dedup();
    match (places, &lines[..]) {
        ([], _) => {}
        (_, []) => context.warn(warning),
        _ => context.warn(warning.note(format!("the same goes for lines {}", lines.join(", ")))),
    }
}
