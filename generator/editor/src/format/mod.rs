//! Lays out a grammar. Only blanks change, and lines are broken where their author broke them.

mod layout;
mod writer;

use std::path::Path;

use syntagme::Tree;
use syntagme_compiler::diagnostic::source::{Place, Sources};
use syntagme_compiler::diagnostic::{Diagnostic, has_errors};
use syntagme_compiler::read::gram::Loader;

use crate::syntax::{self, kind};

/// Why a text was not formatted.
#[derive(Debug)]
pub struct Refusal {
    /// The one file that the errors point into.
    pub sources: Sources,
    /// Never empty.
    pub errors: Vec<Diagnostic>,
}

/// The text of a grammar in the usual layout, unless it has syntax errors. `name` is for messages.
pub fn format(name: &str, text: &str) -> Result<String, Refusal> {
    let Loader { sources, mut diagnostics, .. } = read_alone(name, text);
    diagnostics.retain(Diagnostic::is_error);
    let Some(file) = sources.ids().next().filter(|_| diagnostics.is_empty()) else {
        return Err(Refusal { sources, errors: diagnostics });
    };
    let (tree, errors) = syntax::parse(text);
    if let Some(error) = errors.first() {
        let token = tree.token_at(error.span().start);
        let is_in_rule = token.is_some_and(|token| syntax::enclosing(token, kind::RULE_BLOCK).is_some());
        let error = Diagnostic::error(error.message()).at(Place::in_file(file, error.span()));
        let help = "the formatter follows less of Rust than the compiler does; put this action in braces";
        return Err(Refusal { sources, errors: vec![if is_in_rule { error.help(help) } else { error }] });
    }
    let formatted = writer::write(&tree);
    // The user's file is about to be replaced, so the result is not taken on trust.
    let is_faithful = words(&tree).eq(words(&syntax::parse(&formatted).0))
        && !has_errors(&read_alone(name, &formatted).diagnostics);
    if !is_faithful {
        let error = Diagnostic::error(format!("cannot format {name}: it would not read the same afterwards"));
        return Err(Refusal { sources, errors: vec![error] });
    }
    Ok(formatted)
}

fn read_alone(name: &str, text: &str) -> Loader {
    let mut loader = Loader::default();
    loader.is_sealed = true;
    loader.read_text(Path::new(name), text);
    loader
}

/// Every token and comment.
fn words<'a>(tree: &'a Tree<'_>) -> impl Iterator<Item = &'a str> {
    tree.root().tokens().filter(|token| !syntax::is_blank(*token)).map(|token| token.text())
}
