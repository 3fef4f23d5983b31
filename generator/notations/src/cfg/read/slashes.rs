//! The `/` that some courses write between alternatives.

use super::tokens::{Kind, Token};
use crate::common::scan::unquoted;
use crate::common::{Diagnostic, Source};

/// The text with `|` for each `/` outside quotes.
pub fn as_bars(mut text: String) -> String {
    let (mut slashes, mut start) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        slashes.extend(unquoted(line).filter(|(_, rest)| rest.starts_with('/')).map(|(at, _)| start + at));
        start += line.len();
    }
    slashes.into_iter().for_each(|at| text.replace_range(at..=at, "|"));
    text
}

/// In a file with no `|`, a `/` between symbols is suspect, unless it is in brackets or is as in `E -> E / T`.
pub fn warning(lefts: &[Vec<Token>], rights: &[Vec<Token>], source: &Source) -> Option<Diagnostic> {
    if rights.iter().flatten().any(|token| token.kind == Kind::Bar) {
        return None;
    }
    let suspect = |(left, right): (&Vec<Token>, &Vec<Token>)| {
        let is_own = |token: &Token| left.first().is_some_and(|left| left.text == token.text);
        let is_variable =
            |token: &Token| lefts.iter().take(1000).flatten().any(|left| left.text == token.text);
        let is_division =
            |one, other| (is_own(one) || is_own(other)) && is_variable(one) && is_variable(other);
        if matches!(&right[..], [one, sign, other] if sign.is_among("/") && is_division(one, other)) {
            return None;
        }
        let mut depth = 0_usize;
        let found = right[..right.len().saturating_sub(1)].iter().enumerate().find(|&(at, token)| {
            depth = (depth + usize::from(token.is_among("([{")))
                .saturating_sub(usize::from(token.is_among(")]}")));
            at > 0 && depth == 0 && token.is_among("/")
        });
        found.map(|(_, slash)| source.warning(slash.written, "`/` is read as a terminal, not as a choice"))
    };
    let warning = lefts.iter().zip(rights).find_map(suspect)?;
    Some(warning.help("write `|` for a choice or \"/\" for a terminal; `grade` has `--slash-is-choice`"))
}
