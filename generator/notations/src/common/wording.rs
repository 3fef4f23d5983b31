//! Pieces of messages.

use std::fmt::Display;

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

/// `{a, b}`, or `∅`.
pub fn set<T: Display>(members: impl IntoIterator<Item = T>) -> String {
    let members: Vec<String> = members.into_iter().map(|member| member.to_string()).collect();
    if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(", ")) }
}

/// `1 state`, `2 states`.
pub fn count(number: usize, noun: &str) -> String {
    let plural = if noun.ends_with('s') { "es" } else { "s" };
    format!("{number} {noun}{}", if number == 1 { "" } else { plural })
}

/// The first of some items, then `…` if there are more.
pub fn abridged<'a, T: From<&'a str>>(mut items: impl Iterator<Item = T>, most: usize) -> Vec<T> {
    let mut shown: Vec<T> = items.by_ref().take(most).collect();
    shown.extend(items.next().map(|_| "…".into()));
    shown
}
