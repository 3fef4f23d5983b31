//! A lexer's automaton in terms of characters, for drawing it.

use std::collections::{BTreeMap, HashMap};

use super::union::Choice;
use crate::lexer::Lexer;

#[derive(Debug)]
pub struct Outline {
    /// Numbered breadth first from the starts.
    pub states: Vec<State>,
    /// The kinds that have no states, under the token that a hash tells them from.
    pub keywords: Vec<(usize, Vec<usize>)>,
}

#[derive(Debug)]
pub struct State {
    pub is_start: bool,
    /// The modes that start here, if the lexer has several.
    pub modes: Vec<String>,
    /// Best first.
    pub tokens: Vec<Ending>,
    /// For each state that it leads to, the inclusive ranges that do. A byte stands as the character
    /// of its number.
    pub moves: BTreeMap<usize, Vec<(char, char)>>,
}

#[derive(Debug)]
pub struct Ending {
    pub kind: usize,
    pub requirement: Option<Requirement>,
}

/// What a token needs besides reaching its state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Requirement {
    Context,
    Closer,
}

impl Lexer {
    pub fn outline(&self) -> Outline {
        let mut found = self.union.entry_states();
        let mut numbers: HashMap<usize, usize> = found.iter().copied().zip(0..).collect();
        let (start_count, stretches, mut states) = (found.len(), self.stretches(), Vec::new());
        while let Some(&state) = found.get(states.len()) {
            let mut moves: BTreeMap<usize, Vec<(char, char)>> = BTreeMap::new();
            for &(low, high, letter) in &stretches {
                let Some(next) = self.union.next(state, letter) else { continue };
                let number = *numbers.entry(next).or_insert_with(|| {
                    found.push(next);
                    found.len() - 1
                });
                let ranges = moves.entry(number).or_default();
                match ranges.last_mut() {
                    Some(last) if (last.1..low).nth(1).is_none() => last.1 = high,
                    _ => ranges.push((low, high)),
                }
            }
            let names = ["main"].into_iter().chain(self.spec.modes.iter().map(String::as_str));
            let modes = names
                .zip(&self.union.entries)
                .filter(|(_, entries)| !self.spec.modes.is_empty() && entries.contains(&Some(state)));
            states.push(State {
                is_start: states.len() < start_count,
                modes: modes.map(|(name, _)| name.to_owned()).collect(),
                tokens: self.union.accept_set(state).iter().map(|&choice| self.ending(choice)).collect(),
                moves,
            });
        }
        Outline { states, keywords: self.keywords.iter().map(|set| (set.host, set.kinds.clone())).collect() }
    }

    fn ending(&self, Choice { kind, trailing }: Choice) -> Ending {
        let closer = self.spec.tokens[kind].until.as_ref().map(|_| Requirement::Closer);
        Ending { kind, requirement: closer.or(trailing.map(|_| Requirement::Context)) }
    }

    /// The first and last character of each stretch of the alphabet, and its letter.
    fn stretches(&self) -> Vec<(char, char, usize)> {
        let stretches = &self.alphabet.stretches;
        let last = if self.alphabet.decodes { char::MAX } else { '\u{FF}' };
        let ends = stretches.iter().skip(1).map(|&(next, _)| char::from_u32(next - 1).unwrap_or('\u{D7FF}'));
        let stretch = |(&(first, letter), end)| Some((char::from_u32(first)?, end, letter));
        stretches.iter().zip(ends.chain([last])).filter_map(stretch).collect()
    }
}
