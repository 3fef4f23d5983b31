//! Symbols and words, as people type them and as they are printed.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use super::scan::{self, fields};
use super::{Diagnostic, Result, Source};

/// Whether a bare word stands for the empty word.
pub fn is_epsilon(text: &str) -> bool {
    matches!(
        text,
        "ε" | "ϵ" | "λ" | "Λ" | "epsilon" | "eps" | "lambda" | "%empty" | "\\epsilon" | "\\varepsilon"
    )
}

/// Whether a bare word is a spelling of the empty word, or what people type when they lack one.
pub fn resembles_epsilon(text: &str) -> bool {
    let names = ["epsilon", "eps", "lambda", "empty", "<empty>", "null", "nil"];
    is_epsilon(text)
        || matches!(text, "∈" | "∊" | "є" | "Є" | "ƛ" | "⋋")
        || names.iter().any(|name| name.eq_ignore_ascii_case(text))
}

/// Whether a bare word looks like the start of a comment.
pub fn opens_comment(text: &str) -> bool {
    text.starts_with('#') || text.starts_with("//")
}

/// A symbol as it must be written to read back: bare if it can be, else between double quotes.
pub fn quote(symbol: &str) -> Cow<'_, str> {
    let is_odd = |character: char| character.is_whitespace() || character.is_control() || character == '"';
    let is_latex = symbol.contains('\\') && super::latex::plain(symbol) != symbol;
    let is_bare = !(symbol.is_empty()
        || is_epsilon(symbol)
        || symbol.starts_with('\'')
        || symbol.contains(is_odd)
        || is_latex)
        && (symbol.is_ascii() || super::tidy(symbol) == symbol);
    if is_bare { symbol.into() } else { quoted(symbol).into() }
}

/// Like [`quote`], but always between quotes if a notation would misread it.
pub fn quote_if(is_odd: bool, symbol: &str) -> String {
    if is_odd { quoted(symbol) } else { quote(symbol).into_owned() }
}

/// A symbol between double quotes, with Rust's escapes.
pub fn quoted(symbol: &str) -> String {
    let mut text = String::from('"');
    for character in symbol.chars() {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            _ if character.is_control() => text.extend(character.escape_default()),
            _ => text.push(character),
        }
    }
    text + "\""
}

/// The symbols with spaces between them, or `ε`.
pub fn show<S: AsRef<str>>(symbols: impl IntoIterator<Item = S>) -> String {
    let mut text = String::new();
    for symbol in symbols {
        text.extend([if text.is_empty() { "" } else { " " }, &quote(symbol.as_ref())]);
    }
    if text.is_empty() { "ε".into() } else { text }
}

/// One symbol of a typed word.
#[derive(Clone, Debug)]
pub struct Letter {
    /// Its position in the alphabet, if it is there.
    pub index: Option<usize>,
    pub text: String,
    pub span: Range<usize>,
}

/// Reads a whole source as a word: `a b b`, or `abb` where that splits into symbols in only one way.
///
/// A symbol outside the alphabet is no error here, as such a word is simply rejected.
pub fn read(source: &Source, alphabet: &[&str]) -> Result<Vec<Letter>> {
    read_part(source, &source.text, alphabet)
}

/// Like [`read`], for a slice of the source.
pub fn read_part(source: &Source, part: &str, alphabet: &[&str]) -> Result<Vec<Letter>> {
    let positions: HashMap<&str, usize> = alphabet.iter().copied().zip(0..).collect();
    let longest = alphabet.iter().map(|symbol| symbol.len()).max().unwrap_or(0);
    let has_only_characters = alphabet.iter().all(|symbol| symbol.chars().count() == 1);
    let letter = |text: &str, written| Letter {
        index: positions.get(text).copied(),
        text: text.to_owned(),
        span: source.span(written),
    };
    let mut word = Vec::new();
    for field in fields(part) {
        let written = field.written;
        if field.is("ε") || field.is_epsilon() && !positions.contains_key(written) {
            continue;
        }
        if field.is_quoted || positions.contains_key(written) {
            word.push(letter(&field.text, written));
            continue;
        }
        match scan::pieces(written, longest, |piece| positions.contains_key(piece)) {
            Some((_, true)) => {
                let error = source.error(written, "this splits into symbols in more than one way");
                return Err(error.help("put spaces between the symbols").into());
            }
            Some((pieces, false)) => word.extend(pieces.into_iter().map(|piece| letter(piece, piece))),
            None if has_only_characters => word.extend(characters(written).map(|piece| letter(piece, piece))),
            None => word.push(letter(written, written)),
        }
    }
    Ok(word)
}

/// Each character of a text, as a slice of it.
pub fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|_| true)
}

/// The usual error for a word that goes wrong at its symbol number `at`, or at its end, and its span.
pub fn unexpected(
    source: &Source,
    word: &[Letter],
    at: usize,
    expected: &[String],
) -> (Range<usize>, Diagnostic) {
    let end = word.last().map_or(0, |letter| letter.span.end);
    let (span, message) = match word.get(at) {
        Some(Letter { index: None, text, span }) => {
            (span.clone(), format!("`{text}` is not in the alphabet"))
        }
        Some(Letter { text, span, .. }) => (span.clone(), format!("`{text}` cannot come here")),
        None => (end..end, "the word ends too soon".to_owned()),
    };
    let label =
        if expected.is_empty() { String::new() } else { format!("expected {}", expected.join(" or ")) };
    (span.clone(), Diagnostic::error(message).label(source.place_of(span), label))
}
