//! Finds the closer of an `until` token.
//!
//! A recipe is a count of parts, then five numbers for each: a part's source (0 for fixed text, 1 for
//! the opener) and its two ends. An end is `0, state`: after the longest prefix that this automaton
//! accepts; `1, n`: n bytes before the end; or `2, n`: at byte n.

use core::ops::Range;

use super::automaton::{Automaton, DEAD, Fact};
use super::lanes::{Lanes, Native, Test};

/// The compiler refuses a closer of more parts.
const MOST_PARTS: usize = 8;

/// The end of the first closer after an opener.
pub(super) fn find_closer(
    automaton: &Automaton<'_>,
    kind: u16,
    bytes: &[u8],
    opener: Range<usize>,
) -> Option<usize> {
    let (recipe, columns) = (automaton.fact(kind, Fact::Closer), &automaton.columns);
    let mut parts: [&[u8]; MOST_PARTS] = [&[]; MOST_PARTS];
    let parts = &mut parts[..columns.recipes.get(recipe)];
    for (number, part) in parts.iter_mut().enumerate() {
        let at = recipe + 1 + 5 * number;
        let source =
            if columns.recipes.get(at) == 0 { columns.closer_texts.bytes() } else { &bytes[opener.clone()] };
        *part = &source[automaton.boundary(at + 1, source)..automaton.boundary(at + 3, source)];
    }
    find(parts, bytes, opener.end)
}

impl Automaton<'_> {
    fn boundary(&self, recipe: usize, source: &[u8]) -> usize {
        match (self.columns.recipes.get(recipe), self.columns.recipes.get(recipe + 1)) {
            (0, mut state) => {
                let (mut at, mut longest) = (0, 0);
                while state != DEAD {
                    if self.columns.accept_sets.get(state) != 0 {
                        longest = at;
                    }
                    let (letter, after) = self.read(source, at);
                    (state, at) = (self.next(state, letter), after);
                }
                longest
            }
            (1, before_end) => source.len() - before_end,
            (_, at) => at,
        }
    }
}

/// The end of the first occurrence, from `start`, of the parts in a row.
fn find(parts: &[&[u8]], bytes: &[u8], start: usize) -> Option<usize> {
    let length: usize = parts.iter().map(|part| part.len()).sum();
    let first = parts.iter().find_map(|part| part.first());
    let (Some(&first), Some(&last)) = (first, parts.iter().rev().find_map(|part| part.last())) else {
        return Some(start);
    };
    let (mut at, mut compared) = (start, 0);
    while at + length <= bytes.len() {
        if let (Some(firsts), Some(lasts)) = (Native::load(bytes, at), Native::load(bytes, at + length - 1)) {
            let both = firsts.test(Test::Is(first)).bits(false) & lasts.test(Test::Is(last)).bits(false);
            if both == 0 {
                at += Native::WIDTH;
                continue;
            }
            at += Native::first(both);
        }
        if stand_at(parts, &bytes[at..]) {
            return Some(at + length);
        }
        at += 1;
        compared += length;
        if compared / 16 > at - start + length {
            return find_by_hash(parts, length, bytes, at);
        }
    }
    None
}

fn stand_at(parts: &[&[u8]], text: &[u8]) -> bool {
    parts.iter().try_fold(text, |rest, part| rest.strip_prefix(*part)).is_some()
}

/// Karp and Rabin's search, for a long closer that nearly occurs in many places.
#[cold]
fn find_by_hash(parts: &[&[u8]], length: usize, bytes: &[u8], start: usize) -> Option<usize> {
    const PRIME: u128 = (1 << 61) - 1;
    const BASE: u128 = 0x1234_5678_9ABC_DEF1;
    let append = |hash: u128, byte: &u8| (hash * BASE + u128::from(*byte)) % PRIME;
    let wanted = parts.iter().copied().flatten().fold(0, append);
    let oldest_weight = (1..length).fold(1, |weight, _| append(weight, &0));
    let mut hash = bytes.get(start..start + length)?.iter().fold(0, append);
    let mut at = start;
    while hash != wanted || !stand_at(parts, &bytes[at..]) {
        let without_oldest = hash + PRIME - oldest_weight * u128::from(bytes[at]) % PRIME;
        hash = append(without_oldest, bytes.get(at + length)?);
        at += 1;
    }
    Some(at + length)
}
