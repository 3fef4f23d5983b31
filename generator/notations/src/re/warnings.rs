//! Warnings about what textbooks write, and Rust's syntax reads as something else.

use super::pattern::piece_length;
use crate::common::word::{opens_comment, resembles_epsilon};
use crate::common::{Conventions, Diagnostic, Source, is_superscript};

/// Where the alphabet is declared, a stray letter is an error and needs no warning.
pub fn warnings(
    lines: &[&str],
    has_alphabet: bool,
    conventions: &Conventions,
    source: &Source,
) -> Vec<Diagnostic> {
    let union = match lines {
        [line] if !line.contains(['|', '∪']) && !conventions.plus_is_union => textbook_union(line),
        _ => None,
    };
    let union = union.map(|plus| {
        source
            .warning(plus, "`+` means one or more here")
            .help("for a union, write `|`; `grade` has `--plus-is-union`")
    });
    let stray = lines
        .iter()
        .filter(|_| !has_alphabet)
        .find_map(|line| stray_letters(line))
        .filter(|(text, _)| !(conventions.is_terminal(text) || *text == "/" && conventions.slash_is_choice))
        .map(|(text, help)| {
            let what = if text.chars().count() == 1 { "a letter" } else { "letters" };
            source.warning(text, format!("`{text}` is read as {what}")).help(help)
        });
    union.into_iter().chain(stray).collect()
}

/// The escapes, classes and single characters of a line, with their positions.
fn pieces(line: &str) -> impl Iterator<Item = (usize, &str)> {
    let piece = |at: usize| (at < line.len()).then(|| (at, &line[at..at + piece_length(&line[at..])]));
    std::iter::successors(piece(0), move |(at, text)| piece(at + text.len()))
}

/// The `+` of `a*+b`, `a+ε`, `(a+b)*` or `(a+b)c`, which nobody writes for "one or more".
fn textbook_union(line: &str) -> Option<&str> {
    // For each open parenthesis, its first `+` between two operands.
    let mut open: Vec<Option<&str>> = Vec::new();
    for (at, piece) in pieces(line) {
        let (before, after) = (&line[..at], &line[at + piece.len()..]);
        match piece {
            "(" => open.push(None),
            ")" => {
                if let Some(plus) = open.pop().flatten().filter(|_| !after.starts_with(['+', '?', '{'])) {
                    return Some(plus);
                }
            }
            "+" if after.starts_with(|next: char| next.is_alphanumeric() || next == '(')
                && !before.ends_with(']') =>
            {
                if before.ends_with(['*', 'ε', 'λ']) || after.starts_with(['ε', 'λ']) {
                    return Some(piece);
                }
                open.last_mut().into_iter().for_each(|first| _ = first.get_or_insert(piece));
            }
            _ => {}
        }
    }
    None
}

/// A name, a comment, a spelled-out ε or a sign that is no operator here, and what to write for it.
fn stray_letters(line: &str) -> Option<(&str, &'static str)> {
    let is_name = |name: &&str| {
        name.len() < 8 && name.starts_with(char::is_alphabetic) && !name.contains(['|', '*', '+'])
    };
    let name = line.split_once(" = ").map(|(name, _)| name).filter(is_name);
    let name =
        name.map(|name| (&line[..name.len() + 2], "a file holds the expression alone, without a name"));
    let epsilon = || {
        let word = line
            .split(['|', '∪', '(', ')', ' '])
            .find(|word| resembles_epsilon(word) && !["ε", "λ", "\\epsilon", "\\varepsilon"].contains(word));
        Some((word?, "write `ε` for the empty word"))
    };
    let has_capitals = line.contains(|letter: char| letter.is_uppercase() && letter != 'U');
    let last_letter = line.rfind(char::is_alphabetic);
    let is_between_letters = |at: usize| {
        let (before, after) = (line[..at].trim_end(), line[at + 1..].trim_start());
        !line.contains('|')
            && before.ends_with(char::is_alphanumeric)
            && after.starts_with(char::is_alphanumeric)
    };
    let sign = |(at, piece): (usize, &'_ str)| match piece {
        "Ø" | "ø" => Some("write `∅` for the empty language"),
        "∨" => Some("for a union, write `|`"),
        "/" if is_between_letters(at) => Some("for a union, write `|`; `grade` has `--slash-is-choice`"),
        "U" if !has_capitals && at > 0 && at + 1 < line.len() => Some("for a union, write `|`"),
        "∩" | "¬" | "∖" => Some("`syntagme combine` has intersection, difference and complement"),
        _ if piece.starts_with(is_superscript) => Some("write `a{2}` for a power"),
        _ if opens_comment(&line[at..]) && line[..at].ends_with(' ') && Some(at) < last_letter => {
            Some("a comment needs a line of its own")
        }
        _ => None,
    };
    name.or_else(epsilon).or_else(|| pieces(line).find_map(|piece| Some((piece.1, sign(piece)?))))
}
