//! `syntagme parse` on a `.gram` file: the tree and the errors that its generated parser would give.

use std::cell::OnceCell;

use syntagme::__private::Tables;
use syntagme::__private::scan::Lexemes;
use syntagme::{Error, ErrorKind, Tree};
use syntagme_compiler::analysis::tree::shape;

use super::GramFile;
use crate::frame::limits::STEPS;
use crate::frame::{Diagnostic, ParseOptions, Report, Result, Session, Source, Status};

/// A tree is held whole, with several nodes for each token, so the steps stand for its memory.
const STEPS_A_TOKEN: usize = 10;

/// The tables, made once for all the inputs.
#[derive(Debug, Default)]
pub struct Cache(OnceCell<&'static Tables>);

impl GramFile {
    /// What `tree_name` gives for an entry, whether or not the rule has `#[tree]`.
    pub fn tree<'src>(&self, entry: usize, text: &'src str) -> Result<(Tree<'src>, Vec<Error>)> {
        let (checked, engines) = (&self.checked, self.rules()?);
        let tables = match self.parse.0.get() {
            Some(&tables) => tables,
            None => {
                let shape = shape(&checked.program, &checked.vocabulary, &checked.expansion);
                let (bytes, strings) = checked.tables(engines, &shape.map_err(|error| *error)?).leak();
                self.parse.0.get_or_init(|| Box::leak(Box::new(Tables::new(bytes, strings))))
            }
        };
        Ok(tables.tree(entry, text, Lexemes::new(self.lexer()?.tables(), text)))
    }
}

pub fn parse(
    file: &GramFile,
    input: &Source,
    options: &ParseOptions,
    session: &mut Session,
) -> Result<Report> {
    let mut budget = session.budget(&STEPS);
    for _ in Lexemes::new(file.lexer()?.tables(), &input.text) {
        budget.spend(STEPS_A_TOKEN)?;
    }
    let (tree, errors) = file.tree(file.entry(options.rule.as_deref())?, &input.text)?;
    let mut report = Report::new(Status::Yes);
    for error in &errors {
        let listed = if session.settings.json { error.expected() } else { &[] };
        let expected = listed.iter().map(ToString::to_string).collect();
        report.reject(error.span(), expected, diagnostic(error, input));
    }
    if matches!(&errors[..], [only] if only.kind() == ErrorKind::Limit) {
        report.status = Status::Error;
    }
    report.tree = (!options.quiet).then(|| tree.into_owned());
    Ok(report)
}

fn diagnostic(error: &Error, input: &Source) -> Diagnostic {
    let mut diagnostic = Diagnostic::error(error.message()).at(input.place_of(error.span()));
    if let Some(opener) = error.opener() {
        diagnostic = diagnostic.label(input.place_of(opener), "opened here");
    }
    let Some(suggestion) = error.suggestion() else { return diagnostic };
    if suggestion.span().start != error.span().start {
        diagnostic = diagnostic.label(input.place_of(suggestion.span()), suggestion.to_string());
    }
    diagnostic.help(suggestion.to_string())
}
