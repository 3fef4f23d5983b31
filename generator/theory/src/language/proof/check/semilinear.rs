//! Finite unions of linear sets of vectors, compared as automata that read the vectors in binary.

use crate::numbering::Numbering;
use crate::regular::{Dfa, Nfa, minimize, product, subsets};
use crate::{Budget, OverBudget};

/// The most numbers in a vector. An automaton has a letter for each choice of as many bits.
pub const MOST_COUNTS: usize = 8;

pub type Counts = [usize; MOST_COUNTS];

pub const ZERO: Counts = [0; MOST_COUNTS];

pub fn sum(one: Counts, other: Counts) -> Counts {
    std::array::from_fn(|at| one[at] + other[at])
}

pub fn difference(whole: Counts, part: Counts) -> Option<Counts> {
    let fits = whole.iter().zip(&part).all(|(whole, part)| whole >= part);
    fits.then(|| std::array::from_fn(|at| whole[at] - part[at]))
}

/// Whether a vector is a sum of periods, each taken any number of times.
pub fn is_spanned(vector: Counts, periods: &[Counts], budget: &mut Budget) -> Result<bool, OverBudget> {
    let Some((&first, others)) = periods.split_first() else { return Ok(vector == ZERO) };
    let mut rest = Some(vector);
    while let Some(vector) = rest {
        budget.spend(1)?;
        if is_spanned(vector, others, budget)? {
            return Ok(true);
        }
        rest = difference(vector, first).filter(|_| first != ZERO);
    }
    Ok(false)
}

/// The vectors that are the base plus any number of each period.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearSet {
    /// Its least vector.
    pub base: Counts,
    /// None is a sum of the others.
    pub periods: Vec<Counts>,
}

impl LinearSet {
    pub(crate) fn new(base: Counts, mut all: Vec<Counts>, budget: &mut Budget) -> Result<Self, OverBudget> {
        all.sort_unstable();
        let mut periods = Vec::new();
        for period in all {
            if !is_spanned(period, &periods, budget)? {
                periods.push(period);
            }
        }
        Ok(Self { base, periods })
    }

    /// If so, it has every vector of the other.
    pub(crate) fn spans(&self, other: &Self, budget: &mut Budget) -> Result<bool, OverBudget> {
        let Some(offset) = difference(other.base, self.base) else { return Ok(false) };
        for &vector in other.periods.iter().chain([&offset]) {
            if !is_spanned(vector, &self.periods, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// It reads the lowest bits first. A state is a carry, and a move guesses one bit of each multiplier.
    fn automaton(&self, size: usize, budget: &mut Budget) -> Result<Dfa, OverBudget> {
        let mut additions = vec![ZERO];
        for &period in &self.periods {
            budget.spend(8 * additions.len())?;
            additions.extend(Vec::from_iter(additions.iter().map(|&others| sum(others, period))));
        }
        let (mut nfa, mut carries) = (Nfa::new(1 << size), Numbering::default());
        carries.number(self.base);
        nfa.add_state();
        nfa.add_start(0);
        let mut state = 0;
        while let Some(&carry) = carries.items.get(state) {
            budget.spend(4 * additions.len())?;
            nfa.set_label(state, (carry == ZERO).then_some(0));
            for total in additions.iter().map(|&addition| sum(carry, addition)) {
                let next = carries.number(total.map(|count| count / 2));
                if next == nfa.state_count() {
                    nfa.add_state();
                }
                nfa.add_move(state, (0..size).map(|at| (total[at] % 2) << at).sum(), next);
            }
            state += 1;
        }
        Ok(minimize(&budget.weighted(4 << size, |budget| subsets(&nfa, budget))?.dfa))
    }
}

/// A union of linear sets of vectors of `size` numbers.
pub struct Semilinear {
    dfa: Dfa,
    size: usize,
}

impl Semilinear {
    pub fn new(sets: &[LinearSet], size: usize, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut dfa = Dfa::new(1 << size);
        for set in sets {
            let more = set.automaton(size, budget)?;
            dfa =
                minimize(&budget.weighted(4 << size, |budget| product(&dfa, &more, Option::or, budget))?.dfa);
        }
        Ok(Self { dfa, size })
    }

    /// A vector that the other lacks. Its numbers are paid for from the budget.
    pub fn vector_outside(&self, other: &Self, budget: &mut Budget) -> Result<Option<Counts>, OverBudget> {
        let only_ours = |ours: Option<u32>, theirs: Option<u32>| ours.filter(|_| theirs.is_none());
        let outside =
            budget.weighted(4 << self.size, |budget| product(&self.dfa, &other.dfa, only_ours, budget))?;
        let Some(digits) = outside.dfa.shortest_word() else { return Ok(None) };
        let mut vector = ZERO;
        for bits in digits.into_iter().rev() {
            vector = std::array::from_fn(|at| 2 * vector[at] + (bits >> at & 1));
            budget.spend(vector.iter().sum())?;
        }
        Ok(Some(vector))
    }
}
