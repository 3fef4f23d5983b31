//! `--to gram`: a course grammar as a file for the generator.

use syntagme_compiler::read::gram::Loader;
use syntagme_compiler::{Engine, analysis};
use syntagme_notations::gram::write::text;

use crate::common::{Description, Diagnostic, Failure, Offer, Session, offer};
use crate::views::plain_grammar;

pub fn convert(description: &Description, session: &mut Session) -> Offer {
    let Some(file) = plain_grammar(description, session)? else { return Ok(None) };
    let Some(text) = text(&file.grammar, session)? else {
        return Err(Failure::impossible(Diagnostic::error(
            "the language is empty, so there is nothing to parse",
        )));
    };
    if engine(&text).is_none() {
        let warning = Diagnostic::warning("this grammar has conflicts, so the result does not compile yet");
        session.warn(
            warning.help("`syntagme check` on it explains them; precedence or `#[greedy]` may settle them"),
        );
    }
    offer(Description::gram_text(text))
}

/// The engine that the generator picks for a `.gram` text, if it compiles.
pub fn engine(text: &str) -> Option<Engine> {
    let mut loader = Loader::new("");
    loader.read_text("converted.gram".as_ref(), text);
    let (mut findings, checked) = analysis::check(loader);
    analysis::finish(checked, &mut findings)?.1.chosen
}
