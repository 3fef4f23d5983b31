//! Questions about the texts of patterns, answered by automata over classes of characters.
//!
//! Anchors always hold here and lazy repetitions are greedy, so a pattern may have more texts than it will match.

use std::collections::{BTreeSet, HashMap, HashSet};

use syntagme_theory::regular::{Automaton, Dfa, Expression, Nfa, eliminate_states, minimize, subsets};
use syntagme_theory::{Budget, OverBudget};

use super::pattern::class_of;
use super::{Class, Definitions, Pattern};

/// Budgets here count states, and other work in proportion.
const MOVES_A_STATE: usize = 32;

/// Several patterns, run side by side.
pub struct Union {
    pub dfa: Dfa,
    /// By state, the patterns that end there.
    pub ending: Vec<Vec<usize>>,
    /// By state, the patterns that can end there or later.
    pub live: Vec<Vec<usize>>,
    pub alphabet: Alphabet,
}

impl Union {
    pub fn new(
        patterns: &[&Pattern],
        definitions: &Definitions,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let named = definitions.needed_by(patterns.iter().copied()).into_iter().map(|it| &it.pattern);
        let mut classes = Vec::new();
        named.chain(patterns.iter().copied()).for_each(|pattern| add_classes(pattern, &mut classes));
        let alphabet = Alphabet::new(&classes, budget)?;
        let mut builder = Builder { nfa: Nfa::new(alphabet.len), alphabet: &alphabet, definitions, budget };
        let mut starts = Vec::new();
        for pattern in patterns {
            let start = builder.nfa.add_state();
            let end = builder.add(pattern, start)?;
            builder.nfa.add_start(start);
            builder.nfa.set_accepting(end);
            starts.push(start);
        }
        let nfa = builder.nfa;
        let made = subsets(&nfa, budget)?;
        let owners = |is_wanted: &dyn Fn(usize) -> bool| {
            let owner = |&state: &usize| starts.partition_point(|&start| start <= state) - 1;
            let of_set = |set: &Vec<usize>| {
                Vec::from_iter(BTreeSet::from_iter(set.iter().filter(|&&state| is_wanted(state)).map(owner)))
            };
            made.sets.iter().map(of_set).collect()
        };
        let (ending, live) = (owners(&|state| nfa.is_accepting(state)), owners(&|_| true));
        Ok(Self { dfa: made.dfa, ending, live, alphabet })
    }

    /// The pairs of patterns that share a text other than the empty one, the earlier first.
    pub fn overlaps(&self) -> BTreeSet<(usize, usize)> {
        let sets: HashSet<&Vec<usize>> = self.ending.iter().skip(1).collect();
        let pairs = |set: &Vec<usize>| {
            Vec::from_iter((0..set.len()).flat_map(|at| set[..at].iter().map(move |&first| (first, set[at]))))
        };
        sets.into_iter().flat_map(pairs).collect()
    }
}

/// A plain pattern for the texts of one pattern that are not texts of another.
pub fn difference(
    kept: &Pattern,
    removed: &Pattern,
    definitions: &Definitions,
    budget: &mut Budget,
) -> Result<Pattern, OverBudget> {
    if let (Some(kept), Some(removed)) = (definitions.class(kept), definitions.class(removed)) {
        return Ok(kept.minus(&removed).into());
    }
    let Union { mut dfa, ending, alphabet, .. } = Union::new(&[kept, removed], definitions, budget)?;
    for (state, patterns) in ending.iter().enumerate() {
        dfa.set_label(state, (patterns[..] == [0]).then_some(0));
    }
    let letters = (0..alphabet.len).map(|letter| format!("{letter:07}")).collect();
    let expression = eliminate_states(&Automaton::from_dfa(letters, &minimize(&dfa)), budget, None)?;
    Ok(pattern_of(&expression, &alphabet.classes()))
}

fn pattern_of(expression: &Expression, letters: &[Class]) -> Pattern {
    let parts = expression.parts().iter().map(|part| pattern_of(part, letters));
    match expression {
        Expression::Letters(members) => Class::of(members.iter().flat_map(|&at| letters[at].ranges())).into(),
        Expression::Sequence(_) => Pattern::sequence(parts),
        Expression::Choice(_) => Pattern::choice(parts),
        Expression::Repeat { min, max, .. } => {
            Pattern::sequence(parts).repeated((*min as u32, max.map(|max| max as u32)), false)
        }
    }
}

fn add_classes(pattern: &Pattern, classes: &mut Vec<Class>) {
    match pattern {
        Pattern::Text { text, ignores_case } => {
            classes.extend(text.chars().map(|it| class_of(it, *ignores_case)))
        }
        Pattern::Class(class) => classes.push(class.clone()),
        _ => pattern.parts().iter().for_each(|part| add_classes(part, classes)),
    }
}

/// Characters that no class tells apart are one letter.
pub struct Alphabet {
    /// Where each run of characters starts, and its letter.
    runs: Vec<(u32, usize)>,
    len: usize,
}

impl Alphabet {
    pub fn new(classes: &[Class], budget: &mut Budget) -> Result<Self, OverBudget> {
        let distinct: BTreeSet<Vec<(char, char)>> = classes.iter().map(|it| it.ranges().collect()).collect();
        let cuts = distinct.iter().flatten().flat_map(|&(first, last)| [first as u32, last as u32 + 1]);
        let runs = BTreeSet::from_iter(cuts.chain([0])).into_iter().map(|start| (start, 0)).collect();
        let (mut alphabet, mut made) = (Self { runs, len: 0 }, 0);
        for ranges in distinct {
            let (inside, mut renamed) = (alphabet.runs_of(ranges), HashMap::new());
            budget.spend(inside.len() / MOVES_A_STATE)?;
            for run in inside {
                let letter = &mut alphabet.runs[run].1;
                *letter = *renamed.entry(*letter).or_insert_with(|| {
                    made += 1;
                    made
                });
            }
        }
        let mut numbers = HashMap::new();
        for (_, letter) in &mut alphabet.runs {
            let next = numbers.len();
            *letter = *numbers.entry(*letter).or_insert(next);
        }
        Ok(Self { len: numbers.len(), ..alphabet })
    }

    fn runs_of(&self, ranges: impl IntoIterator<Item = (char, char)>) -> Vec<usize> {
        let run = |character: char| self.runs.partition_point(|&(start, _)| start <= character as u32) - 1;
        ranges.into_iter().flat_map(|(first, last)| run(first)..=run(last)).collect()
    }

    pub fn letters_of(&self, class: &Class) -> BTreeSet<usize> {
        self.runs_of(class.ranges()).into_iter().map(|run| self.runs[run].1).collect()
    }

    /// By letter.
    pub fn classes(&self) -> Vec<Class> {
        let mut ranges = vec![Vec::new(); self.len];
        for (at, &(start, letter)) in self.runs.iter().enumerate() {
            let last = self.runs.get(at + 1).map_or(u32::MAX, |&(next, _)| next - 1);
            ranges[letter].extend(Class::between(start, last).ranges());
        }
        ranges.into_iter().map(Class::of).collect()
    }
}

struct Builder<'a> {
    nfa: Nfa,
    alphabet: &'a Alphabet,
    definitions: &'a Definitions,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    /// Adds the paths of a pattern from a state, to which none returns, and gives the state where they end.
    fn add(&mut self, pattern: &Pattern, from: usize) -> Result<usize, OverBudget> {
        self.budget.spend(1)?;
        match pattern {
            Pattern::Text { text, ignores_case } => {
                text.chars().try_fold(from, |from, it| self.add_class(&class_of(it, *ignores_case), from))
            }
            Pattern::Class(class) => self.add_class(class, from),
            Pattern::Named(name) => match self.definitions.get(name) {
                Some(subpattern) => self.add(&subpattern.pattern, from),
                None => Ok(from),
            },
            Pattern::Sequence(parts) => parts.iter().try_fold(from, |from, part| self.add(part, from)),
            Pattern::Choice(parts) => {
                let end = self.nfa.add_state();
                for part in parts {
                    let last = self.add(part, from)?;
                    self.nfa.add_empty_move(last, end);
                }
                Ok(end)
            }
            Pattern::Repeat { item, min, max, .. } => {
                let (end, mut last) = (self.nfa.add_state(), from);
                for done in 0..max.unwrap_or(*min.max(&1)) {
                    if done >= *min {
                        self.nfa.add_empty_move(last, end);
                    }
                    let again = self.nfa.add_state();
                    self.nfa.add_empty_move(last, again);
                    last = self.add(item, again)?;
                    if max.is_none() && done + 1 >= *min {
                        self.nfa.add_empty_move(last, again);
                    }
                }
                self.nfa.add_empty_move(last, end);
                Ok(end)
            }
            Pattern::Anchor(_) | Pattern::Regex(_) => Ok(from),
        }
    }

    fn add_class(&mut self, class: &Class, from: usize) -> Result<usize, OverBudget> {
        let (to, letters) = (self.nfa.add_state(), self.alphabet.letters_of(class));
        self.budget.spend(1 + letters.len() / MOVES_A_STATE)?;
        letters.into_iter().for_each(|letter| self.nfa.add_move(from, letter, to));
        Ok(to)
    }
}
