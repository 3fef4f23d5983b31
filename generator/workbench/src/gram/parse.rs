//! `syntagme parse` on a `.gram` file: the tree and the errors that its generated parser would give.

use syntagme::__private::scan::Lexemes;
use syntagme::{Error, ErrorKind};
use syntagme_notations::gram::GramFile;

use super::interpret;
use crate::common::limits::STEPS;
use crate::common::{Diagnostic, ParseOptions, Report, Result, Session, Source, Status};

/// A tree is held whole, with several nodes for each token, so the steps stand for its memory.
const STEPS_A_TOKEN: usize = 10;

pub fn parse(
    file: &GramFile,
    input: &Source,
    options: &ParseOptions,
    session: &mut Session,
) -> Result<Report> {
    if interpret::is_needed(file, options) {
        return interpret::parse(file, input, options, session);
    }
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
