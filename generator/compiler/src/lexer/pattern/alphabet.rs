//! The letters that a lexer's automata read: classes of units that no pattern tells apart.
//!
//! A unit is a character, so that UTF-8 is decoded by one table which all states share, and `\p{L}` is
//! one move rather than hundreds of states. Only where patterns can match invalid UTF-8 is a unit a byte,
//! and characters are then spelt out in the automata.

use std::collections::BTreeSet;

use regex_syntax::hir::{Class, Hir, HirKind, LookSet};
use regex_syntax::utf8::Utf8Sequences;

use super::Parsed;
use super::anchors::Side;
use crate::diagnostic::Diagnostic;
use crate::lexer::spec::LexerSpec;

/// Sorted, inclusive ranges of units.
pub(crate) type Ranges = Vec<(u32, u32)>;

/// Each letter is a column of every automaton.
const MOST_LETTERS: usize = 2_000;
const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// Letters are numbered by their first unit, so that those of ASCII, which hold nothing else, come first.
#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    /// Whether a unit is a character.
    pub(crate) decodes: bool,
    /// The first unit and the letter of each stretch, in order.
    pub(crate) stretches: Vec<(u32, usize)>,
    /// The letter of a byte that is not UTF-8, if the input can hold one and is decoded.
    pub(crate) invalid: Option<usize>,
    /// For each letter; the last letter is the end of the input.
    pub(crate) sides: Vec<Side>,
    examples: Vec<u32>,
}

impl Alphabet {
    pub(crate) fn new(spec: &LexerSpec, parsed: &[Option<Parsed>]) -> Result<Self, Box<Diagnostic>> {
        let mut patterns: Vec<(usize, &Hir)> = Vec::new();
        for (kind, token) in parsed.iter().enumerate() {
            patterns.extend(token.iter().flat_map(Parsed::leaves).map(|hir| (kind, hir)));
        }
        let looks =
            patterns.iter().fold(LookSet::empty(), |all, (_, hir)| all.union(hir.properties().look_set()));
        let has_complement = parsed.iter().flatten().any(Parsed::has_complement);
        let decodes =
            !spec.is_bytes || (!has_complement && patterns.iter().all(|(_, hir)| hir.properties().is_utf8()));
        let blame =
            |kind: usize, message: &str| Box::new(Diagnostic::error(message).at(spec.tokens[kind].place));
        let unicode_boundary =
            patterns.iter().find(|(_, hir)| hir.properties().look_set().contains_word_unicode());
        if let (false, Some(&(kind, _))) = (decodes, unicode_boundary) {
            let message = "a Unicode word boundary cannot be used where patterns match invalid UTF-8";
            return Err(blame(kind, message).help(r"use the ASCII one, as in `(?-u:\b)`").into());
        }
        let sides = side_sets(looks);
        let mut sets: BTreeSet<Ranges> = sides.iter().map(|(_, set)| set.clone()).collect();
        sets.insert(vec![(0, 0x7F)]);
        for (_, hir) in &patterns {
            collect(hir, decodes, &mut sets);
        }
        let stretches = partition(&sets, if decodes { u32::from(char::MAX) } else { 0xFF });
        let examples = examples(&stretches);
        if examples.len() > MOST_LETTERS {
            let message = format!("the patterns tell apart more than {MOST_LETTERS} classes of characters");
            return Err(blame(patterns[patterns.len() - 1].0, &message));
        }
        let side_of = |unit: &u32| {
            let holds = |set: &Ranges| set.iter().any(|&(low, high)| (low..=high).contains(unit));
            sides.iter().find(|(_, set)| holds(set)).map_or(Side::Other, |&(side, _)| side)
        };
        let mut sides: Vec<Side> = examples.iter().map(side_of).collect();
        let invalid = (decodes && spec.is_bytes).then_some(sides.len());
        sides.extend(invalid.map(|_| Side::Other));
        sides.push(Side::Edge);
        Ok(Self { decodes, stretches, invalid, sides, examples })
    }

    /// The number of letters, the end of the input among them.
    pub(crate) fn len(&self) -> usize {
        self.sides.len()
    }

    pub(crate) fn end(&self) -> usize {
        self.len() - 1
    }

    pub(crate) fn letter(&self, unit: u32) -> usize {
        self.stretches[self.stretch(unit)].1
    }

    pub(crate) fn stretch(&self, unit: u32) -> usize {
        self.stretches.partition_point(|&(first, _)| first <= unit) - 1
    }

    /// The letters that are not one byte each: characters outside ASCII, and invalid bytes.
    pub(crate) fn wide_letters(&self) -> std::ops::Range<usize> {
        (if self.decodes { self.letter(0x80) } else { self.end() })..self.end()
    }

    /// The letters that make up a set from the patterns, sorted.
    pub(crate) fn letters(&self, set: &[(u32, u32)]) -> Vec<usize> {
        let mut letters = Vec::new();
        for &(low, high) in set {
            letters.extend(
                self.stretches[self.stretch(low)..=self.stretch(high)].iter().map(|stretch| stretch.1),
            );
        }
        letters.sort_unstable();
        letters.dedup();
        letters
    }

    /// A text that reads as this word, as a Rust literal.
    pub(crate) fn quote(&self, word: &[usize]) -> String {
        let units = word.iter().filter_map(|&letter| self.examples.get(letter).copied());
        if self.decodes {
            format!("{:?}", units.filter_map(char::from_u32).collect::<String>())
        } else {
            format!("\"{}\"", units.map(|unit| unit as u8).collect::<Vec<_>>().escape_ascii())
        }
    }
}

pub(crate) fn ranges(class: &Class) -> Ranges {
    match class {
        Class::Unicode(class) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
        Class::Bytes(class) => class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
    }
}

pub(crate) fn units(literal: &[u8], decodes: bool) -> Vec<u32> {
    match str::from_utf8(literal) {
        Ok(text) if decodes => text.chars().map(u32::from).collect(),
        _ => literal.iter().map(|&byte| byte.into()).collect(),
    }
}

/// A class as alternatives, each a sequence of byte ranges.
pub(crate) fn spell_in_bytes(class: &Class) -> Vec<Ranges> {
    let Class::Unicode(class) = class else {
        return ranges(class).into_iter().map(|range| vec![range]).collect();
    };
    let sequences = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
    sequences
        .map(|bytes| bytes.as_slice().iter().map(|byte| (byte.start.into(), byte.end.into())).collect())
        .collect()
}

fn collect(hir: &Hir, decodes: bool, sets: &mut BTreeSet<Ranges>) {
    match hir.kind() {
        HirKind::Literal(literal) => {
            sets.extend(units(&literal.0, decodes).into_iter().map(|unit| vec![(unit, unit)]))
        }
        HirKind::Class(class) if decodes => sets.extend([ranges(class)]),
        HirKind::Class(class) => {
            sets.extend(spell_in_bytes(class).into_iter().flatten().map(|range| vec![range]))
        }
        kind => kind.subs().iter().for_each(|sub| collect(sub, decodes, sets)),
    }
}

/// The sets that these anchors tell apart. A unit has the side of the first that holds it.
fn side_sets(looks: LookSet) -> Vec<(Side, Ranges)> {
    let mut sets = Vec::new();
    if looks.contains_anchor_line() {
        sets.extend([(Side::LineFeed, vec![(0x0A, 0x0A)]), (Side::CarriageReturn, vec![(0x0D, 0x0D)])]);
    }
    if looks.contains_word() {
        sets.push((Side::AsciiWord, vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)]));
    }
    if looks.contains_word_unicode()
        && let Ok(HirKind::Class(word)) = regex_syntax::parse(r"\w").map(Hir::into_kind)
    {
        sets.push((Side::WideWord, ranges(&word)));
    }
    sets
}

/// Cuts the units at every end of a range, then gives one letter to the stretches that lie in the same sets.
fn partition(sets: &BTreeSet<Ranges>, last: u32) -> Vec<(u32, usize)> {
    let mut cuts: Vec<u32> = sets.iter().flatten().flat_map(|&(low, high)| [low, high + 1]).collect();
    // No character is a surrogate, so those go with the stretch before them.
    for cut in cuts.iter_mut().filter(|cut| (SURROGATES.0..=SURROGATES.1).contains(*cut)) {
        *cut = SURROGATES.1 + 1;
    }
    cuts.retain(|&cut| cut <= last);
    cuts.sort_unstable();
    cuts.dedup();
    let mut classes = vec![0; cuts.len()];
    // For each class, the last set that split it and the class that its members went to.
    let mut splits = vec![(usize::MAX, 0)];
    for (number, set) in sets.iter().enumerate() {
        for &(low, high) in set {
            let (from, to) =
                (cuts.partition_point(|&cut| cut < low), cuts.partition_point(|&cut| cut <= high));
            for class in &mut classes[from..to] {
                if splits[*class].0 != number {
                    splits[*class] = (number, splits.len());
                    splits.push((usize::MAX, 0));
                }
                *class = splits[*class].1;
            }
        }
    }
    let (mut letters, mut count) = (vec![None; splits.len()], 0);
    let mut letter = |class: usize| {
        *letters[class].get_or_insert_with(|| {
            count += 1;
            count - 1
        })
    };
    cuts.into_iter().zip(classes).map(|(cut, class)| (cut, letter(class))).collect()
}

/// For each letter, a unit of it that is easy to read in a message.
fn examples(stretches: &[(u32, usize)]) -> Vec<u32> {
    let mut examples = Vec::new();
    for &(first, letter) in stretches {
        if letter == examples.len() {
            examples.push(first);
        }
    }
    for unit in
        ('\u{A1}'..='ÿ').chain(' '..='~').chain(('0'..='9').rev()).chain(('a'..='z').rev()).map(u32::from)
    {
        examples[stretches[stretches.partition_point(|&(first, _)| first <= unit) - 1].1] = unit;
    }
    examples
}
