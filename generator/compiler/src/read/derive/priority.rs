//! The priority of a pattern that states none, scored as logos does so that ties fall the same way.
//!
//! The score is twice the least number of characters that a match has. A `#[token]` counts its bytes.

use regex_syntax::hir::{Hir, HirKind};

use crate::lexer::pattern::regex::parse_regex;
use crate::lexer::spec::{LexerSpec, Pattern};

/// A faulty expression scores nothing; compiling the lexer reports it.
pub fn score(spec: &LexerSpec, pattern: &Pattern) -> u64 {
    match pattern {
        Pattern::Literal(text, _) => 2 * text.len() as u64,
        Pattern::Spellings(texts) => 2 * texts.iter().map(String::len).min().unwrap_or(0) as u64,
        Pattern::Bytes(bytes, _) => 2 * bytes.len() as u64,
        Pattern::Regex(text, place) => {
            parse_regex(spec, text, *place, false).map_or(0, |hir| shortest(&hir).saturating_mul(2))
        }
        Pattern::Intersection(left, right) => score(spec, left).max(score(spec, right)),
        Pattern::Difference(left, _) => score(spec, left),
        Pattern::Complement(_) => 0,
    }
}

fn shortest(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count()) as u64
        }
        HirKind::Class(_) => 1,
        HirKind::Repetition(repetition) => shortest(&repetition.sub).saturating_mul(repetition.min.into()),
        HirKind::Capture(capture) => shortest(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(shortest).fold(0, u64::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(shortest).min().unwrap_or(0),
    }
}
