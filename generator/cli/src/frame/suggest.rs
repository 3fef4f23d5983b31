//! Suggestions for mistyped names.

pub use syntagme_compiler::diagnostic::suggest::closest;
use syntagme_compiler::diagnostic::suggest::with_suggestion;

use super::Diagnostic;

/// "There is no such `what`", with the closest name and the list of all.
pub fn unknown_name<'a>(what: &str, typed: &str, known: impl IntoIterator<Item = &'a str>) -> Diagnostic {
    let mut names: Vec<&str> = Vec::new();
    for name in known {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let error = Diagnostic::error(format!("there is no {what} `{typed}`"))
        .note(format!("the choices are {}", names.join(", ")));
    with_suggestion(error, typed, names.into_iter())
}
