//! The `.re` notation: Rust's syntax, with `ε`, `∅` and an `%alphabet` line.

mod pattern;
mod print;
mod read;
mod warnings;

use syntagme_theory::regular::Expression;

use crate::common::word;

pub use print::{print, show};
pub use read::read;

/// How a letter of several characters is written: `<if>`. No such spelling starts with another.
fn long_letter(letter: &str) -> Option<String> {
    let inside = || word::quote_if(letter.contains('>'), letter);
    (letter.chars().count() != 1).then(|| format!("<{}>", inside()))
}

/// A regular expression, as a description. Its automaton stands in for it in the verbs.
#[derive(Debug)]
pub struct ExpressionFile {
    pub letters: Vec<String>,
    pub expression: Expression,
}
