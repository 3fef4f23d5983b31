//! Looking for a word that only one of two languages has.

use std::collections::HashSet;

use super::{Comparison, Effort, Language, Proof};
use crate::earley::Interpreter;
use crate::grammar::Terminal;
use crate::language::words::{Sampler, WordsByLength, covering_words};
use crate::{Budget, OverBudget, Side};

const SIDES: [Side; 2] = [Side::First, Side::Second];
/// Random words are drawn up to so many letters beyond the search by length.
const SAMPLED_LENGTHS: usize = 24;
/// For each length and each language.
const SAMPLES: usize = 4;

/// Compares all the words, shortest first, as far as the budget goes.
pub(super) fn by_length(languages: &[Language; 2], max_length: usize, budget: &mut Budget) -> Comparison {
    let mut lists = languages
        .each_ref()
        .map(|language| WordsByLength::with_preferences(&language.grammar, &language.preferences));
    let mut same_up_to = None;
    // Two finite languages are worth finishing, whatever the bound.
    while lists[0].length() <= max_length || lists.iter().all(WordsByLength::is_finite) {
        if lists.iter().all(WordsByLength::is_exhausted) {
            return Comparison::Equal(Proof::SameWords);
        }
        let length = lists[0].length();
        let [Ok(first), Ok(second)] = lists.each_mut().map(|list| list.next_length(budget)) else { break };
        if first != second {
            let common = first.iter().zip(&second).take_while(|(ours, theirs)| ours == theirs).count();
            let next = [first.get(common), second.get(common)].into_iter().zip(SIDES);
            let candidates = next.filter_map(|(word, side)| Some((names(&languages[0], word?), side)));
            if let Some((word, side)) = candidates.min_by(|one, other| one.0.cmp(&other.0)) {
                return Comparison::Different { word, side, is_shortest: true };
            }
        }
        same_up_to = Some(length);
    }
    Comparison::Undecided { same_up_to, samples: 0 }
}

/// Tries longer words of each language on the other: those that cover the rules, then random ones.
pub(super) fn by_sampling(
    languages: &[Language; 2],
    same_up_to: Option<usize>,
    effort: Effort,
) -> Comparison {
    let shortest = same_up_to.map_or(0, |length| length + 1);
    let mut interpreters = languages
        .each_ref()
        .map(|language| Interpreter::new(&language.grammar, &language.preferences, language.grammar.start()));
    let (mut tried, mut samples) = (HashSet::new(), 0);
    let covering = |language: &Language| covering_words(&language.grammar, &mut effort.budget());
    let random = |language: &Language| random_words(language, shortest, effort);
    for source in [&covering as &dyn Fn(&Language) -> Vec<Vec<Terminal>>, &random] {
        let mut words: Vec<(Vec<Terminal>, usize)> =
            (0..2).flat_map(|at| source(&languages[at]).into_iter().map(move |word| (word, at))).collect();
        words.retain(|(word, _)| word.len() >= shortest && tried.insert(word.clone()));
        words.sort_by_key(|(word, _)| word.len());
        let mut budget = effort.budget();
        for (word, origin) in words {
            let mut has = |at: usize| -> Result<bool, OverBudget> {
                Ok(at == origin && languages[at].preferences.is_empty()
                    || interpreters[at].accepts(&word, &mut budget)?)
            };
            let (Ok(first), Ok(second)) = (has(0), has(1)) else { break };
            if first != second {
                let (side, is_shortest) = (SIDES[usize::from(second)], word.len() == shortest);
                return Comparison::Different { word: names(&languages[0], &word), side, is_shortest };
            }
            samples += 1;
        }
    }
    Comparison::Undecided { same_up_to, samples }
}

fn random_words(language: &Language, shortest: usize, effort: Effort) -> Vec<Vec<Terminal>> {
    let mut sampler = Sampler::new(&language.grammar, effort.seed);
    // Whatever lengths the budget reaches are used.
    _ = sampler.reach(shortest.saturating_add(SAMPLED_LENGTHS), &mut effort.budget());
    let lengths: Vec<usize> = sampler.lengths().filter(|&length| length >= shortest).collect();
    let repeats = SAMPLES * (1 + effort.steps / 2_000_000).min(50);
    let draw = |(length, repeat): (usize, usize)| {
        sampler.set_varied(repeat % 2 == 1);
        sampler.draw(length)
    };
    lengths
        .into_iter()
        .flat_map(|length| (0..repeats).map(move |repeat| (length, repeat)))
        .filter_map(draw)
        .collect()
}

fn names(language: &Language, word: &[Terminal]) -> Vec<String> {
    word.iter().map(|&terminal| language.grammar.name(terminal).to_owned()).collect()
}
