//! Reads the `Cargo.toml` of the crate being built.
//!
//! Only keys and strings matter here, which spares every user the build of a TOML parser.

use std::env;
use std::path::PathBuf;

/// The folder that paths in attributes and build scripts start from. Outside Cargo it is empty: the current one.
pub fn directory() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

/// A value with its whole key, however that is spread over headers, dots and inline tables.
#[derive(Clone)]
pub struct Entry {
    pub key: Vec<String>,
    pub value: String,
}

enum Piece<'a> {
    Word(&'a str),
    Mark(char),
}

pub fn entries(manifest: &str) -> Vec<Entry> {
    let mut entries = Vec::new();
    // The key of the last header, then that of each open inline table.
    let mut tables = vec![Vec::new()];
    let mut key = Vec::new();
    let mut is_value = false;
    let mut array_depth = 0usize;
    let mut rest = manifest;
    while let Some(piece) = next_piece(&mut rest) {
        match piece {
            Piece::Mark('[') if is_value => array_depth += 1,
            Piece::Mark(']') if is_value => array_depth = array_depth.saturating_sub(1),
            _ if array_depth > 0 => {}
            Piece::Mark(']') if !key.is_empty() => tables = vec![std::mem::take(&mut key)],
            Piece::Mark('=') => is_value = true,
            Piece::Mark(mark @ ('{' | '}' | ',' | '\n')) => {
                let finished = std::mem::take(&mut key);
                is_value = false;
                if mark == '{' {
                    tables.push(finished);
                } else if mark == '}' {
                    tables.pop();
                }
            }
            Piece::Word(word) if is_value && !key.is_empty() => {
                entries.push(Entry { key: [tables.concat(), key.clone()].concat(), value: word.to_owned() });
            }
            Piece::Word(word) => key.push(word.to_owned()),
            Piece::Mark(_) => {}
        }
    }
    entries
}

fn next_piece<'a>(rest: &mut &'a str) -> Option<Piece<'a>> {
    if rest.starts_with('#') {
        *rest = &rest[rest.find('\n')?..];
    }
    let first = rest.chars().next()?;
    if let Some(quote) = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| rest.starts_with(quote)) {
        let inside = &rest[quote.len()..];
        let mut end = 0;
        while !inside.as_bytes().get(end..)?.starts_with(quote.as_bytes()) {
            end += if first == '"' && inside.as_bytes().get(end) == Some(&b'\\') { 2 } else { 1 };
        }
        *rest = &inside[end + quote.len()..];
        return Some(Piece::Word(&inside[..end]));
    }
    if is_bare(first) {
        let (word, after) = rest.split_at(rest.find(|c| !is_bare(c)).unwrap_or(rest.len()));
        *rest = after;
        return Some(Piece::Word(word));
    }
    *rest = &rest[first.len_utf8()..];
    Some(Piece::Mark(first))
}

pub fn is_bare(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '-')
}
