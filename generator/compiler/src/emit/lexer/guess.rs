//! When the runtime's `scan::Window` has guessed right that a word, or one other byte, is a whole token.
//!
//! That is so if, for its first byte, it is short enough and the byte after it cannot go on with it.

use std::collections::{BTreeSet, HashMap};

use proc_macro2::TokenStream;
use quote::quote;
use syntagme_tables::lexer::SIGN;

use super::byte_set::ByteSet;
use super::constants::Constants;
use super::direct::BROAD;
use super::entry;
use super::row::{Gates, Row, Step};
use crate::lexer::Lexer;

/// No guess is longer.
const LONGEST: usize = 64;
/// The sets of bytes that go on with a token are bits of a `u16`; any more share bits.
const BITS: usize = 16;

pub(super) struct Guesses {
    blanks: ByteSet,
    word: ByteSet,
    by_first_byte: Vec<Option<Sure>>,
    /// The token whose keywords are looked up.
    host: Option<usize>,
}

/// A guess is this token if it is at most this long, and the next byte is not one of these.
struct Sure {
    kind: usize,
    longest: usize,
    going_on: ByteSet,
}

impl Guesses {
    /// For the first mode. `None` unless it has names, or something like them.
    ///
    /// Where `gates` are heeded, a guess of one byte is right only if none of its [`gated_rivals`] takes part.
    pub(super) fn new(lexer: &Lexer, hidden: &[bool], gates: Gates) -> Option<Self> {
        let mut rows = Rows { lexer, known: HashMap::new() };
        let first_steps = Row::first(lexer, 0, usize::MAX, Gates::Ignored)?.bytes;
        let blanks = entry::blanks(lexer, 0, hidden);
        let name_starts = first_steps
            .iter()
            .filter_map(|&step| if let Step::Move(next) = step { Some(next) } else { None });
        let loops: Vec<ByteSet> = name_starts
            .collect::<BTreeSet<_>>()
            .into_iter()
            .filter_map(|state| rows.word_after(state))
            .collect();
        let mut best: Option<(usize, Self)> = None;
        for word in
            loops.into_iter().filter(|word| (0..256).all(|byte| !(word.0[byte] && blanks.0[byte]))).take(8)
        {
            let sure = |byte: usize| {
                // Text that is looked up as a keyword cannot hold a zero.
                let (Step::Move(state), 1..) = (first_steps[byte], byte) else { return None };
                let mut sure = rows.sure(state, word.0[byte].then_some(&word))?;
                if gates == Gates::Heeded
                    && !word.0[byte]
                    && lexer.keywords.iter().all(|set| set.host != sure.kind)
                {
                    let (row, otherwise) =
                        (Row::new(lexer, state, false, usize::MAX, gates), Some((sure.kind, 0)));
                    let is_gated = |byte: usize| matches!(row.bytes[byte], Step::Gated { otherwise: it, .. } if it == otherwise);
                    sure.going_on = ByteSet::of(|byte| sure.going_on.0[byte] && !is_gated(byte));
                }
                let ends_line =
                    lexer.spec.indentation.as_ref().is_some_and(|layout| layout.newline == sure.kind);
                (!(hidden[sure.kind] || gates == Gates::Heeded && ends_line)).then_some(sure)
            };
            let mut by_first_byte: Vec<Option<Sure>> = (0..256).map(sure).collect();
            let starts = |kind| by_first_byte.iter().flatten().filter(|sure| sure.kind == kind).count();
            let host = lexer
                .keywords
                .iter()
                .map(|set| set.host)
                .filter(|&host| starts(host) > 0)
                .max_by_key(|&host| starts(host));
            for sure in &mut by_first_byte {
                sure.take_if(|sure| {
                    Some(sure.kind) != host && lexer.keywords.iter().any(|set| set.host == sure.kind)
                });
            }
            let score = by_first_byte.iter().flatten().filter(|sure| sure.longest >= 8).count();
            if score >= BROAD / 2 && best.as_ref().is_none_or(|(known, _)| score > *known) {
                best = Some((score, Self { blanks, word, by_first_byte, host }));
            }
        }
        best.map(|(_, guesses)| guesses).filter(|guesses| guesses.blanks.tests().is_some())
    }

    /// An expression for the runtime's `Guesses`.
    fn constant(&self, constants: &mut Constants) -> TokenStream {
        let mut sets: Vec<ByteSet> = Vec::new();
        let mut bit = |sure: &Sure| {
            let known = sets.iter().position(|set| *set == sure.going_on);
            sets.extend(known.is_none().then_some(sure.going_on));
            1 << (known.unwrap_or(sets.len() - 1) % BITS)
        };
        let mut rows: Vec<[usize; 4]> = Vec::new();
        for (byte, sure) in self.by_first_byte.iter().enumerate() {
            rows.push(sure.as_ref().map_or([0; 4], |sure| {
                let is_sign = sure.longest > 0 && !self.word.0[byte] && Some(sure.kind) != self.host;
                [
                    sure.kind,
                    if is_sign { SIGN.into() } else { sure.longest },
                    if sure.going_on.len() == 0 { 0 } else { bit(sure) },
                    0,
                ]
            }));
        }
        for (number, set) in sets.iter().enumerate() {
            set.members().into_iter().for_each(|byte| rows[byte][3] |= 1 << (number % BITS));
        }
        let table =
            constants.table(rows.iter().flatten().flat_map(|number| [number & 0xFF, number >> 8]).collect());
        let (blanks, word) = (constants.class(&self.blanks), constants.class(&self.word));
        quote!(&const { rt::Guesses { blanks: #blanks, word: #word, table: &#table } })
    }

    /// Has `found` leave with `lexeme` if a sign stands right at `at`.
    #[cfg(feature = "parser")]
    pub(super) fn sign(&self, constants: &mut Constants, found: &TokenStream) -> TokenStream {
        let guesses = self.constant(constants);
        quote! {
            if let Some(kind) = rt::Guesses::sign(#guesses, bytes, at) {
                let lexeme = rt::Lexeme { kind, start: at, end: at + 1 };
                #found
            }
        }
    }

    /// Has `found` leave with `lexeme` if that can be guessed. If not, `at` is after the blanks, or `without_guess` is run.
    pub(super) fn code(
        &self,
        constants: &mut Constants,
        found: &TokenStream,
        without_guess: &TokenStream,
    ) -> TokenStream {
        let guesses = self.constant(constants);
        let kind = self.host.map(|host| constants.keywords(host)).map_or(
            quote!(guess.kind),
            |keywords| quote!(#keywords.kind_of(guess.text, bytes, guess.start, guess.length, guess.kind)),
        );
        quote! {
            if let Some(guess) = state.window.guess(#guesses, bytes, at) {
                if guess.is_right {
                    let lexeme = rt::Lexeme { kind: #kind, start: guess.start, end: guess.end };
                    #found
                }
                at = guess.start;
            } else {
                #without_guess
            }
        }
    }
}

/// Pairs of a token of one letter, and a contextual token that can go on from it.
#[cfg(feature = "parser")]
pub(super) fn gated_rivals(lexer: &Lexer) -> BTreeSet<(usize, usize)> {
    let (union, dependence, mut pairs) = (&lexer.union, &lexer.dependence, BTreeSet::new());
    for state in union.entries[0].iter().flatten().flat_map(|&entry| union.successors(entry)) {
        for gate in union.successors(state).into_iter().filter_map(|next| dependence.gates[next]) {
            let rivals = dependence.gate_lists[gate].iter().filter(|&&kind| dependence.is_contextual[kind]);
            pairs.extend(
                rivals.flat_map(|&rival| union.accept_set(state).iter().map(move |it| (it.kind, rival))),
            );
        }
    }
    pairs
}

struct Rows<'a> {
    lexer: &'a Lexer,
    known: HashMap<usize, Row>,
}

impl Rows<'_> {
    fn get(&mut self, state: usize) -> &Row {
        self.known
            .entry(state)
            .or_insert_with(|| Row::new(self.lexer, state, false, usize::MAX, Gates::Ignored))
    }

    /// The bytes of the broad loop at this state, or of the one that most bytes lead to from it.
    fn word_after(&mut self, state: usize) -> Option<ByteSet> {
        let steps = super::row::group(self.get(state).bytes.iter().copied().enumerate());
        let moves = steps.iter().filter_map(|(step, bytes)| {
            if let Step::Move(next) = *step { Some((bytes.len(), next)) } else { None }
        });
        let (_, next) = moves.max()?;
        let word = self.get(next).bytes_with(Step::Move(next));
        (word.len() >= BROAD && word.tests().is_some() && self.lexer.union.dfa.is_accepting(next))
            .then_some(word)
    }

    /// What is sure of a guess whose first byte leads to this state, and whose others are of `word`.
    fn sure(&mut self, state: usize, word: Option<&ByteSet>) -> Option<Sure> {
        let accept @ Step::Accept { kind, back: 0 } = self.get(state).at_end() else { return None };
        let mut sure = Sure { kind, longest: 0, going_on: ByteSet::of(|_| false) };
        // The states that words of each length in turn are the first to reach.
        let (mut fresh, mut seen) = (vec![state], BTreeSet::from([state]));
        while sure.longest < LONGEST && fresh.iter().all(|&state| self.get(state).at_end() == accept) {
            sure.longest += 1;
            let mut is_stuck = word.is_none();
            for state in std::mem::take(&mut fresh) {
                let mut last = None;
                for (byte, &step) in self.get(state).bytes.iter().enumerate() {
                    match (word.is_some_and(|word| word.0[byte]), step) {
                        (true, Step::Move(next)) if last.replace(next) != Some(next) && seen.insert(next) => {
                            fresh.push(next)
                        }
                        (true, Step::Move(_)) => {}
                        (true, _) => is_stuck = true,
                        (false, _) => sure.going_on.0[byte] |= step != accept,
                    }
                }
            }
            if is_stuck {
                break;
            }
        }
        Some(sure)
    }
}
