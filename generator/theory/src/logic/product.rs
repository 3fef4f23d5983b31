//! Connectives: the product of two automata.
//!
//! All the pairs in which one side has settled the answer are a single state.

use rustc_hash::FxHashMap;

use super::diagram::{Builder, Diagram, Test};
use super::symbolic::{Construction, Symbolic};
use crate::{Budget, OverBudget};

pub(super) type Connective = fn(bool, bool) -> bool;

pub(super) fn product<'a>(
    sides: [&Symbolic<'a>; 2],
    connective: Connective,
    budget: &mut Budget,
) -> Result<Symbolic<'a>, OverBudget> {
    let settling = |side: &Symbolic, answer: &dyn Fn(bool, bool) -> bool| {
        let settles = |value| (answer(value, false) == answer(value, true)).then(|| answer(value, true));
        side.verdicts().into_iter().map(|verdict| verdict.and_then(settles)).collect()
    };
    let construction = Product {
        sides,
        connective,
        settling: [
            settling(sides[0], &connective),
            settling(sides[1], &|right, left| connective(left, right)),
        ],
        settled: [None; 2],
        pairs: Vec::new(),
        known: FxHashMap::default(),
        builder: Builder::default(),
    };
    Symbolic::explore(sides[0].arities, construction, budget)
}

struct Product<'a> {
    sides: [&'a Symbolic<'a>; 2],
    connective: Connective,
    /// For each side and state, the answer that it settles.
    settling: [Vec<Option<bool>>; 2],
    /// The state for each settled answer.
    settled: [Option<Diagram>; 2],
    pairs: Vec<[usize; 2]>,
    known: FxHashMap<(Diagram, Diagram), Diagram>,
    builder: Builder,
}

impl Product<'_> {
    fn combine(&mut self, left: Diagram, right: Diagram, budget: &mut Budget) -> Result<Diagram, OverBudget> {
        let settles = |side: usize, diagram: Diagram| self.settling[side][diagram.state()?];
        let answer = settles(0, left).or_else(|| settles(1, right)).map(usize::from);
        let known = match answer {
            Some(answer) => self.settled[answer],
            None => self.known.get(&(left, right)).copied(),
        };
        if let Some(known) = known {
            return Ok(known);
        }
        budget.spend(2)?;
        let result = if let (Some(p), Some(q)) = (left.state(), right.state()) {
            self.pairs.push([p, q]);
            Diagram::leaf(self.pairs.len() - 1)
        } else {
            let [ours, theirs] = self.sides.map(|side| &side.tests[..]);
            let track = left.track(ours).min(right.track(theirs));
            let (left, right) = (left.branches(track, ours), right.branches(track, theirs));
            let low = self.combine(left[0], right[0], budget)?;
            let high = self.combine(left[1], right[1], budget)?;
            self.builder.test(track, low, high)
        };
        match answer {
            Some(answer) => self.settled[answer] = Some(result),
            None => drop(self.known.insert((left, right), result)),
        }
        Ok(result)
    }
}

impl Construction for Product<'_> {
    fn transition(
        &mut self,
        symbol: usize,
        children: &[usize],
        budget: &mut Budget,
    ) -> Result<Diagram, OverBudget> {
        let of = |side: usize| {
            self.sides[side].transition(symbol, children.iter().map(|&child| self.pairs[child][side]))
        };
        self.combine(of(0), of(1), budget)
    }

    fn state_count(&self) -> usize {
        self.pairs.len()
    }

    fn finish(self) -> (Vec<Test>, Vec<bool>) {
        let accepts =
            |&[p, q]: &[usize; 2]| (self.connective)(self.sides[0].accepting[p], self.sides[1].accepting[q]);
        (self.builder.tests, self.pairs.iter().map(accepts).collect())
    }
}
