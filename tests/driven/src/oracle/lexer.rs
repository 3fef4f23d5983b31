//! Longest match by trying every token at every length.

use std::cmp::Reverse;
use std::ops::Range;

use super::rules::END;
use crate::model::{Model, Token};

/// What stands at a place, after the skips.
pub struct Scan {
    pub start: usize,
    pub is_on_new_line: bool,
    pub comments: Vec<Range<usize>>,
    /// The tokens that match, best first, each with its end. All but the last have a condition still to be asked.
    /// `None` is for text that is no token.
    pub candidates: Vec<Option<(usize, usize)>>,
}

fn matches(pattern: &[(&str, bool)], text: &str) -> bool {
    let Some((&(letters, repeats), others)) = pattern.split_first() else { return text.is_empty() };
    text.strip_prefix(|letter| letters.contains(letter))
        .is_some_and(|rest| matches(others, rest) || (repeats && matches(pattern, rest)))
}

impl Token {
    pub fn longest(&self, text: &str) -> Option<usize> {
        (1..=text.len()).rfind(|&length| matches(&self.pattern, &text[..length]))
    }
}

/// `takes_part` is given a token and its text. If it `waits`, conditions
/// are left for later.
pub fn scan(
    model: &Model,
    text: &str,
    from: usize,
    takes_part: impl Fn(usize, &str) -> bool,
    waits: bool,
) -> Scan {
    let mut scan = Scan { start: from, is_on_new_line: false, comments: Vec::new(), candidates: Vec::new() };
    loop {
        scan.start = text.len() - text[scan.start..].trim_start().len();
        scan.is_on_new_line = text[from..scan.start].contains('\n');
        let rest = &text[scan.start..];
        let mut found = Vec::new();
        for (number, token) in model.tokens.iter().chain(&model.comment).enumerate() {
            let is_skip = number == model.tokens.len();
            let length = token.longest(rest).filter(|&length| is_skip || takes_part(number, &rest[..length]));
            found.extend(length.map(|length| {
                (Reverse((length, token.priority, token.is_literal, token.has_condition)), number)
            }));
        }
        found.sort();
        let is_final = |&(Reverse((.., has_condition)), _): &(Reverse<(usize, i8, bool, bool)>, usize)| {
            !(waits && has_condition)
        };
        let count = found.iter().position(is_final).map_or(found.len(), |last| last + 1);
        assert!(
            (1..found.len().min(count + 1)).all(|at| found[at - 1].0 != found[at].0),
            "a tie at {rest:?}\n{}",
            model.text()
        );
        match found.first() {
            Some(&(Reverse((length, ..)), number)) if number == model.tokens.len() => {
                scan.comments.push(scan.start..scan.start + length);
                scan.start += length;
            }
            _ => {
                scan.candidates.extend(
                    found[..count]
                        .iter()
                        .map(|&(Reverse((length, ..)), number)| Some((number, scan.start + length))),
                );
                scan.candidates.extend(
                    (!found.iter().any(is_final)).then(|| rest.is_empty().then_some((END, text.len()))),
                );
                return scan;
            }
        }
    }
}
