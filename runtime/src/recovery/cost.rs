//! How unlikely it is that a repair is what the writer meant, in bits.
//!
//! The text so far shows which tokens this writer uses, and which follow one another. A repair is cheap if it supposes
//! a common token, makes usual neighbours and parts unusual ones.

use alloc::vec;
use alloc::vec::Vec;

use super::outline::starts_line;
use super::repair::{Removal, Repair};
use super::{Recovery, Site};
use crate::driver::tables::Tables;
use crate::lexeme::Lexeme;

pub(super) type Cost = i32;

pub(super) const BIT: Cost = 4;

/// For dropping a token, and for each edit after a repair's first.
pub(super) const REMOVAL: Cost = 4 * BIT;
pub(super) const FURTHER_EDIT: Cost = 6 * BIT;

/// A guess at how common a token is counts as much as so many tokens of the text.
const GUESS_WEIGHT: u64 = 64;

/// Pairs share counters beyond this many.
const MOST_PAIRS: usize = 16_381;

/// How often each kind of token, and each pair of kinds, has been read.
pub(super) struct Habits {
    total: u64,
    kinds: Vec<u32>,
    pairs: Vec<u32>,
}

impl Habits {
    pub fn new(tables: &Tables) -> Self {
        let count = usize::from(tables.error_kind());
        Self { total: 0, kinds: vec![0; count], pairs: vec![0; (count * count).min(MOST_PAIRS)] }
    }

    pub fn learn(&mut self, before: Option<u16>, kind: u16) {
        self.total += 1;
        self.kinds[usize::from(kind)] = self.kinds[usize::from(kind)].saturating_add(1);
        if let Some(pair) = before.map(|before| self.pair(before, kind)) {
            self.pairs[pair] = self.pairs[pair].saturating_add(1);
        }
    }

    fn pair(&self, first: u16, second: u16) -> usize {
        (usize::from(first) * self.kinds.len() + usize::from(second)) % self.pairs.len()
    }

    fn count(&self, kind: u16) -> u64 {
        self.kinds[usize::from(kind)].into()
    }

    pub fn rarity(&self, tables: &Tables, kind: u16) -> Cost {
        let guess = match tables.spelling(kind) {
            // It can only be supposed where its opener waits for it.
            _ if tables.is_closer(kind) => return 4 * BIT,
            Some("," | ";") => 8,
            None if !tables.is_marker(kind) => 4,
            _ => 1,
        };
        bits(self.total + GUESS_WEIGHT, self.count(kind) + guess).min(12 * BIT)
    }

    /// Positive if the two have been neighbours less often than by chance.
    fn oddness(&self, first: u16, second: u16) -> Cost {
        let by_chance = self.count(first) * self.count(second) / self.total.div_ceil(16).max(1);
        let seen = 16 * u64::from(self.pairs[self.pair(first, second)]);
        bits(by_chance + 8, seen + 8).clamp(-3 * BIT, 4 * BIT)
    }
}

/// The logarithm of a ratio.
fn bits(above: u64, below: u64) -> Cost {
    let log = |number: u64| u128::from(number.min(u32::MAX.into())).pow(BIT as u32).ilog2() as Cost;
    log(above) - log(below)
}

impl Recovery<'_, '_, '_> {
    /// `next` is the token that comes after the repair.
    pub(super) fn cost(&self, site: &Site, repair: &Repair, next: Lexeme) -> Cost {
        let (tables, habits, token) = (self.input.tables, &self.habits, repair.token);
        let is_junk = tables.irregular(token.kind).is_some();
        let removal = match repair.removal {
            Removal::Nothing => 0,
            Removal::Until(end) if self.mends_spelling(repair, end) => return 0,
            Removal::Until(_) if repair.quote.is_some() && (is_junk || self.has_split_quotes(token)) => {
                -2 * BIT
            }
            Removal::Until(end) if end == token.start + 1 && self.is_quote_at(token.start) => {
                REMOVAL + 2 * BIT
            }
            // It cannot stay, but a long stretch of it was more likely meant as something.
            Removal::Until(end) if is_junk => BIT + (end - token.start).min(24) as Cost,
            // No line can stay at the width of a bad dedent.
            _ if is_junk => 0,
            _ => REMOVAL,
        };
        let is_block =
            |kind: u16| self.input.scanner.automaton.layout.is_some_and(|kinds| kinds[1..].contains(&kind));
        let rarity = |(at, &kind): (usize, &u16)| {
            if at > 0 && is_block(kind) { 0 } else { habits.rarity(tables, kind) }
        };
        let (mut before, mut oddness) = (repair.due.1.kind, 0);
        for &kind in repair.inserted.iter().chain([&next.kind]) {
            oddness += before.replace(kind).map_or(0, |before| habits.oddness(before, kind));
        }
        oddness -= repair.due.1.kind.map_or(0, |before| habits.oddness(before, token.kind));
        if repair.removal == Removal::Until(token.end) {
            oddness -= habits.oddness(token.kind, next.kind);
        }
        let distance = if site.token.start < self.error.start { BIT } else { 0 };
        removal + repair.inserted.iter().enumerate().map(rarity).sum::<Cost>() + oddness / 2 + distance
            - if self.explains_indentation(site, repair, next) { 5 * BIT } else { 0 }
    }

    /// Whether a repair ends its line with an opener, and the next line is indented further.
    fn explains_indentation(&self, site: &Site, repair: &Repair, next: Lexeme) -> bool {
        let (tables, scanner) = (self.input.tables, &self.input.scanner);
        repair.inserted.last().is_some_and(|&kind| tables.closer(kind).is_some())
            && scanner.automaton.layout.is_none()
            && starts_line(scanner.bytes, next)
                .is_some_and(|line| line > site.head.position.outline.indentation)
    }

    fn mends_spelling(&self, repair: &Repair, end: usize) -> bool {
        let (tables, text) = (self.input.tables, self.input.scanner.bytes.get(repair.token.start..end));
        let &[kind] = &repair.inserted[..] else { return false };
        text.zip(tables.spelling(kind)).is_some_and(|(text, word)| is_misspelt(text, word.as_bytes()))
    }
}

/// Whether a text is a keyword but for its case, one letter, or two that changed places.
fn is_misspelt(text: &[u8], word: &[u8]) -> bool {
    let is_same = |(ours, theirs): &(&u8, &u8)| ours.eq_ignore_ascii_case(theirs);
    let prefix = text.iter().zip(word).take_while(is_same).count();
    let suffix = text[prefix..].iter().rev().zip(word[prefix..].iter().rev()).take_while(is_same).count();
    let is_near = match (&text[prefix..text.len() - suffix], &word[prefix..word.len() - suffix]) {
        ([a, b], [c, d]) => (a, b) == (d, c),
        (ours, theirs) => ours.len() <= 1 && theirs.len() <= 1,
    };
    is_near && word.len() > 2 && word.iter().all(u8::is_ascii_alphabetic)
}
