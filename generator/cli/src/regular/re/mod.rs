//! The `.re` notation: Rust's syntax, with `ε`, `∅` and an `%alphabet` line.

mod doubts;
mod pattern;
mod print;
mod read;

pub use print::{print, show};
pub use read::read;

use crate::frame::word;

/// How a letter of several characters is written: `<if>`. No such spelling starts with another.
fn long_letter(letter: &str) -> Option<String> {
    let inside =
        || if letter.contains('>') { word::quoted(letter) } else { word::quote(letter).into_owned() };
    (letter.chars().count() != 1).then(|| format!("<{}>", inside()))
}
