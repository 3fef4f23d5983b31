//! Moore's minimisation, on diagrams.
//!
//! Each round rebuilds the diagrams with classes at their leaves. Equal functions then being equal
//! numbers, the behaviour of a state is a short row of numbers.

use rustc_hash::FxHashMap;

use super::diagram::{Builder, Diagram, Test};
use super::symbolic::{Construction, Symbolic};
use crate::{Budget, OverBudget};

pub(super) fn minimize<'a>(source: Symbolic<'a>, budget: &mut Budget) -> Result<Symbolic<'a>, OverBudget> {
    let count = source.state_count();
    let exits: usize =
        source.tables.iter().zip(source.arities).map(|(table, arity)| table.len() * arity).sum();
    let width = 1 + exits / count.max(1);
    let mut rows = vec![0u32; count * width];
    let mut class_of: Vec<usize> = source.accepting.iter().map(|&accepting| usize::from(accepting)).collect();
    let mut class_count = usize::from(class_of.contains(&0)) + usize::from(class_of.contains(&1));
    let mut builder = Builder::default();
    let mut rebuilt = Vec::with_capacity(source.tests.len());
    // A test is cheap to rebuild while the tables stay in the processor's caches.
    let round_cost =
        1 + (source.tests.len() + count) / 4 + source.tests.len().saturating_sub(1 << 19) + exits / 16;
    while class_count < count {
        budget.spend(round_cost)?;
        builder.clear();
        rebuilt.clear();
        let classified = |rebuilt: &[Diagram], diagram: Diagram| match diagram.state() {
            Some(state) => Diagram::leaf(class_of[state]),
            None => rebuilt[diagram.index()],
        };
        for test in &source.tests {
            rebuilt.push(builder.test(
                test.track,
                classified(&rebuilt, test.low),
                classified(&rebuilt, test.high),
            ));
        }
        let mut ends: Vec<usize> = (0..count).map(|state| state * width).collect();
        source.each_exit(|state, diagram| {
            rows[ends[state]] = classified(&rebuilt, diagram).bits();
            ends[state] += 1;
        });
        ends.iter().zip(&class_of).for_each(|(&end, &class)| rows[end] = class as u32);

        let mut classes = FxHashMap::with_capacity_and_hasher(count.min(2 * class_count), Default::default());
        let mut members = Vec::new();
        let mut class = |(state, row)| {
            *classes.entry(row).or_insert_with(|| {
                members.push(state);
                members.len() - 1
            })
        };
        let refined: Vec<usize> = rows.chunks(width).enumerate().map(&mut class).collect();
        if members.len() == class_count {
            let copies = vec![None; source.tests.len()];
            builder.clear();
            let quotient = Quotient { source: &source, class_of: refined, members, copies, builder };
            return Symbolic::explore(source.arities, quotient, budget);
        }
        (class_of, class_count) = (refined, members.len());
    }
    Ok(source)
}

struct Quotient<'a> {
    source: &'a Symbolic<'a>,
    class_of: Vec<usize>,
    /// One state of each class.
    members: Vec<usize>,
    copies: Vec<Option<Diagram>>,
    builder: Builder,
}

impl Quotient<'_> {
    fn copy(&mut self, diagram: Diagram) -> Diagram {
        if let Some(state) = diagram.state() {
            return Diagram::leaf(self.class_of[state]);
        }
        self.copies[diagram.index()].unwrap_or_else(|| {
            let Test { track, low, high } = self.source.tests[diagram.index()];
            let (low, high) = (self.copy(low), self.copy(high));
            *self.copies[diagram.index()].insert(self.builder.test(track, low, high))
        })
    }
}

impl Construction for Quotient<'_> {
    fn transition(
        &mut self,
        symbol: usize,
        children: &[usize],
        _: &mut Budget,
    ) -> Result<Diagram, OverBudget> {
        Ok(self.copy(self.source.transition(symbol, children.iter().map(|&child| self.members[child]))))
    }

    fn state_count(&self) -> usize {
        self.members.len()
    }

    fn finish(self) -> (Vec<Test>, Vec<bool>) {
        (self.builder.tests, self.members.iter().map(|&member| self.source.accepting[member]).collect())
    }
}
