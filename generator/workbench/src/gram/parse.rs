//! `syntagme parse` on a `.gram` file: the tree and the errors that its generated parser would give.

use syntagme::__private::Lexeme;
use syntagme::__private::scan::Lexemes;
use syntagme::{Error, ErrorKind};
use syntagme_notations::cfg::GrammarFile;
use syntagme_notations::gram::GramFile;

use super::lex::warn_of_guessed_tokens;
use crate::common::limits::STEPS;
use crate::common::word::Letter;
use crate::common::{Diagnostic, ParseOptions, Report, Result, Session, Source, Status};
use crate::grammar::parse_letters;

/// A tree is held whole, with several nodes for each token, so the steps stand for its memory.
const STEPS_A_TOKEN: usize = 10;

pub fn parse(
    file: &GramFile,
    input: &Source,
    options: &ParseOptions,
    session: &mut Session,
) -> Result<Report> {
    warn_of_guessed_tokens(file, session);
    // The generated parser cannot give the answer if there is none, or if the options ask for more.
    let has_conflicts = file.engines.as_ref().is_some_and(|engines| engines.chosen.is_none());
    if has_conflicts || options.method.is_some() || options.all || options.derivation.is_some() {
        return interpret(file, input, options, session);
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

/// Parses without the file's parser: by Earley's method, or any other of the course.
fn interpret(
    file: &GramFile,
    input: &Source,
    options: &ParseOptions,
    session: &mut Session,
) -> Result<Report> {
    let (mut grammar, entry) = (file.rules_named(str::to_owned), file.entry(options.rule.as_deref())?);
    grammar.set_start(file.checked.expansion.entries[entry]);
    let letter = |Lexeme { start, end, .. }: Lexeme, index| Letter {
        index,
        text: input.text[start..end].to_owned(),
        span: start..end,
    };
    let (mut letters, mut fault) = (Vec::new(), None);
    for token in file.tokens(entry, input)? {
        match token {
            Ok(lexeme) => letters.push(letter(lexeme, Some(lexeme.kind.into()))),
            Err((lexeme, message)) => {
                letters.push(letter(lexeme, None));
                fault = Some((lexeme.start..lexeme.end, message));
                break;
            }
        }
    }
    let rules = GrammarFile::with_preferences(grammar, file.checked.expansion.preferences.clone());
    let mut report = parse_letters(&rules, input, &letters, options, session)?;
    if let (Some(error), Some((span, message))) = (report.errors.first_mut(), fault)
        && error.span == span
    {
        error.diagnostic = Diagnostic::error(message).at(input.place_of(span));
    }
    Ok(report)
}
