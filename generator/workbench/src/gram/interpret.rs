//! `syntagme parse` on a `.gram` file without its parser: by Earley's method, or any other of the course.

use syntagme::__private::Lexeme;
use syntagme_notations::cfg::GrammarFile;
use syntagme_notations::gram::GramFile;
use syntagme_theory::grammar::Variable;

use crate::common::word::Letter;
use crate::common::{Diagnostic, ParseOptions, Report, Result, Session, Source};
use crate::grammar::parse_letters;

/// Whether the generated parser cannot give the answer: there is none, or the options ask for more.
pub fn is_needed(file: &GramFile, options: &ParseOptions) -> bool {
    let has_conflicts = file.engines.as_ref().is_some_and(|engines| engines.chosen.is_none());
    has_conflicts || options.method.is_some() || options.all || options.derivation.is_some()
}

pub fn parse(
    file: &GramFile,
    input: &Source,
    options: &ParseOptions,
    session: &mut Session,
) -> Result<Report> {
    let mut grammar = file.language();
    grammar.set_start(Variable::new(file.checked.program.entries[file.entry(options.rule.as_deref())?].rule));
    let letter = |Lexeme { start, end, .. }: Lexeme, index| Letter {
        index,
        text: input.text[start..end].to_owned(),
        span: start..end,
    };
    let (mut letters, mut fault) = (Vec::new(), None);
    for token in file.tokens(input)? {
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
