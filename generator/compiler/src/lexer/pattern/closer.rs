//! The closer of an `until` token: fixed text and groups of the opener.
//!
//! The automaton does not record groups, so each end of one is found afterwards in the opener's text:
//! a fixed distance from its end, or after the longest match of what comes before.

use regex_syntax::hir::{Hir, HirKind};
use syntagme_theory::regular::Dfa;

use super::alphabet::Alphabet;
use super::language::{Expression, Language};
use crate::lexer::StateLimit;

/// The runtime keeps the parts in an array.
const MOST_PARTS: usize = 8;

#[derive(Clone, Debug)]
pub(crate) enum Part {
    Text(String),
    Group([Boundary; 2]),
}

#[derive(Clone, Debug)]
pub(crate) enum Boundary {
    BeforeEnd(usize),
    AfterLongest(Dfa),
}

/// Reads a closer such as `]$1]`, in which `$$` is a dollar and `${1}` is the same as `$1`.
pub(crate) fn parse(
    closer: &str,
    opener: &Expression,
    alphabet: &Alphabet,
    limit: StateLimit,
) -> Result<Vec<Part>, String> {
    let (mut parts, mut text, mut rest) = (Vec::new(), String::new(), closer);
    while let Some((before, after)) = rest.split_once('$') {
        text.push_str(before);
        let digits = after.bytes().take_while(u8::is_ascii_digit).count();
        let (group, after) = match after.strip_prefix('{').and_then(|inner| inner.split_once('}')) {
            Some(braced) => braced,
            None if digits > 0 => after.split_at(digits),
            None => {
                text.push('$');
                rest = after.strip_prefix('$').unwrap_or(after);
                continue;
            }
        };
        parts.extend((!text.is_empty()).then(|| Part::Text(std::mem::take(&mut text))));
        if parts.len() <= MOST_PARTS {
            parts.push(Part::Group(locate(group, opener, alphabet, limit)?));
        }
        rest = after;
    }
    text.push_str(rest);
    parts.extend((!text.is_empty()).then_some(Part::Text(text)));
    match parts.len() {
        0 => Err("a closer cannot be empty".into()),
        1..=MOST_PARTS => Ok(parts),
        _ => Err(format!("a closer can have {MOST_PARTS} groups and stretches of text at most")),
    }
}

fn locate(
    group: &str,
    opener: &Expression,
    alphabet: &Alphabet,
    limit: StateLimit,
) -> Result<[Boundary; 2], String> {
    let number = group.parse::<u32>().ok();
    if number == Some(0) {
        let nothing =
            Language::of_leaf(&Hir::empty(), false, alphabet, limit).map_err(|over| over.to_string())?;
        return Ok([Boundary::AfterLongest(nothing.0[0].clone()), Boundary::BeforeEnd(0)]);
    }
    let Expression::Leaf(hir) = opener else {
        return Err(format!("`${group}` needs an opener that is one regular expression"));
    };
    let is_it = |hir: &Hir| matches!(hir.kind(), HirKind::Capture(found) if Some(found.index) == number || found.name.as_deref() == Some(group));
    let mut pieces = vec![hir.clone()];
    // Opens concatenations and other groups until the group stands alone.
    let at = loop {
        let Some(at) = pieces.iter().position(|piece| contains(piece, &is_it)) else {
            return Err(format!("the opener has no group `{group}`; write `$$` for a dollar sign"));
        };
        match pieces[at].kind() {
            _ if is_it(&pieces[at]) => break at,
            kind @ (HirKind::Concat(_) | HirKind::Capture(_)) => {
                let inner = kind.subs().to_vec();
                pieces.splice(at..=at, inner);
            }
            _ => {
                return Err(format!(
                    "group `{group}` is inside a repetition or a choice, so it may not match once"
                ));
            }
        }
    };
    let boundary = |at: usize| {
        let [before, after] = [&pieces[..at], &pieces[at..]].map(|side| Hir::concat(side.to_vec()));
        boundary(&before, &after, alphabet, limit).ok_or_else(|| {
            format!("where group `{group}` starts or ends is unclear, as the same text can be inside it or beside it")
        })
    };
    Ok([boundary(at)?, boundary(at + 1)?])
}

fn contains(hir: &Hir, is_it: &dyn Fn(&Hir) -> bool) -> bool {
    is_it(hir) || hir.kind().subs().iter().any(|sub| contains(sub, is_it))
}

fn boundary(before: &Hir, after: &Hir, alphabet: &Alphabet, limit: StateLimit) -> Option<Boundary> {
    if let Some(length) = after.properties().maximum_len()
        && after.properties().minimum_len() == Some(length)
    {
        return Some(Boundary::BeforeEnd(length));
    }
    // The opener has matched, so its anchors have held.
    let [before, after] =
        [before, after].map(|side| Language::of_leaf(&relaxed(side), false, alphabet, limit).ok());
    let (before, after) = (before?.0.pop()?, after?);
    let can_overrun = |state| before.moves(state).iter().any(|&(letter, _)| after.can_start_with(letter));
    let is_clear = !(0..before.state_count()).any(|state| before.is_accepting(state) && can_overrun(state));
    is_clear.then_some(Boundary::AfterLongest(before))
}

/// The pattern without its anchors, and with nothing lazy.
fn relaxed(hir: &Hir) -> Hir {
    let subs = || hir.kind().subs().iter().map(relaxed).collect();
    match hir.kind() {
        HirKind::Look(_) => Hir::empty(),
        HirKind::Concat(_) | HirKind::Capture(_) => Hir::concat(subs()),
        HirKind::Alternation(_) => Hir::alternation(subs()),
        HirKind::Repetition(repetition) => {
            let mut greedy = repetition.with(relaxed(&repetition.sub));
            greedy.greedy = true;
            Hir::repetition(greedy)
        }
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) => hir.clone(),
    }
}
