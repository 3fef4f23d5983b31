//! Counting derivations by length, and drawing words from the counts.

use super::binary::{Alternative, BinaryForm};
use super::finiteness::longest_length;
use crate::grammar::{Grammar, Terminal};
use crate::{Budget, Natural, OverBudget};

/// Draws words of a given length. All are equally likely if the grammar is unambiguous.
#[derive(Clone, Debug)]
pub struct Sampler {
    form: BinaryForm,
    /// For each variable, the lengths at which it has derivations, with how many.
    counts: Vec<Vec<(usize, Natural)>>,
    reached: usize,
    longest: usize,
    random: fastrand::Rng,
    is_varied: bool,
}

impl Sampler {
    /// Knows of length 0 only, until told to [`reach`](Self::reach) further.
    pub fn new(grammar: &Grammar, seed: u64) -> Self {
        let form = BinaryForm::new(grammar);
        let longest = longest_length(&form).and_then(|length| length.to_usize()).unwrap_or(usize::MAX);
        let counts = vec![Vec::new(); form.alternatives.len()];
        Self { form, counts, reached: 0, longest, random: fastrand::Rng::with_seed(seed), is_varied: false }
    }

    /// Whether to give each rule that fits the same chance, rather than each derivation.
    ///
    /// Most derivations of a programming language are long chains of operators; this shows the rest of it.
    pub fn set_varied(&mut self, is_varied: bool) {
        self.is_varied = is_varied;
    }

    /// Counts up to a length. If the budget runs out, the lengths done before can still be used.
    pub fn reach(&mut self, max_length: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        for length in self.reached + 1..=max_length.min(self.longest) {
            for variable in 0..self.counts.len() {
                budget.spend(1)?;
                let mut total = Natural::default();
                for (_, _, count) in self.ways(variable, length) {
                    budget.spend(1 + (count.bits() / 512).pow(2))?;
                    total += &count;
                }
                if !total.is_zero() && self.count(variable, length).is_none() {
                    self.counts[variable].push((length, total));
                }
            }
            self.reached = length;
        }
        Ok(())
    }

    /// The lengths reached at which there are words.
    pub fn lengths(&self) -> impl Iterator<Item = usize> + '_ {
        let lengths = self.counts[self.form.start].iter().map(|&(length, _)| length);
        self.form
            .has_empty_word
            .then_some(0)
            .into_iter()
            .chain(lengths.filter(|&length| length <= self.reached))
    }

    /// The number of words of the lengths reached, provided that the grammar is unambiguous.
    pub fn unambiguous_count(&self) -> Natural {
        let counts = self.lengths().filter_map(|length| self.count(self.form.start, length));
        counts.fold(usize::from(self.form.has_empty_word).into(), |sum, count| &sum + count)
    }

    /// A word of one of the [`lengths`](Self::lengths).
    pub fn draw(&mut self, length: usize) -> Option<Vec<Terminal>> {
        if length == 0 {
            return self.form.has_empty_word.then(Vec::new);
        }
        let mut word = Vec::new();
        let mut pending = vec![(self.form.start, length)];
        while let Some((variable, length)) = pending.pop() {
            let (way, cut) = self.choose(variable, length)?;
            match way {
                Alternative::Letter(terminal) => word.push(terminal),
                Alternative::Same(other) => pending.push((other, length)),
                Alternative::Pair(left, right) => pending.extend([(right, length - cut), (left, cut)]),
            }
        }
        Some(word)
    }

    fn choose(&mut self, variable: usize, length: usize) -> Option<(Alternative, usize)> {
        let mut ways: Vec<_> = self.ways(variable, length).filter(|(_, _, count)| !count.is_zero()).collect();
        if self.is_varied {
            ways.iter_mut().for_each(|(_, _, weight)| *weight = 1.into());
        }
        let total = ways.iter().map(|(_, _, weight)| weight.clone()).reduce(|sum, weight| &sum + &weight)?;
        let mut rest = total.random_below(&mut || self.random.u64(..));
        for (way, cut, weight) in ways {
            let Some(less) = rest.checked_sub(&weight) else { return Some((way, cut)) };
            rest = less;
        }
        None
    }

    fn count(&self, variable: usize, length: usize) -> Option<&Natural> {
        let counts = &self.counts[variable];
        Some(&counts[counts.binary_search_by_key(&length, |count| count.0).ok()?].1)
    }

    /// Each alternative, with the length of its first part if it has two, and how many derivations start so.
    fn ways(
        &self,
        variable: usize,
        length: usize,
    ) -> impl Iterator<Item = (Alternative, usize, Natural)> + '_ {
        self.form.alternatives[variable].iter().flat_map(move |&way| {
            let (whole, heads, right) = match way {
                Alternative::Letter(_) => (Some(Natural::from(usize::from(length == 1))), &[][..], 0),
                Alternative::Same(other) => (self.count(other, length).cloned(), &[][..], 0),
                Alternative::Pair(left, right) => (None, &self.counts[left][..], right),
            };
            let cuts = heads.iter().take_while(move |(cut, _)| *cut < length).map(move |(cut, count)| {
                (way, *cut, self.count(right, length - cut).map(|tails| count * tails).unwrap_or_default())
            });
            whole.map(|count| (way, 0, count)).into_iter().chain(cuts)
        })
    }
}
