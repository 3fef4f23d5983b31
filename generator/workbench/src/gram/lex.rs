//! `syntagme lex` on a `.gram` file.

use serde_json::json;
use syntagme::__private::Lexeme;
use syntagme_notations::gram::GramFile;

use crate::common::{Diagnostic, Result, Session, Source, count};

const MOST_ERRORS_SHOWN: usize = 20;

/// Says where the tokens may not be those that a generated parser would take.
pub fn warn_of_guessed_tokens(file: &GramFile, session: &mut Session) {
    if file.checked.vocabulary.has_conditions() {
        session.warn(Diagnostic::warning(
            "the conditions of tokens are Rust, which is not run here, so each counts as false",
        ));
    }
    if file.checked.is_driven() && file.engines.as_ref().is_some_and(|engines| engines.chosen.is_none()) {
        let warning = Diagnostic::warning("the tokens depend on the parser, and the grammar has conflicts");
        session.warn(warning.note("the text is cut into tokens for just one way to settle them"));
    }
}

/// Hands a line for each token to `sink`, and gives the errors.
pub fn lex(
    file: &GramFile,
    input: &Source,
    session: &mut Session,
    sink: &mut dyn FnMut(&str) -> Result<()>,
) -> Result<Vec<Diagnostic>> {
    warn_of_guessed_tokens(file, session);
    let tokens = &file.checked.vocabulary.tokens;
    let (mut errors, mut error_count) = (Vec::new(), 0);
    for token in file.tokens(0, input)? {
        match token {
            Ok(Lexeme { kind, .. }) if tokens[usize::from(kind)].is_marker() => {}
            Ok(Lexeme { kind, start, end }) => {
                let name = &tokens[usize::from(kind)].name;
                sink(&match session.settings.json {
                    true => json!({"token": name, "start": start, "end": end}).to_string(),
                    false => format!("{start}..{end}\t{name}\t{:?}", &input.text[start..end]),
                })?;
            }
            Err((Lexeme { start, end, .. }, fault)) => {
                error_count += 1;
                errors.extend(
                    (error_count <= MOST_ERRORS_SHOWN)
                        .then(|| Diagnostic::error(fault).at(input.place_of(start..end))),
                );
            }
        }
    }
    if error_count > errors.len() {
        errors.push(Diagnostic::error(format!("and {}", count(error_count - errors.len(), "more error"))));
    }
    Ok(errors)
}
